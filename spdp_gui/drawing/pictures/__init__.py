"""Pictures and reports as files."""
