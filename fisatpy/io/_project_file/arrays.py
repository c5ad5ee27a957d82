"""Moves what JSON cannot hold out of a document, and back: arrays go to CSV files, and NaN and ∞ become tags."""

import math
import re
from typing import Any
from zipfile import ZipFile

import numpy as np
from numpy.typing import NDArray

_ARRAY, _NUMBER, _MAPPING = "$array", "$number", "$mapping"
_TYPES = ("float64", "int64", "int32", "int16", "bool")
_CELLS_AT_ONCE = 20_000  # few enough to let a window's thread run between two batches


def pack(value: Any, archive: ZipFile, path: str = "tables") -> Any:
    if isinstance(value, dict):
        packed = {
            key: pack(item, archive, f"{path}/{_file_name(key, n)}") for n, (key, item) in enumerate(value.items())
        }
        # A user's own header must never be mistaken for a tag.
        return {_MAPPING: packed} if any(key.startswith("$") for key in packed) else packed
    if isinstance(value, list):
        return [pack(item, archive, f"{path}/{number}") for number, item in enumerate(value, 1)]
    if isinstance(value, np.ndarray):
        kind = value.dtype.name if value.dtype.name in _TYPES else "float64" if value.dtype.kind == "f" else "int64"
        _write_array(archive, f"{path}.csv", value.astype(kind, casting="same_kind", copy=False))
        return {_ARRAY: f"{path}.csv", "shape": list(value.shape), "type": kind}
    if isinstance(value, float) and not math.isfinite(value):
        return {_NUMBER: repr(value)}
    return value


def unpack(value: Any, archive: ZipFile) -> Any:
    if isinstance(value, list):
        return [unpack(item, archive) for item in value]
    if not isinstance(value, dict):
        return value
    if _ARRAY in value:
        return _read_array(archive, value[_ARRAY], value["shape"], _TYPES[_TYPES.index(value["type"])])
    if _NUMBER in value:
        return float(value[_NUMBER])
    return {key: unpack(item, archive) for key, item in value.get(_MAPPING, value).items()}


def _file_name(key: str, number: int) -> str:
    return key if re.fullmatch(r"[a-z][a-z0-9_-]{0,40}", key) else str(number + 1)


def _write_array(archive: ZipFile, name: str, array: NDArray[Any]) -> None:
    """Python's shortest spelling of a number reads back exactly."""
    table = array.reshape(len(array) if array.ndim else 1, math.prod(array.shape[1:]))
    table = table.astype(int) if table.dtype == bool else table
    step = max(_CELLS_AT_ONCE // max(table.shape[1], 1), 1)
    with archive.open(name, "w") as file:
        for start in range(0, len(table), step):
            part = table[start : start + step]
            lines = (
                map(repr, part[:, 0].tolist())
                if part.shape[1] == 1
                else (",".join(map(repr, row)) for row in part.tolist())
            )
            file.write(("\n".join(lines) + "\n").encode())


def _read_array(archive: ZipFile, name: str, shape: list[int], kind: str) -> NDArray[Any]:
    parsed_as = "int64" if kind == "bool" else kind
    parts = [np.empty(0, parsed_as)]
    with archive.open(name) as file:
        while text := file.read(10 * _CELLS_AT_ONCE) + file.readline():
            parts.append(np.array(text.decode().replace(",", " ").split(), dtype=parsed_as))
    return np.concatenate(parts).astype(kind, copy=False).reshape(shape)
