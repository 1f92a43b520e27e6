"""The viewer: a run step by step, its result, and the runs before it."""
