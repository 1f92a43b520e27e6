"""The lists and bars beside the floor."""
