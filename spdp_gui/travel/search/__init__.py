"""The search for less travel. `moves` changes a network a little, and `annealing` steers.

It proves nothing. `solver/designs.py` gives it the shortest network to start from.
"""
