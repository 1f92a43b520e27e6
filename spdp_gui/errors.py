"""The one kind of error that the user can put right."""

from enum import StrEnum
from typing import TypeVar

_Choice = TypeVar("_Choice", bound=StrEnum)


class InputError(ValueError):
    """A file, floor, rule or option that cannot be used. The message names the cause."""


def one_of(choices: type[_Choice], word: str) -> _Choice:
    """The member that `word` names, so that programs may pass plain strings."""
    try:
        return choices(word)
    except ValueError:
        kind = choices.__name__.lower()
        raise InputError(f"The {kind} “{word}” is not one of {', '.join(choices)}.") from None
