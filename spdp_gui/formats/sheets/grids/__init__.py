"""Floors drawn in a sheet, with a field for each square."""
