"""Floors as tables of measures: rectangles, or the corners of each cell."""
