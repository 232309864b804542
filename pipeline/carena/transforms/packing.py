"""An object of arrays as one value of a `Packed` table, and back again, bit for bit.

It follows the fields of dataclasses, so a new field needs nothing here. They may hold arrays,
numbers, text, slices, None, Python's containers, and our own dataclasses, named tuples and enums.
"""

import io
import pickle
import sys
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa

_Object = TypeVar("_Object")
_CODEC = pa.Codec("zstd", compression_level=1)
_SIZE_BYTES = 8


def pack(value: object) -> bytes:
    """The value, compressed. What its properties have cached is left out."""
    stream = io.BytesIO()
    _Packer(stream, protocol=5).dump(value)
    size = stream.tell().to_bytes(_SIZE_BYTES)
    return size + _CODEC.compress(stream.getbuffer(), asbytes=True)


def unpack(kind: type[_Object], packed: bytes) -> _Object:
    """What `pack` was given. Its arrays are read-only.

    >>> unpack(dict, pack({"x": np.arange(3.0), "stations": slice(None, None, 2)}))
    {'x': array([0., 1., 2.]), 'stations': slice(None, None, 2)}
    """
    size = int.from_bytes(packed[:_SIZE_BYTES])
    plain = _CODEC.decompress(memoryview(packed)[_SIZE_BYTES:], size, asbytes=True)
    value = _Unpacker(io.BytesIO(plain)).load()
    if not isinstance(value, kind):
        raise TypeError(f"a packed {type(value).__name__} is not a {kind.__name__}")
    return value


def _array(dtype: str, shape: tuple[int, ...], order: Any, content: bytes) -> Any:
    # Indexing by () leaves an array as it is, and turns one of no dimensions into a number.
    return np.frombuffer(content, dtype).reshape(shape, order=order)[()]


def _instance(kind: type, values: dict[str, object]) -> object:
    return kind(**values)


class _Packer(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, np.ndarray | np.generic) and not value.dtype.hasobject:
            order: Any = "F" if value.flags.fnc else "C"
            return _array, (value.dtype.str, value.shape, order, value.tobytes(order))
        if is_dataclass(value) and not isinstance(value, type):
            names = (field.name for field in fields(value) if field.init)
            return _instance, (type(value), {name: getattr(value, name) for name in names})
        return NotImplemented


class _Unpacker(pickle.Unpickler):
    """A project's files may come from anyone, so it builds our own data and runs nothing else."""

    def find_class(self, module: str, name: str) -> Any:
        found = getattr(sys.modules.get(module), name, None)
        if found in (_array, _instance, slice) or _holds_data(found):
            return found
        raise pickle.UnpicklingError(f"{module}.{name} cannot be part of a packed value")


def _holds_data(kind: object) -> bool:
    return (
        isinstance(kind, type)
        and kind.__module__.startswith(("carena.methods.", "carena.transforms."))
        and (is_dataclass(kind) or issubclass(kind, tuple | Enum))
    )
