"""MT2 and the twelve M2 variables, without a card."""

import re
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from almin import _server
from almin._columns import Input, numbers
from almin._results import Collector

_MT2_COLUMNS = ["b1_m", "b1_px", "b1_py", "b2_m", "b2_px", "b2_py", "met_x", "met_y", "mass1", "mass2"]
_AXES = ["e", "px", "py", "pz"]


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
    """
    given = {"m_vis_1": m_vis_1, "px_vis_1": px_vis_1, "py_vis_1": py_vis_1}
    given |= {"m_vis_2": m_vis_2, "px_vis_2": px_vis_2, "py_vis_2": py_vis_2, "px_miss": px_miss, "py_miss": py_miss}
    given |= {"m_invis_1": m_invis_1, "m_invis_2": m_invis_2, "desired_precision_on_mt2": desired_precision_on_mt2}
    arrays = {name: numbers(name, value) for name, value in given.items()}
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

    The last axis of a particle is E, px, py, pz, and the other axes broadcast. The variable is m2xx, m2cx, m2xc or
    m2cc, then _ab, _a or _b. An event without a feasible point, or with unusable numbers, gives NaN; a Card also
    gives statuses.
    """
    match = re.fullmatch(r"m2([xc])([xc])_(ab|a|b)", variable.lower())
    if match is None:
        raise ValueError(f"unknown variable '{variable}'; it is m2xx, m2cx, m2xc or m2cc, then _ab, _a or _b")
    columns: dict[str, NDArray[Any]] = {}
    for name, value in {"a1": a1, "b1": b1, "a2": a2, "b2": b2}.items():
        vectors = numbers(name, value)
        if vectors.shape[-1:] != (len(_AXES),):
            raise ValueError(f"{name} has the shape {vectors.shape}, but its last axis must be E, px, py, pz")
        columns |= {f"{name}_{axis}": vectors[..., k] for k, axis in enumerate(_AXES)}
    columns |= {"met_x": numbers("met_x", met_x), "met_y": numbers("met_y", met_y)}
    mass = numbers("test_mass", test_mass)
    return _compute(match[0], columns | {"mass1": mass, "mass2": mass}, _shape(columns | {"test_mass": mass}, out), out)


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
    whole = np.broadcast_to(array, shape)
    return whole.reshape(-1) if whole.ndim == 1 or whole.flags.c_contiguous else whole.flat
