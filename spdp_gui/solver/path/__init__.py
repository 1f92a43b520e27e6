"""The model of a path or a loop: its rows, its families of cuts, and its cut loop."""
