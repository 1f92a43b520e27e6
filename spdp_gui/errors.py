"""The one kind of error that the user can put right."""


class InputError(ValueError):
    """A file, floor, rule or option that cannot be used. The message names the cause."""
