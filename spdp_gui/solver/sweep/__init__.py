"""Dynamic programming over the nodes in sweep order: a heuristic, and exact if wide enough."""
