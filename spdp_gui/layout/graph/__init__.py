"""The nodes and edges of a floor, and what is worked out from them."""
