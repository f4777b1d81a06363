"""Puts a function with SciPy's bounds and constraints into almin's terms, and answers Java's calls of it."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from almin import _server
from almin._columns import numbers

Array = NDArray[np.float64]


@dataclass(frozen=True)
class _Constraint:
    """Some functions with their bounds. Row k is function[indices[k]] - offsets[k]."""

    function: Callable[[Array], Any]
    jacobian: Callable[[Array], Any] | None
    hessian: Callable[[Array, Array], Any] | None
    size: int
    indices: list[int]
    offsets: list[float]
    relations: list[str]


def _dense(matrix: Any) -> Any:
    if hasattr(matrix, "matmat"):
        return matrix.matmat(np.eye(matrix.shape[1]))
    return matrix.toarray() if hasattr(matrix, "toarray") else matrix


def _constraint(name: str, given: Any, start: Array) -> _Constraint:
    function: Callable[[Array], Any]
    jacobian: Callable[[Array], Any] | None
    hessian: Callable[[Array, Array], Any] | None = None
    if isinstance(given, Mapping):
        if unknown := sorted(given.keys() - {"type", "fun", "jac", "args"}):
            warnings.warn(f"{name} has the unknown keys {unknown}, which have no effect", stacklevel=2)
        if given.get("type") not in ("eq", "ineq") or "fun" not in given:
            raise ValueError(f"{name} needs a 'fun', and a 'type' that is 'eq' or 'ineq'")
        args, slopes = given.get("args", ()), given.get("jac")
        function, jacobian = (
            (lambda x: given["fun"](x, *args)),
            (lambda x: slopes(x, *args)) if callable(slopes) else None,
        )
        lower, upper = 0.0, 0.0 if given["type"] == "eq" else np.inf
    elif hasattr(given, "A"):
        matrix = np.atleast_2d(np.asarray(_dense(given.A), float))
        if matrix.shape[1] != len(start):
            raise ValueError(f"{name} has {matrix.shape[1]} columns, but x0 has {len(start)} entries")
        function, jacobian, lower, upper = (lambda x: matrix @ x), (lambda _: matrix), given.lb, given.ub
        hessian = _no_curvature
    elif hasattr(given, "fun"):
        function, jacobian, lower, upper = given.fun, given.jac if callable(given.jac) else None, given.lb, given.ub
        hessian = given.hess if jacobian and callable(getattr(given, "hess", None)) else None
    else:
        raise ValueError(f"{name} must be a dict, a LinearConstraint or a NonlinearConstraint")
    if np.any(getattr(given, "keep_feasible", False)):
        warnings.warn(f"{name} has keep_feasible, but only bounds are kept at every call of fun", stacklevel=2)
    size = np.size(function(start.copy()))
    rows: list[tuple[int, float, str]] = []
    for k, (low, high) in enumerate(zip(_spread(name, lower, size), _spread(name, upper, size), strict=True)):
        if low == np.inf or high == -np.inf:
            raise ValueError(f"{name} has the bounds {low} and {high}, which no number lies between")
        sides = [(k, low, "EQUAL")] if low == high else [(k, low, "AT_LEAST"), (k, high, "AT_MOST")]
        rows += [side for side in sides if np.isfinite(side[1])]
    return _Constraint(
        function, jacobian, hessian, size, [row[0] for row in rows], [row[1] for row in rows], [row[2] for row in rows]
    )


def _no_curvature(x: Array, _: Array) -> Array:
    return np.zeros((len(x), len(x)))


def _spread(name: str, value: Any, size: int) -> Array:
    try:
        spread = np.broadcast_to(numbers(name, value).astype(float), (size,))
    except ValueError:
        raise ValueError(f"{name} has the shape {np.shape(value)}, but needs one number or {size}") from None
    if np.isnan(spread).any():
        raise ValueError(f"{name} has a bound that is NaN; write inf or -inf for none")
    return spread


def _limits(bounds: Any, size: int) -> tuple[Array, Array]:
    if bounds is None or hasattr(bounds, "lb"):
        return _spread("bounds", getattr(bounds, "lb", -np.inf), size), _spread(
            "bounds", getattr(bounds, "ub", np.inf), size
        )
    lower = [-np.inf if low is None else low for low, _ in bounds]
    return _spread("bounds", lower, size), _spread(
        "bounds", [np.inf if high is None else high for _, high in bounds], size
    )


def _shaped(name: str, value: Any, size: int) -> Array:
    array = np.asarray(_dense(value), float).reshape(-1)
    if array.size != size or value is None:
        raise ValueError(f"{name} must return {size} number{'s' * (size != 1)}, but returned {value!r:.60}")
    return array


class Problem:
    """All that Java needs to minimize a Python function. It is sent anew with each call."""

    def __init__(
        self,
        fun: Callable[..., Any],
        start: Array,
        args: Sequence[Any],
        jac: Any,
        hess: Any,
        bounds: Any,
        constraints: Any,
    ) -> None:
        if not (jac is None or callable(jac) or isinstance(jac, bool | np.bool_ | str)):
            raise TypeError(f"jac must be a function, True or None, but is {jac!r:.60}; give fun's arguments as args=")
        if isinstance(jac, str) and jac not in ("2-point", "3-point", "cs"):
            raise ValueError(f"jac is {jac!r:.60}, but as a word it must be '2-point', '3-point' or 'cs'")
        jac = bool(jac) if isinstance(jac, np.bool_) else jac
        if callable(hess) and not (callable(jac) or jac is True):
            warnings.warn("hess has no effect without jac", stacklevel=3)
        self._fun, self._args, self._jac, self._size = fun, args, jac, len(start)

        self._hess = hess if callable(hess) and (callable(jac) or jac is True) else None
        self.lower, self.upper = _limits(bounds, len(start))
        self.start: Array = np.clip(start, self.lower, self.upper)
        listed = constraints if isinstance(constraints, list | tuple) else [] if constraints is None else [constraints]
        self._constraints = [_constraint(f"constraints[{k}]", given, self.start) for k, given in enumerate(listed)]
        self.request: dict[str, object] = {"lower": self.lower, "upper": self.upper}
        self.request["order"] = 2 if self._hess else int(callable(jac) or jac is True)
        self.request["constraints"] = [
            [f"constraints[{k}]" + (f"[{index}]" if own.size > 1 else ""), relation, self._order(own)]
            for k, own in enumerate(self._constraints)
            for index, relation in zip(own.indices, own.relations, strict=True)
        ]

    def _order(self, own: _Constraint) -> int:
        """Returns how many derivatives a constraint offers. Second ones serve only beside the objective's."""
        return 2 if own.hessian and self._hess else int(own.jacobian is not None)

    def call(self, request: Mapping[str, object], callback: Callable[[Array, float], object] | None = None) -> Any:
        """Has Java work on the problem. An exception in a Python function ends that, and is raised as it is."""
        raised: list[Exception] = []
        functions = {"values": self._values, "jacobian": self._jacobian}

        def answer(server: _server.Server, message: Any) -> None:
            x = message["x"].copy()
            try:
                reply: object = (
                    functions[message["of"]](x)
                    if message["of"] in functions
                    else self._hessian(x, message["weights"])
                    if message["of"] == "hessian"
                    else _goes_on(callback, x, message["value"])
                )
            except Exception as error:
                raised.append(error)
                reply = "a Python function raised an exception"
            server.send(reply)

        try:
            return _server.call(
                "minimize", {**self.request, **request, "observed": callback is not None}, {"evaluate": answer}
            )
        except (ValueError, RuntimeError):
            if not raised:
                raise
        raise raised[0]

    def _values(self, x: Array) -> Array:
        value = self._fun(x.copy(), *self._args)
        rows = [
            _shaped("a constraint", own.function(x.copy()), own.size)[own.indices] - own.offsets
            for own in self._constraints
        ]
        return np.concatenate([_shaped("fun", value[0] if self._jac is True else value, 1), *rows])

    def _jacobian(self, x: Array) -> Array:
        n = self._size
        given = (
            self._fun(x.copy(), *self._args)[1]
            if self._jac is True
            else self._jac(x.copy(), *self._args)
            if callable(self._jac)
            else np.zeros(n)
        )
        rows = [_shaped("jac", given, n)]
        for own in self._constraints:
            slopes = (
                _shaped("a constraint's jac", own.jacobian(x.copy()), own.size * n)
                if own.jacobian
                else np.zeros(own.size * n)
            )
            rows.append(slopes.reshape(own.size, n)[own.indices].reshape(-1))
        return np.concatenate(rows)

    def _hessian(self, x: Array, weights: Array) -> Array:
        """Returns the sum of each row's Hessian times its weight."""
        total: Array = weights[0] * _shaped(
            "hess", self._hess(x.copy(), *self._args) if self._hess else None, self._size**2
        )
        first = 1
        for own in self._constraints:
            of_functions = np.bincount(own.indices, weights[first : first + len(own.indices)], own.size).astype(float)
            first += len(own.indices)
            if own.hessian and of_functions.any():
                total = total + _shaped("a constraint's hess", own.hessian(x.copy(), of_functions), self._size**2)
        return total


def _goes_on(callback: Callable[[Array, float], object] | None, x: Array, value: float) -> bool:
    try:
        if callback is not None:
            callback(x, value)
    except StopIteration:
        return False
    return True
