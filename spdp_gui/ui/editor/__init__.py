"""The page on which the floor is painted and its rules are set."""
