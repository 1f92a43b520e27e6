"""The Select tool, with which cells and walls are moved."""
