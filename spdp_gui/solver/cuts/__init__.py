"""The cut loop of `fast`: its linear program, cut families and duals."""
