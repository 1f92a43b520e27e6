"""Changes to a floor and its rules. Each returns a new value and leaves the old one."""
