"""Frozen dataclasses to JSON and back, checked against their annotations."""

import base64
import json
import math
from collections.abc import Callable, Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from spdp_gui.errors import InputError

T = TypeVar("T")
Converters = Mapping[type, Callable[[Any], Any]]
"""For the types that are not stored field by field."""

_KINDS = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}
_LARGEST = 1e100


class Mismatch(InputError):
    """A value that is not what its place calls for."""

    def __init__(self, fault: str, place: str = "") -> None:
        super().__init__(f"{place.lstrip('.') or 'the content'} {fault}")
        self.fault, self.place = fault, place


def encode(value: Any, special: Converters) -> Any:
    if type(value) in special:
        return special[type(value)](value)
    if isinstance(value, tuple):
        if value and is_dataclass(value[0]):
            return [encode(item, special) for item in value]
        return value
    if isinstance(value, bytes):
        return base64.b64encode(value).decode("ascii")
    if is_dataclass(value):
        return {_key(f): encode(getattr(value, f.name), special) for f in fields(value)}
    return value


def decode(kind: type[T], data: Any, place: str = "", special: Converters | None = None) -> T:
    """Unknown keys are ignored, and a field with a default may be missing."""
    return cast(T, _at(place, kind, data, special or {}))


def dumps(data: Any, indent: str = "") -> str:
    """JSON with a line for each key and each record, and lists of numbers on one line."""
    inner = indent + "  "
    if isinstance(data, dict) and len(data) > 2:
        lines = [f'{inner}"{key}": {dumps(value, inner)}' for key, value in data.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(data, list) and data and isinstance(data[0], dict):
        return "[\n" + ",\n".join(inner + dumps(item, inner) for item in data) + f"\n{indent}]"
    separators = (", ", ": ") if isinstance(data, dict) else (",", ":")
    return json.dumps(data, ensure_ascii=False, separators=separators, default=_plain_number)


def _plain_number(value: Any) -> Any:
    """A numpy scalar as the Python number that it stands for."""
    return value.item()


def _at(place: str | int, kind: Any, data: Any, special: Converters) -> Any:
    try:
        return _decode(kind, data, special)
    except Mismatch as error:
        step = f"[{place}]" if isinstance(place, int) else f".{place}" if place else ""
        raise Mismatch(error.fault, step + error.place) from None


def _decode(kind: Any, data: Any, special: Converters) -> Any:
    if kind in _KINDS:
        return _scalar(kind, data)
    if kind in special:
        return special[kind](data)
    origin, arguments = _parts(kind)
    if origin is tuple:
        return _tuple(arguments, data, special)
    if origin is UnionType:
        if data is None and NoneType in arguments:
            return None
        return _decode(arguments[0], data, special)
    if kind is bytes:
        try:
            return base64.b64decode(_scalar(str, data), validate=True)
        except ValueError:
            raise Mismatch("must be Base64 text") from None
    if issubclass(kind, Enum):
        if data not in list(kind):
            raise Mismatch(f"must be one of {', '.join(member.value for member in kind)}")
        return kind(data)
    return _record(kind, data, special)


def _scalar(kind: Any, data: Any) -> Any:
    if kind is float and type(data) is int and abs(data) < _LARGEST:
        return float(data)
    if type(data) is not kind or (kind in (int, float) and not abs(data) < _LARGEST):
        raise Mismatch(f"must be {_KINDS[kind]}")
    if kind is str and not data.isascii() and any("\ud800" <= c <= "\udfff" for c in data):
        raise Mismatch("must be valid Unicode")
    return data


def _tuple(kinds: tuple[Any, ...], data: Any, special: Converters) -> tuple[Any, ...]:
    if not isinstance(data, list):
        raise Mismatch("must be a list")
    if kinds[-1] is Ellipsis:
        kinds = kinds[:1] * len(data)
    elif len(kinds) != len(data):
        raise Mismatch(f"must be a list of {len(kinds)}")
    if kinds == tuple(map(type, data)) and _all_plain_numbers(data):
        return tuple(data)  # the bulk of a long run takes this short cut
    return tuple(_at(k, kinds[k], item, special) for k, item in enumerate(data))


def _all_plain_numbers(data: list[Any]) -> bool:
    try:
        return math.hypot(*data) < _LARGEST
    except (TypeError, OverflowError):
        return False


def _record(kind: Any, data: Any, special: Converters) -> Any:
    if not isinstance(data, dict):
        raise Mismatch("must be an object")
    values = {}
    for name, key, hint, required in _fields(kind):
        if key in data:
            values[name] = _at(key, hint, data[key], special)
        elif required:
            raise Mismatch("is missing", f".{key}")
    return kind(**values)


def _key(field: Field[Any]) -> str:
    return str(field.metadata.get("key", field.name))


@cache
def _parts(kind: Any) -> tuple[Any, tuple[Any, ...]]:
    return get_origin(kind), get_args(kind)


@cache
def _fields(kind: Any) -> list[tuple[str, str, Any, bool]]:
    hints = get_type_hints(kind)
    return [
        (f.name, _key(f), hints[f.name], f.default is MISSING and f.default_factory is MISSING)
        for f in fields(kind)
    ]
