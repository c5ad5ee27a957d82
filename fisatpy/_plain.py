"""Dataclasses to plain data and back. The expected type drives the way back, so a file never names a class."""

import types
import typing
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from functools import cache
from typing import Any

import numpy as np


def to_plain(value: Any) -> Any:
    """Dicts, lists, text, numbers and arrays alone."""
    if is_dataclass(value):
        return {f.name: to_plain(getattr(value, f.name)) for f in fields(value)}
    if isinstance(value, Mapping):
        return {key: to_plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [to_plain(item) for item in value]
    if isinstance(value, date):
        return value.isoformat()
    return value.item() if isinstance(value, np.generic) else value


def from_plain(value: Any, expected: Any) -> Any:
    """Raises TypeError, KeyError or ValueError where `value` is not of the expected shape."""
    origin, arguments = typing.get_origin(expected) or expected, typing.get_args(expected)
    if origin in (types.UnionType, typing.Union):
        return _from_union(value, arguments)
    if expected is Any:
        return value
    if isinstance(origin, type) and is_dataclass(origin):
        hints = _hints(origin)
        return origin(**{name: from_plain(item, hints[name]) for name, item in _checked(value, dict).items()})
    if origin is tuple:
        kinds = [arguments[0]] * len(_checked(value, list)) if arguments[-1] is ... else arguments
        return tuple(from_plain(item, kind) for item, kind in zip(value, kinds, strict=True))
    if origin in (Mapping, dict):
        return {key: from_plain(item, arguments[1]) for key, item in _checked(value, dict).items()}
    if origin is typing.Literal:
        return arguments[arguments.index(value)]
    if origin is date:
        return date.fromisoformat(value)
    return _checked(value, int | float if origin is float else origin)


def _from_union(value: Any, alternatives: tuple[Any, ...]) -> Any:
    for alternative in alternatives[:-1]:
        try:
            return from_plain(value, alternative)
        except (TypeError, KeyError, ValueError):
            continue
    return from_plain(value, alternatives[-1])


def _checked(value: Any, kind: Any) -> Any:
    if not isinstance(value, kind):
        raise TypeError(f"expected {kind}, found {type(value).__name__}")
    return value


@cache
def _hints(kind: type) -> dict[str, Any]:
    return typing.get_type_hints(kind)
