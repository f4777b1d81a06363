"""Checks ROOT output with uproot: root.py ALMIN. The input is an RNTuple, long enough to fill several clusters."""

import csv
import pathlib
import subprocess
import sys
import tempfile

import awkward as ak
import numpy as np
import uproot

EVENTS = 60_000
NO_INTEGER = -(2**63)


def almin(*arguments: object) -> None:
    subprocess.run([sys.argv[1], *map(str, arguments)], check=True)


with tempfile.TemporaryDirectory() as name:
    folder = pathlib.Path(name)
    almin("generate", "examples/ttbar.toml", "-n", EVENTS, "-o", folder / "events.csv")
    table = np.genfromtxt(folder / "events.csv", delimiter=",", names=True)
    momenta = {column: table[column].copy() for column in table.dtype.names or () if column != "event"}
    momenta["met_x"][5::1000] = np.nan
    n = np.arange(EVENTS)
    kept = {
        "id": ak.Array(2**62 + n),
        "run": ak.Array([i if i % 7 else None for i in range(EVENTS)]),
        "passed": ak.Array(n % 3 == 0),
        "lumi": ak.Array((2**32 - 1 - n).astype(np.uint32)),
        "noise": ak.Array(np.random.default_rng(1).random(EVENTS, np.float32)),
        "label": ak.Array(["é" * (i % 200) for i in range(EVENTS)]),
    }
    jets = ak.unflatten(np.arange((n % 5).sum()) / 3, n % 5)
    with uproot.recreate(folder / "events.root") as file:
        file.mkrntuple("Events", momenta | kept | {"Jet_pt": jets})

    job = ["mass", "examples/ttbar.toml", folder / "events.root", "--variable", "m2xx_ab"]
    job += ["--keep", ",".join([*kept, "Jet_pt[0]"])]
    almin(*job, "-o", folder / "masses.csv")
    almin(*job, "-o", folder / "masses.root")
    with open(folder / "masses.csv", encoding="utf-8") as text:
        rows = list(csv.DictReader(text))
    with uproot.open(folder / "masses.root") as file:
        tree = file["almin"]
        assert tree.classname == "TTree" and tree.num_entries == EVENTS and tree["event"].num_baskets > 1
        found = tree.arrays()

    np.testing.assert_array_equal(found["event"].to_numpy(), n)
    np.testing.assert_array_equal(found["m2xx_ab"].to_numpy(), [float(row["m2xx_ab"] or "nan") for row in rows])
    assert found["m2xx_ab_status"].to_list() == [row["m2xx_ab_status"] for row in rows]
    assert np.isnan(found["m2xx_ab"][5]) and found["m2xx_ab_status"][5] == "invalid"
    np.testing.assert_array_equal(found["Jet_pt_0"].to_numpy(), ak.fill_none(ak.firsts(jets), np.nan).to_numpy())
    for column, values in kept.items():
        assert found[column].to_list() == ak.fill_none(values, NO_INTEGER).to_list(), column
    assert [str(found[column].type.content) for column in ("passed", "lumi", "noise")] == ["bool", "uint32", "float32"]

    # Baskets of a few entries are padded, so that they can be compressed and have checksums.
    almin(*job, "--events", "1:2", "-o", folder / "one.root")
    with uproot.open(folder / "one.root") as file:
        assert file["almin"].arrays().to_list() == found[1:2].to_list()
        assert all(branch.compressed_bytes < branch.uncompressed_bytes for branch in file["almin"].branches)
    print(f"uproot reads all {EVENTS} entries right.")
