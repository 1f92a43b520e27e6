"""How a layout, an iteration and a path look, on the screen and in pictures."""
