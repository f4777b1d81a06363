"""Scores the lepton-plus-jets case of the analysis cases: lower_minima.py EVENTS.root REFERENCE.csv OUTPUT.csv.

The reference comes from a local search, and almin finds a lower minimum in some events. The case's own tolerances and
allowance hold here, but such an event counts as right if the file's numbers confirm its constraints and its chi-square.
"""

import csv
import sys
from typing import Any

import numpy as np
import uproot

TOLERANCES = {"top_chi2": 2e-3, "top_mass": 0.05, "top_b1_index": 0, "top_b2_index": 0}
MOST_MISSES = 5
# The card's errors of each label: on pt as a share, and on both angles.
ERRORS = {"l": (0.02, 0.001), "b1": (0.15, 0.03), "b2": (0.15, 0.03), "j1": (0.12, 0.03), "j2": (0.12, 0.03)}
W_MASS = 80.4
ROUNDING = 1e-4


def momentum(row: dict[str, str], *labels: str) -> Any:
    return sum(np.array([float(row[f"top_{label}_{axis}"]) for axis in ("e", "px", "py", "pz")]) for label in labels)


def mass(row: dict[str, str], *labels: str) -> float:
    vector = momentum(row, *labels)
    return float(np.sqrt(max(0, vector[0] ** 2 - vector[1:] @ vector[1:])))


def is_confirmed(row: dict[str, str], event: dict[str, Any]) -> bool:
    neutrino = momentum(row, "v")
    chi2 = (neutrino[1] - event["MET_pt"] * np.cos(event["MET_phi"])) ** 2 / event["MET_covXX"]
    chi2 += (neutrino[2] - event["MET_pt"] * np.sin(event["MET_phi"])) ** 2 / event["MET_covYY"]
    misses = [mass(row, "l", "v") - W_MASS, mass(row, "j1", "j2") - W_MASS, mass(row, "v")]
    misses.append(mass(row, "b1", "l", "v") - mass(row, "b2", "j1", "j2"))
    for label, (share, angle) in ERRORS.items():
        prefix, index = row.get(f"top_{label}_list", "Jet"), int(row[f"top_{label}_index"])
        pt, eta, phi, own = (float(event[f"{prefix}_{name}"][index]) for name in ("pt", "eta", "phi", "mass"))
        _, x, y, z = momentum(row, label)
        turn = np.angle(complex(x, y) * np.exp(-1j * phi))
        chi2 += ((np.hypot(x, y) / pt - 1) / share) ** 2 + (
            (np.arcsinh(z / np.hypot(x, y)) - eta) ** 2 + turn**2
        ) / angle**2
        misses.append(mass(row, label) - max(0, own))
    return bool(abs(chi2 - float(row["top_chi2"])) < TOLERANCES["top_chi2"] and max(map(abs, misses)) < ROUNDING)


def agrees(row: dict[str, str], reference: dict[str, str]) -> bool:
    return all(
        abs(float(row[name]) - float(reference[name])) <= tolerance
        if row[name] and reference[name]
        else row[name] == reference[name]
        for name, tolerance in TOLERANCES.items()
    )


def main() -> None:
    columns = uproot.open(sys.argv[1])["Events"].arrays(
        filter_name=["Jet_*", "Muon_*", "Electron_*", "MET_*"], library="np"
    )
    with open(sys.argv[2]) as references, open(sys.argv[3]) as output:
        pairs = list(zip(csv.DictReader(output), csv.DictReader(references), strict=True))
    differing = [index for index, pair in enumerate(pairs) if not agrees(*pair)]
    lower = [
        index
        for index in differing
        if float(pairs[index][0]["top_chi2"] or "inf") < float(pairs[index][1]["top_chi2"] or "-inf")
        and is_confirmed(pairs[index][0], {name: column[index] for name, column in columns.items()})
    ]
    print(f"{len(differing)} events differ from the reference; these have a confirmed lower minimum: {lower}")
    sys.exit(len(differing) - len(lower) > MOST_MISSES)


main()
