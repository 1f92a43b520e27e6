"""One module for each file format, and one table of them. No Qt."""
