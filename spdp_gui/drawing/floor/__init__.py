"""Painting a floor and what a run adds to it, on any device."""
