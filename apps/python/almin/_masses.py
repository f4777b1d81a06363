"""MT2 and the twelve M2 variables, without a card."""

import contextlib
import re
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from almin import _server
from almin._columns import Input, numbers, require_same_order
from almin._records import fields, four_vector, is_awkward
from almin._results import Collector

_MT2_COLUMNS = ["b1_m", "b1_px", "b1_py", "b2_m", "b2_px", "b2_py", "met_x", "met_y", "mass1", "mass2"]
_MT2_MASSES = (0, 3, 8, 9)
_PLAIN_NUMBERS = frozenset((float, int, np.float64, np.float32, np.int64, np.int32))
_AXES = ["e", "px", "py", "pz"]
# The axes of an array with one particle for each event.
_TABLE = 2
_Flat = Callable[[dict[str, NDArray[Any]], NDArray[Any] | None], Any]


def mt2(
    m_vis_1: ArrayLike,
    px_vis_1: ArrayLike,
    py_vis_1: ArrayLike,
    m_vis_2: ArrayLike,
    px_vis_2: ArrayLike,
    py_vis_2: ArrayLike,
    px_miss: ArrayLike,
    py_miss: ArrayLike,
    m_invis_1: ArrayLike,
    m_invis_2: ArrayLike,
    desired_precision_on_mt2: ArrayLike = 0.0,
    *,
    out: NDArray[Any] | None = None,
) -> Any:
    """Returns MT2, with the arguments of the mt2 package's function. They broadcast, and numbers alone give a number.

    A negative mass counts as 0. An event with numbers that are not finite gives NaN. The desired precision is accepted
    and has no effect: values are within 0.001 GeV of the minimum, and nearly always far closer.

    Jagged awkward arrays give one of the same structure.
    """
    lone: tuple[Any, ...] = (m_vis_1, px_vis_1, py_vis_1, m_vis_2, px_vis_2, py_vis_2, px_miss, py_miss)
    lone += (m_invis_1, m_invis_2, desired_precision_on_mt2)
    if out is None and _PLAIN_NUMBERS.issuperset(map(type, lone)):
        return _single_mt2(list(lone[:-1]))
    given = {"m_vis_1": m_vis_1, "px_vis_1": px_vis_1, "py_vis_1": py_vis_1}
    given |= {"m_vis_2": m_vis_2, "px_vis_2": px_vis_2, "py_vis_2": py_vis_2, "px_miss": px_miss, "py_miss": py_miss}
    given |= {"m_invis_1": m_invis_1, "m_invis_2": m_invis_2, "desired_precision_on_mt2": desired_precision_on_mt2}
    return _apply(_mt2, given, out)


def _single_mt2(event: list[float]) -> Any:
    """Spares a call on one event all that arrays need."""
    for place in _MT2_MASSES:
        if event[place] < 0:
            event[place] = 0
    return np.float64(_server.quick_call({"call": "mt2", "numbers": np.array(event, "<f8")}))


def _mt2(arrays: dict[str, NDArray[Any]], out: NDArray[Any] | None) -> Any:
    for name, array in arrays.items():
        if name.startswith("m_") and np.fmin.reduce(array, axis=None, initial=0) < 0:
            arrays[name] = np.maximum(array, 0)
    return _compute("mt2", dict(zip(_MT2_COLUMNS, arrays.values(), strict=False)), _shape(arrays, out), out)


def m2(
    a1: ArrayLike,
    b1: ArrayLike,
    a2: ArrayLike,
    b2: ArrayLike,
    met_x: ArrayLike,
    met_y: ArrayLike,
    test_mass: ArrayLike = 0.0,
    *,
    variable: str = "m2cc_ab",
    out: NDArray[Any] | None = None,
) -> Any:
    """Returns one of the twelve M2 variables of two chains A -> a B, B -> b C.

    For top pairs a is the b quark and b the lepton.

    A particle is an array whose last axis is E, px, py, pz, or records in any coordinates, as vector and coffea have
    them. The other axes broadcast, and may be jagged. The variable is m2xx, m2cx, m2xc or m2cc, then _ab, _a or _b. An
    event without a feasible point, or with unusable numbers, gives NaN; a Card also gives statuses.
    """
    match = re.fullmatch(r"m2([xc])([xc])_(ab|a|b)", variable.lower())
    if match is None:
        raise ValueError(f"unknown variable '{variable}'; it is m2xx, m2cx, m2xc or m2cc, then _ab, _a or _b")
    given: dict[str, Any] = {}
    for name, value in {"a1": a1, "b1": b1, "a2": a2, "b2": b2}.items():
        given |= {f"{name}_{component}": array for component, array in _components(name, value).items()}
    has_records = any(fields(value) and is_awkward(value) for value in (a1, b1, a2, b2))

    def flat(arrays: dict[str, NDArray[Any]], into: NDArray[Any] | None) -> Any:
        shape, mass = _shape(arrays, into), arrays.pop("test_mass")
        return _compute(match[0], arrays | {"mass1": mass, "mass2": mass}, shape, into)

    given |= {"met_x": met_x, "met_y": met_y, "test_mass": test_mass}
    return _in_structure(flat, given) if has_records and out is None else _apply(flat, given, out)


