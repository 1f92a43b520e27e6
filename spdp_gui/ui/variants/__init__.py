"""Kept runs: naming them, comparing two, and restoring one to the editor."""
