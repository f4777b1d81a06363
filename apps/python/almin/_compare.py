"""Compares solvers."""

import json
import os
from collections.abc import Mapping, Sequence

from almin import _server
from almin._card import Card, listed
from almin._columns import Input
from almin._results import Comparison


def compare(
    subject: Card | str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    events: object = None,
    solvers: Sequence[str] | None = None,
    variables: str | Sequence[str] | None = None,
    *,
    tolerance: float | None = None,
    set: Mapping[str, float] | None = None,
) -> Comparison:
    """Runs several solvers on a card and its events, or without events on problem and fit files, and scores them.

    The events and set are whatever Card.compute takes. By default all installed solvers are run.
    """
    request: dict[str, object] = {"solvers": listed(solvers), "tolerance": tolerance}
    files = [subject] if isinstance(subject, Card | str | os.PathLike) else list(subject)
    if events is None:
        paths = [os.path.abspath(file) for file in files if not isinstance(file, Card)]
        if len(paths) < len(files):
            raise ValueError("a card is compared on events, so they must be given")
        if set:
            raise ValueError("set is for a card on events, not for problem or fit files")
        found = _server.call("compare", request | {"problems": paths})
    else:
        card, source = files[0] if isinstance(files[0], Card) else Card.read(files[0]), Input(events)
        found = _server.call(
            "compare", request | card._request(listed(variables), set) | source.request(), source.handlers()
        )
    comparison = Comparison(json.loads(found["json"]))
    comparison.text, comparison.page = found["text"], found["page"]
    return comparison
