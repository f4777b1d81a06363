"""Cards, on arrays and on files."""

import json
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from almin import _server
from almin._columns import Input
from almin._results import Collector, Results

_WEIGHTS = ""


def listed(names: str | Sequence[str] | None) -> list[str]:
    return [names] if isinstance(names, str) else list(names or [])


def numbers_to_set(values: Mapping[str, float] | None) -> dict[str, float]:
    return {str(name): float(value) for name, value in (values or {}).items()}


class Card:
    """A decay topology with its variables and fits, in almin's TOML or the XML of OPTIMASS.

    A mistake in it is a ValueError with the line and the cause. A card can be pickled, and used from several threads.
    """

    def __init__(self, text: str, name: str = "card") -> None:
        self.text = text
        self.name = name
        found = _server.call("card", {"card": [name, text]})
        self.variables: list[str] = found["variables"]
        self.fits: list[str] = found["fits"]
        self._plugins: list[str] = []
        for warning in found["warnings"]:
            warnings.warn(warning if warning.startswith(f"{name}:") else f"{name}: {warning}", stacklevel=2)

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "Card":
        """Reads a card from a file."""
        return cls(_server.call("read", {"file": os.path.abspath(path)}), Path(path).name)

    def compute(
        self,
        columns: object,
        variables: str | Sequence[str] | None = None,
        solver: str | None = None,
        momenta: bool = False,
        *,
        bounds: bool = False,
        selected: bool = False,
        best: int = 1,
        keep: str | Sequence[str] | None = None,
        unit: str | None = None,
        tree: str | None = None,
        threads: int | None = None,
        output: str | os.PathLike[str] | None = None,
        skip_unreadable: bool = False,
        set: Mapping[str, float] | None = None,
    ) -> Results:
        """Computes variables or kinematic fits, and returns a dict of arrays that are named as the command's columns.

        columns is a dict of arrays, a DataFrame, an Arrow table, an awkward array, or the names of one or more files.
        variables names variables or fits. By default all variables are computed, or all fits if the card has no
        variable. The other arguments are the options of the command, so set={"jes": 1.03} replaces a number of the
        card's [define]. With output, the rows go to that file and only the summary comes back.
        """
        _server.load_plugins(*filter(os.path.exists, self._plugins))
        source, names = Input(columns), listed(variables)
        collector = Collector(None if selected else source.size)
        request = self._request(names, set) | source.request()
        request |= {"solver": solver, "momenta": momenta, "bounds": bounds, "selected": selected, "best": best}
        request |= {"keep": listed(keep), "unit": unit, "tree": tree, "threads": threads}
        request |= {"output": None if output is None else os.path.abspath(output), "skip_unreadable": skip_unreadable}
        summary = json.loads(_server.call("compute", request, source.handlers() | {"block": collector.take}))
        results = Results(collector.columns())
        results.summary, results.weights = summary, results.pop(_WEIGHTS, None)
        if output is None:
            results.update(source.kept(listed(keep), results["event"]))
        if summary["warnings"]:
            warnings.warn("\n".join(summary["warnings"]), stacklevel=2)
        return results

    def export(
        self,
        output: str | os.PathLike[str] | None = None,
        variables: str | Sequence[str] | None = None,
        *,
        prefix: str = "almin",
        set: Mapping[str, float] | None = None,
    ) -> str:
        """Returns the card's variables and fits as one header for C and C++, and writes it to output if that is given.

        By default it has all of them. A warning names the parts of the card that the header leaves to its caller.
        """
        _server.load_plugins(*filter(os.path.exists, self._plugins))
        request = self._request(listed(variables), set) | {"prefix": prefix}
        found = _server.call("export", request | {"output": None if output is None else os.path.abspath(output)})
        if found["left_out"]:
            warnings.warn(f"the header leaves to its caller: {', '.join(found['left_out'])}", stacklevel=2)
        for note in found["notes"]:
            warnings.warn(note, stacklevel=2)
        return str(found["text"])

    def _request(self, names: list[str], values: Mapping[str, float] | None) -> dict[str, object]:
        fits = all(name in self.fits and name not in self.variables for name in names) if names else not self.variables
        return {"card": [self.name, self.text], "names": names, "fits": fits, "set": numbers_to_set(values)}

    def __getstate__(self) -> dict[str, Any]:
        # A worker in another process needs the same plug-ins.
        return vars(self) | {"_plugins": self._plugins + _server.plugins}

    def __repr__(self) -> str:
        return f"<almin.Card {self.name}: variables {self.variables}, fits {self.fits}>"
