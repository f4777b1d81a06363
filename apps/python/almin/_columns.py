"""Sends Java the columns that it asks for, a part at a time."""

import importlib
import os
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from almin._records import Repeated, columns, is_arrow, is_awkward
from almin._server import Handler, Server
from almin._types import depth, exact, is_missing, primitive

# Enough events to hide Python's share of a message, and few enough to stay in the cache.
_EVENTS_IN_MESSAGE = 16_000


@dataclass(frozen=True)
class _Column:
    """One number for all events, a number or a text for each, or with offsets a list for each."""

    values: Any
    offsets: NDArray[np.int64] | None = None

    def part(self, start: int, stop: int) -> object:
        if self.offsets is not None:
            offsets = self.offsets[start : stop + 1]
            return [(offsets - offsets[0]).astype("<i4"), _for_wire(self.values[offsets[0] : offsets[-1]])]
        if isinstance(self.values, list):
            return {"texts": self.values[start:stop]}
        return float(self.values) if getattr(self.values, "ndim", 1) == 0 else _for_wire(self.values[start:stop])


def _for_wire(values: NDArray[Any]) -> NDArray[Any]:
    """Integers keep their bits."""
    if values.dtype.kind in "biu":
        return np.ascontiguousarray(values).astype("<i8", copy=False)
    return np.ascontiguousarray(values, "<f4" if values.dtype.itemsize == np.dtype("f4").itemsize else "<f8")


def require_same_order(arrays: Mapping[str, object]) -> None:
    """Refuses pandas Series that have the same labels in different orders, since almin pairs entries by place."""
    kind = getattr(sys.modules.get("pandas"), "Series", ())
    series: list[tuple[str, Any]] = [(name, value) for name, value in arrays.items() if isinstance(value, kind)]
    for name, value in series[1:]:
        first, index = series[0][0], series[0][1].index
        if not value.index.equals(index) and len(value) == len(index) and value.index.isin(index).all():
            raise ValueError(f"{name} has the index of {first} in another order; align them, or give their .values")


def numbers(name: str, value: object) -> NDArray[Any]:
    """Returns real numbers as an array, with NaN for those that are missing. An array of numbers is not copied."""
    try:
        if is_awkward(value):
            value = sys.modules["awkward"].to_numpy(value)
        if np.ma.isMaskedArray(value):
            return np.asarray(np.ma.filled(np.ma.asarray(value, dtype=float), np.nan))
        array = np.asarray(value)
        if array.dtype.kind == "O":
            missing = getattr(sys.modules.get("pandas"), "NA", None)
            array = np.array([np.nan if cell is missing else cell for cell in array.flat], float).reshape(array.shape)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name} holds {array.dtype}, and not real numbers")
    return array


class Input:
    """The events of a call: files, or columns of which only those that the card reads are touched."""

    def __init__(self, events: object, size: int | None = None) -> None:
        listed = events if isinstance(events, list | tuple) else [events]
        self._files = [os.fspath(file) for file in listed if isinstance(file, str | os.PathLike)]
        self._values = {} if self._files and len(self._files) == len(listed) else dict(columns(events))
        lengths = Counter(len(value) for value in self._values.values() if depth(value) >= 0)
        self.size = size if size is not None or self._files else next(iter(lengths.most_common(1)), (1,))[0]

    def request(self) -> dict[str, object]:
        if self._files:
            return {"files": [os.path.abspath(file) for file in self._files]}
        described = {name: [max(0, depth(value)), primitive(value)] for name, value in self._values.items()}
        return {"size": self.size, "columns": described}

    def kept(self, names: Sequence[str], events: NDArray[Any]) -> dict[str, NDArray[Any]]:
        """Returns some events of the kept columns that are the caller's own, in the type that they came in."""
        own = {name: self._values[name] for name in names if depth(self._values.get(name)) == 0}
        rows = events.astype(np.int64, copy=False)
        return {"input_event" if name == "event" else name: exact(value)[rows] for name, value in own.items()}

    def handlers(self) -> dict[str, Handler]:
        return {"select": self._select}

    def _select(self, server: Server, message: Any) -> None:
        try:
            require_same_order({name: self._values[name] for name in message["names"]})
            chosen = [self._column(*choice) for choice in zip(message["names"], message["kept"], strict=True)]
        except ValueError as error:
            server.send(str(error))
            return
        server.send(None)
        size = self.size or 0
        bounds = ((start, min(size, start + _EVENTS_IN_MESSAGE)) for start in range(0, size, _EVENTS_IN_MESSAGE))
        server.feed([stop - start, [column.part(start, stop) for column in chosen]] for start, stop in bounds)

    def _column(self, name: str, is_kept: bool) -> _Column:
        value, label = self._values[name], f"the column '{name}'"
        if isinstance(value, Repeated):
            raise ValueError(f"several columns are named '{name}'")
        if depth(value) >= 0 and len(value) != self.size:
            raise ValueError(f"{label} has {len(value)} events, but others have {self.size}")
        if is_kept and depth(value) == 0 and primitive(value) in ("TEXT", "UINT64"):
            return _Column(["" if is_missing(cell) else str(cell) for cell in exact(value).tolist()])
        if primitive(value) == "UINT64" and np.any(numbers(label, value) >= 2**63):
            return _Column(numbers(label, value).astype(float))
        if depth(value) <= 0:
            return _Column(value if isinstance(value, np.flatiter) else numbers(label, value))
        if is_awkward(value):
            awkward = sys.modules["awkward"]
            counts = awkward.to_numpy(awkward.fill_none(awkward.num(value, axis=1), 0))
            elements = numbers(label, awkward.flatten(value, axis=1))
        elif is_arrow(value):
            compute = importlib.import_module("pyarrow.compute")
            counts = np.asarray(compute.list_value_length(value).fill_null(0))
            elements = numbers(label, compute.list_flatten(value))
        elif isinstance(value, np.ndarray) and value.ndim > 1:
            counts, elements = np.full(len(value), value.shape[1]), numbers(label, value).reshape(-1)
        else:
            lists = [numbers(label, [] if cell is None else cell).reshape(-1) for cell in value]
            counts = np.array([len(cell) for cell in lists])
            elements = np.concatenate([cell for cell in lists if len(cell)] or [np.empty(0)])
        if elements.dtype == np.uint64:
            elements = elements.astype(float) if np.any(elements >> 63) else elements
        return _Column(elements, np.concatenate([[0], np.cumsum(counts)]).astype(np.int64))
