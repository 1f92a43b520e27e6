"""A run as a story: which steps are told, what is wrong with each draft, and in what words."""
