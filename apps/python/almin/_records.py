"""Finds the columns in dicts, DataFrames, Arrow tables and records, and the components of vectors among them."""

import sys
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

# The names that the package vector and coffea have for the components which Java knows under others.
_SYNONYMS = {"x": "px", "y": "py", "z": "pz", "t": "e", "rho": "pt", "tau": "m", "energy": "e", "mass": "m"}
_COMPONENTS = ("px", "py", "pt", "phi", "pz", "eta", "theta", "e", "m")
_COORDINATES = (("e", "px", "py", "pz"), ("pt", "eta", "phi", "m"), ("px", "py", "pz", "m"), ("pt", "eta", "phi", "e"))


class Repeated:
    """Stands for several columns of one name, which is an error only if they are used."""


def is_awkward(value: object) -> bool:
    return "awkward" in sys.modules and isinstance(value, sys.modules["awkward"].Array)


def is_arrow(value: object) -> bool:
    arrow = sys.modules.get("pyarrow")
    return arrow is not None and isinstance(value, arrow.Array | arrow.ChunkedArray)


def columns(table: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Yields each column. The field pt of the records Jet is the column Jet_pt."""
    members = fields(table)
    if not members and not prefix and not isinstance(table, Mapping):
        kinds = "files, a dict of arrays, a DataFrame, an Arrow table or records"
        raise ValueError(f"the events must be {kinds}, not {type(table).__name__}")
    if not members and prefix:
        yield prefix[:-1], table
    for name, member in members.items():
        yield from columns(member, f"{prefix}{name}_")
    if prefix:
        yield from ((prefix + name, member) for name, member in _in_javas_terms(members).items())


def fields(records: Any) -> dict[Any, Any]:
    """Returns the members of a table or of records, and none for a plain array."""
    if isinstance(records, Mapping):
        return dict(records)
    if is_arrow(records):
        return _arrow_fields(records)
    if is_awkward(records) or type(records).__module__.startswith("awkward."):
        names = records.fields
    elif type(records).__module__.startswith("vector.") and not hasattr(records, "dtype"):
        return {name: getattr(records, name) for name in "xyzt" if hasattr(records, name)}
    elif hasattr(records, "columns"):
        names = list(getattr(records, "column_names", records.columns))
    else:
        names = getattr(getattr(records, "dtype", None), "names", None) or ()
    return {name: records[name] if count == 1 else Repeated() for name, count in Counter(names).items()}


def four_vector(name: str, members: dict[Any, Any]) -> dict[str, Any]:
    """Returns the components of a particle's records, in coordinates that Java knows."""
    known = _components(members | _in_javas_terms(members))
    for coordinates in _COORDINATES:
        if known.keys() >= set(coordinates):
            return {component: known[component] for component in coordinates}
    raise ValueError(f"{name} has the fields {list(members)}, which make no four-vector")


def _components(members: dict[Any, Any]) -> dict[str, Any]:
    """Where a component has two names, the one that is not a position's goes first. Delphes's T is a time."""
    lower = {str(name).lower(): member for name, member in members.items() if name != "T" or "X" in members}
    found = {_SYNONYMS[name]: member for name, member in lower.items() if name in _SYNONYMS}
    return {name: member for name, member in (found | lower).items() if name in _COMPONENTS}


def _in_javas_terms(members: dict[Any, Any]) -> dict[str, Any]:
    """Returns the columns that a vector needs beside its own. Records that Java can read as they are get none."""
    own = {{"energy": "e", "mass": "m"}.get(str(name).lower(), str(name).lower()) for name in members}
    if own >= {"pt", "phi", "eta"} or own >= {"px", "py", "pz"}:
        known = {name: member for name, member in _components(members).items() if name in ("e", "m")}
        return {} if own & {"e", "m"} else known
    known = _components(members)
    cartesian = known.keys() >= {"px", "py"}
    if not cartesian and not known.keys() >= {"pt", "phi"}:
        return {}
    if known.keys() & {"e", "m"} and known.keys() & {"pz", "eta", "theta"}:
        if cartesian and "pz" not in known:
            slope = np.sinh(known["eta"]) if "eta" in known else 1 / np.tan(known["theta"])
            known["pz"] = np.hypot(known["px"], known["py"]) * slope
        elif not cartesian and "eta" not in known:
            known["eta"] = np.arcsinh(
                np.divide(known["pz"], known["pt"]) if "pz" in known else 1 / np.tan(known["theta"])
            )
    return {name: member for name, member in known.items() if name not in own}


def _arrow_fields(array: Any) -> dict[Any, Any]:
    arrow = sys.modules["pyarrow"]
    if arrow.types.is_struct(array.type):
        return {field.name: member for field, member in zip(array.type, array.flatten(), strict=True)}
    if not (arrow.types.is_list(array.type) or arrow.types.is_large_list(array.type)):
        return {}
    if not arrow.types.is_struct(array.type.value_type):
        return {}
    lists = array.combine_chunks() if isinstance(array, arrow.ChunkedArray) else array
    return {
        name: type(lists).from_arrays(lists.offsets, member) for name, member in _arrow_fields(lists.values).items()
    }
