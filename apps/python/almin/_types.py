"""Tells what the cells of a column are, in whichever library it is held."""

import re
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from almin._records import is_arrow, is_awkward


def is_missing(cell: object) -> bool:
    pandas = sys.modules.get("pandas")
    return cell is None or (pandas is not None and pandas.isna(cell) is True)


def exact(value: Any) -> NDArray[Any]:
    """Returns a flat column as an array. Integers with gaps are masked, since NaN would cost them their last bits."""
    if is_awkward(value):
        return np.asanyarray(sys.modules["awkward"].to_numpy(value))
    if primitive(value) == "TEXT" and _type_name(value).lower().lstrip("u").startswith("int"):
        cells = value.to_pylist() if is_arrow(value) else value.tolist()
        gaps = [is_missing(cell) for cell in cells]
        kind = np.uint64 if _type_name(value).lower().startswith("u") else np.int64
        return np.ma.array([0 if gap else cell for cell, gap in zip(cells, gaps, strict=True)], kind, mask=gaps)
    return np.asanyarray(value)


def _type_name(value: Any) -> str:
    """Returns the type of a flat column's cells, such as "float32", without touching them."""
    if is_awkward(value):
        return str(value.type.content)
    if is_arrow(value) and sys.modules["pyarrow"].types.is_dictionary(value.type):
        return str(value.type.value_type)
    return str(value.type if is_arrow(value) else getattr(value, "dtype", "")).replace("[pyarrow]", "")


def primitive(value: Any) -> str:
    """Returns Java's name for the type of a flat column. Integers that have gaps go as text, which keeps their bits."""
    if depth(value) != 0 or isinstance(value, np.flatiter):
        return "DOUBLE"
    if isinstance(value, list | tuple):
        return primitive(np.asarray(value)) if all(cell is not None for cell in value) else "DOUBLE"
    dtype = getattr(value, "dtype", None)
    name = dtype.name if isinstance(dtype, np.dtype) else _type_name(value).lower()
    if re.fullmatch(r"\??u?int\d+|bool(ean)?", name):
        whole = "BOOLEAN" if name.startswith("bool") else name.upper()
        return whole if not _has_gaps(value) else "TEXT" if "64" in name else "DOUBLE"
    if name == "object":
        return "TEXT" if isinstance(next((cell for cell in value if not is_missing(cell)), 0), str) else "DOUBLE"
    return "FLOAT" if name in ("float32", "float") else "DOUBLE" if re.search("float|double|int|bool", name) else "TEXT"


def _has_gaps(value: Any) -> bool:
    if is_awkward(value):
        return _type_name(value).startswith("?")
    return bool(value.null_count if is_arrow(value) else getattr(value, "hasnans", False) or np.ma.is_masked(value))


def depth(value: Any) -> int:
    """Returns -1 for a lone number, 0 for a number in each event, 1 for a list, and so on."""
    if isinstance(value, str) or not hasattr(value, "__len__"):
        return -1
    if isinstance(value, np.flatiter):
        return 0
    if is_arrow(value):
        return str(value.type).count("list<")
    if (
        is_awkward(value)
        or getattr(getattr(value, "dtype", None), "kind", "O") != "O"
        or getattr(value, "ndim", 1) != 1
    ):
        return int(value.ndim) - 1
    return 1 + depth(next((cell for cell in value if cell is not None), 0))
