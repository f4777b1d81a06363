"""Minimizes a Python function, in the manner of scipy.optimize.minimize, with Minuit's errors."""

import inspect
import time
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from almin._columns import numbers
from almin._problem import Array, Problem
from almin._results import panel

# Each solver's tolerance on the value is a share of errordef. This is the largest of them, Migrad's.
_LOOSEST_TOLERANCE = 1e-4
# A search that starts at the answer and needs more than this many times the first one's calls is fighting rounding.
_POLISHING_CALLS = 10


class _Entries(dict[str, Any]):
    """As in SciPy's OptimizeResult, each entry is also an attribute."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


class Minimum(_Entries):
    """The answer of minimize. As in SciPy, each entry is also an attribute.

    x, fun, jac, success, status, message, nfev, njev, nit and maxcv are SciPy's. verdict is almin's own status, such
    as "converged", and stop says why the search ended. check_calls is the part of nfev that went into checking the
    answer. jac and kkt_residual are NaN where they are not known. multipliers has one number for each side of each
    constraint that has a bound. The errors are computed when asked for.
    """

    def __init__(self, problem: Problem, request: dict[str, Any], found: dict[str, Any]) -> None:
        success = found["status"] in ("converged", "certified")
        super().__init__(x=found["x"].copy(), fun=found["value"], success=success, status=int(not success))
        self.update(
            verdict=found["status"], message=found["message"], nfev=int(found["calls"]), njev=int(found["gradients"])
        )
        self.update(maxcv=found["violation"], multipliers=found["multipliers"].copy(), remarks=found["remarks"])
        self.update(stop=found["stop"], nit=int(found["iterations"]), check_calls=int(found["check_calls"]))
        self.update(jac=found["gradient"].copy(), kkt_residual=found["kkt_residual"])
        self._problem, self._panel, self._names = problem, found["panel"], request["names"]
        self._request = request | {"start": found["x"], "max_calls": None, "max_seconds": None, "target": None}

    def hesse(self) -> Array:
        """Returns the covariance matrix, and sets the entries covariance and errors.

        It warns unless that is accurate.
        """
        found = self._errors({"errors": "hesse"})
        covariance: Array = found["covariance"].reshape(len(self._names), -1).copy()
        self.update(covariance=covariance, errors=np.sqrt(np.diag(covariance)))
        self._panel = self._panel.split("\n\n\n")[0].rstrip() + "\n\n\n" + found["panel"]
        if found["verdict"] != "ACCURATE":
            warnings.warn(f"the covariance is {found['verdict'].lower().replace('_', ' ')}", stacklevel=2)
        return covariance

    def minos(self, parameter: int | str | None = None, cl: float | None = None) -> Array:
        """Returns the lower and upper offsets from the value, for one parameter or as a row for each.

        cl is the confidence level, by default that of one standard deviation. It warns of an end that is not a
        crossing.
        """
        names = self._names if parameter is None else [self._name(parameter)]
        found = self._errors({"errors": "minos", "parameters": names, "level": cl})
        for remark in found["remarks"]:
            warnings.warn(remark, stacklevel=2)
        offsets: Array = np.array(found["offsets"])
        return offsets if parameter is None else offsets[0]

    def contour(self, first: int | str, second: int | str, cl: float | None = None, size: int = 40) -> Array:
        """Returns points on the contour of two parameters, one in each row.

        By default it is where fun has risen by errordef.
        """
        found = self._errors(
            {"errors": "contour", "parameters": [self._name(first), self._name(second)], "level": cl, "points": size}
        )
        return np.column_stack(found)

    def _name(self, parameter: int | str) -> str:
        return parameter if isinstance(parameter, str) else str(self._names[parameter])

    def _errors(self, request: dict[str, object]) -> Any:
        if not self["success"]:
            raise ValueError(f"errors need a minimum, but {self['message']}")
        return self._problem.call(self._request | request)

    def __repr__(self) -> str:
        return str(self._panel)

    def _repr_html_(self) -> str:
        return panel(self._panel)


def minimize(
    fun: Callable[..., Any],
    x0: ArrayLike,
    jac: Callable[..., ArrayLike] | bool | str | None = None,
    bounds: Any = None,
    constraints: Any = (),
    solver: str = "auto",
    *,
    args: Any = (),
    hess: Any = None,
    callback: Callable[..., object] | None = None,
    errordef: float | None = None,
    tol: float | None = None,
    names: Sequence[str] | None = None,
    steps: ArrayLike | None = None,
    maxfev: int | None = None,
    max_seconds: float | None = None,
    target: float | None = None,
    check: bool = True,
    **others: Any,
) -> Minimum:
    """Minimizes fun(x, *args) from x0 with any solver spec. It also serves as method= in scipy.optimize.minimize.

    jac, hess, bounds, constraints and callback are as in SciPy. errordef is 1 for a chi-square and 0.5 for a negative
    log-likelihood, and sets the scale of the errors and of the tolerances. By default it is fun.errordef, as in
    iminuit, or else 1. tol is how far above the minimum the value may be. steps are the parameters' scales.
    The search stops after maxfev calls, after max_seconds, or at a feasible point whose value is at most target.
    With check=False no calls are spent on looking for a lower point near the answer.
    """
    shows = others.pop("disp", False)
    if others.pop("hessp", None) is not None and hess is None:
        warnings.warn("hessp has no effect; give the whole Hessian as hess", stacklevel=2)
    if unknown := sorted(others):
        warnings.warn(f"unknown options {unknown}; a backend's options go into the solver spec", stacklevel=2)
    start = np.atleast_1d(numbers("x0", x0)).astype(float)
    if start.ndim != 1:
        raise ValueError(f"x0 has the shape {start.shape}, but must have one dimension")
    for name, value in {"names": names, "steps": steps}.items():
        if value is not None and np.shape(value) != start.shape:
            raise ValueError(f"{name} has the shape {np.shape(value)}, but x0 has {start.shape}")
    for name, limit in {"max_seconds": max_seconds, "tol": tol}.items():
        if limit is not None and not limit > 0 and (name, limit) != ("tol", 0):
            raise ValueError(f"{name} is {limit}, but must be positive")
    errordef = float(getattr(fun, "errordef", 1.0) if errordef is None else errordef)
    problem = Problem(fun, start, args if isinstance(args, tuple) else (args,), jac, hess, bounds, constraints)
    request: dict[str, Any] = {"start": problem.start, "solver": solver, "errordef": errordef, "max_calls": maxfev}
    request |= {"max_seconds": max_seconds, "target": target, "unchecked": float(not check)}
    request["names"] = [f"x{k}" for k in range(len(start))] if names is None else list(names)
    request["steps"] = None if steps is None else numbers("steps", steps).astype(float)
    found = Minimum(problem, request, _search(problem, request, tol, None if callback is None else _observer(callback)))
    if shows:
        print(found)
    return found


def _search(
    problem: Problem, request: dict[str, Any], tol: float | None, observer: Callable[[Array, float], object] | None
) -> Any:
    """Follows tol by searching again with a smaller errordef. The usual search already meets a loose one.

    A tight one may be below the function's rounding, so it only goes on from the usual answer. That answer
    stands if it fails.
    """
    if tol is None:
        return problem.call(request, observer)
    errordef = max(tol, np.finfo(float).eps) / _LOOSEST_TOLERANCE
    began = time.monotonic()
    found = problem.call(request, observer)
    calls = min(_POLISHING_CALLS * found["calls"], (request["max_calls"] or np.inf) - found["calls"])
    seconds = request["max_seconds"] and request["max_seconds"] - (time.monotonic() - began)
    if errordef >= request["errordef"] or found["status"] != "converged" or calls < 1 or (seconds or 1) < 0:
        return found
    again = problem.call(
        request | {"errordef": errordef, "start": found["x"], "max_calls": calls, "max_seconds": seconds}, observer
    )
    if (
        again["status"] != "converged"
        and again["violation"] <= found["violation"]
        and again["value"] < found["value"] - tol
    ):
        warnings.warn(f"tol={tol} was not reached: {again['message']}", stacklevel=3)
    kept = again if again["status"] == "converged" else found
    return kept | {key: found[key] + again[key] for key in ("calls", "check_calls", "gradients", "iterations")}


def _observer(callback: Callable[..., object]) -> Callable[[Array, float], object]:
    try:
        whole = set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except ValueError:
        whole = False
    return lambda x, value: callback(intermediate_result=_Entries(x=x, fun=value)) if whole else callback(x)
