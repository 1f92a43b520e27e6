"""The shortest two-way guide path along the cell borders of a block layout."""

__version__ = "1.0.0"