def _components(name: str, particle: Any) -> dict[str, Any]:
    if hasattr(particle, "columns") and not is_awkward(particle):
        # A table whose names make no four-vector is read by position.
        with contextlib.suppress(ValueError):
            return four_vector(name, fields(particle))
    elif members := fields(particle):
        return four_vector(name, members)
    if is_awkward(particle) and particle.ndim > _TABLE:
        awkward = sys.modules["awkward"]
        if not awkward.all(awkward.num(particle, axis=-1) == len(_AXES)):
            raise ValueError(f"the last axis of {name} must be E, px, py, pz")
        return {axis: particle[..., k] for k, axis in enumerate(_AXES)}
    vectors = numbers(name, particle)
    if vectors.shape[-1:] != (len(_AXES),):
        raise ValueError(f"{name} has the shape {vectors.shape}, but its last axis must be E, px, py, pz")
    return {axis: vectors[..., k] for k, axis in enumerate(_AXES)}


def _apply(function: _Flat, given: dict[str, Any], out: NDArray[Any] | None) -> Any:
    """Arrays that NumPy can hold and pair give one of its own. Jagged ones are broadcast by awkward's rules."""
    require_same_order(given)
    jagged = any(is_awkward(value) and "var *" in str(value.type) for value in given.values())
    try:
        arrays = {name: numbers(name, value) for name, value in given.items()}
    except ValueError:
        if not jagged or out is not None:
            raise
        return _in_structure(function, given)
    if jagged and out is None and len({array.ndim for array in arrays.values()} - {0}) > 1:
        # NumPy would pair a number for each event with the objects of one event.
        with contextlib.suppress(ValueError):
            return _in_structure(function, given)
    return function(arrays, out)


def _in_structure(function: _Flat, given: dict[str, Any]) -> Any:
    awkward = sys.modules["awkward"]
    arrays = {name: value for name, value in given.items() if is_awkward(value) or np.ndim(value) > 0}
    lone = {name: numbers(name, value) for name, value in given.items() if name not in arrays}

    def at_leaves(layouts: Any, **_: object) -> Any:
        leaves = layouts if isinstance(layouts, list | tuple) else [layouts]
        if not all(leaf.is_numpy or leaf.is_unknown for leaf in leaves):
            return None
        found = lone | {name: numbers(name, awkward.Array(leaf)) for name, leaf in zip(arrays, leaves, strict=True)}
        return awkward.contents.NumpyArray(function({name: found[name] for name in given}, None))

    plain = [value if is_awkward(value) else awkward.Array(np.asanyarray(value)) for value in arrays.values()]
    return awkward.transform(at_leaves, *plain)


def _shape(arrays: dict[str, NDArray[Any]], out: NDArray[Any] | None) -> tuple[int, ...]:
    shape: tuple[int, ...] = ()
    for name, array in arrays.items():
        try:
            shape = np.broadcast_shapes(shape, array.shape)
        except ValueError:
            raise ValueError(f"{name} has the shape {array.shape}, which does not fit the others' {shape}") from None
    if out is None:
        return shape
    if not isinstance(out, np.ndarray) or out.dtype.kind != "f" or not out.flags.writeable:
        raise ValueError("out must be a writable array of floats")
    if len(shape) > out.ndim or any(
        own not in (1, full) for own, full in zip(shape[::-1], out.shape[::-1], strict=False)
    ):
        raise ValueError(f"out has the shape {out.shape}, but the arguments have {shape}")
    return out.shape


def _compute(name: str, columns: dict[str, NDArray[Any]], shape: tuple[int, ...], out: NDArray[Any] | None) -> Any:
    direct = out is not None and out.dtype == np.float64 and out.flags.c_contiguous
    direct = direct and not any(np.may_share_memory(out, array) for array in columns.values())
    values = out if direct and out is not None else np.empty(shape)
    source = Input({column: _flat(array, shape) for column, array in columns.items()}, values.size)
    collector = Collector(values.size, {name: values.reshape(-1)})
    request = {"card": [name], "only": [name]} | source.request()
    _server.call("compute", request, source.handlers() | {"block": collector.take})
    if out is None:
        return values[()]
    if not direct:
        out[...] = values
    return out


def _flat(array: NDArray[Any], shape: tuple[int, ...]) -> Any:
    """Returns the elements in order, without a copy."""
    if array.size == 1:
        return array.reshape(())
    whole = np.broadcast_to(array if array.dtype.kind == "f" else array.astype(float), shape)
    return whole.reshape(-1) if whole.ndim == 1 or whole.flags.c_contiguous else whole.flat
