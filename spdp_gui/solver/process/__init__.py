"""The child process in which CBC runs, and the messages that it sends."""
