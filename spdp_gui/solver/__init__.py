"""Finding the guide path, and the records of how it was found. No Qt."""
