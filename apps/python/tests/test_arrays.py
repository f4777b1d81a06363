import re

import numpy as np
import pytest

import almin

ak = pytest.importorskip("awkward")

REST = (150, -210, -300, -200, 280, 100, 100)
VECTORS = [(80.016, 50.1283, 33.2622, 52.5386), (40, 20, -30, 10), (90, -70, 10, 50), (70, 10, 35, -55)]
PAIR = "decays = ['z -> a b']\nvariables.m.minimize = 'm(z)'\n"
EVENT = dict(a_pt=40.0, a_eta=0, a_phi=0, a_m=0, b_pt=40.0, b_eta=0, b_phi=np.pi, b_m=0)


def records(vector, names):
    e, x, y, z = map(float, vector)
    pt = np.hypot(x, y)
    cells = dict(t=e, E=e, x=x, y=y, z=z, px=x, py=y, pz=z, rho=pt, pt=pt, phi=np.arctan2(y, x))
    mass = np.sqrt(e**2 - pt**2 - z**2)
    cells |= dict(eta=np.arcsinh(z / pt), theta=np.arctan2(pt, z), tau=mass, mass=mass)
    return ak.Array([[{name: cells[name] for name in names.split()}], []])


def test_jagged_arrays_keep_their_structure():
    found = almin.mt2(100, ak.Array([[410.0, None], [], [390]]), np.array([20, 0, 30]), *REST)
    assert found.to_list() == [[almin.mt2(100, 410, 20, *REST), None], [], [almin.mt2(100, 390, 30, *REST)]]
    square = almin.mt2(100, ak.Array([[410.0, 400], [390, 380]]), np.array([20, 30]), *REST)
    assert square[1, 0] == found[2, 0]


def test_what_numpy_can_hold_stays_an_array():
    found = almin.mt2(100, ak.Array([410.0, None]), 20, *REST)
    assert isinstance(found, np.ndarray)
    assert np.isnan(found[1])


@pytest.mark.parametrize("azimuthal", ["x y", "px py", "rho phi", "pt phi"])
@pytest.mark.parametrize("rest", ["z t", "pz E", "eta tau", "eta t", "theta mass"])
def test_records_may_have_any_coordinates(azimuthal, rest):
    wanted = almin.m2(*map(np.array, VECTORS), -14.1, -40.0, variable="m2xx_ab")
    particles = [records(vector, f"{azimuthal} {rest}") for vector in VECTORS]
    assert almin.m2(*particles, -14.1, -40.0, variable="m2xx_ab").to_list() == [[pytest.approx(wanted, abs=2e-3)], []]
    card = almin.Card(PAIR + "particles = { a = 'first[0]', b = 'second[0]' }")
    total = np.add(VECTORS[0], VECTORS[1])
    mass = card.compute({"first": particles[0], "second": particles[1]})["m"]
    assert mass[0] == pytest.approx(np.sqrt(total[0] ** 2 - total[1:] @ total[1:]))


def test_the_vectors_of_the_package_vector_are_particles():
    vector = pytest.importorskip("vector")
    wanted = almin.m2(*map(np.array, VECTORS), -14.1, -40.0)
    objects = [vector.obj(E=e, px=x, py=y, pz=z) for e, x, y, z in VECTORS]
    arrays = [vector.array({"pt": [p.pt], "eta": [p.eta], "phi": [p.phi], "M": [p.mass]}) for p in objects]
    for particles in (objects, arrays):
        assert almin.m2(*particles, -14.1, -40.0) == pytest.approx(wanted, abs=2e-3, nan_ok=True)


def test_an_arrow_table_may_have_lists_of_structs():
    arrow = pytest.importorskip("pyarrow")
    jets = [[{"pt": 40.0, "eta": 0.0, "phi": phi, "mass": 0.0} for phi in (0.0, np.pi)], []]
    table = arrow.table({"Jet": [[], *jets], "id": [0, 2**53 + 1, None]}).slice(1)
    results = almin.Card(PAIR + "particles = { a = 'Jet[0]', b = 'Jet[1]' }").compute(table, keep="id")
    assert results["m"][0] == pytest.approx(80)
    assert results["m_status"][1] == "unmatched"
    assert results["id"].tolist() == [2**53 + 1, None]


def test_kept_columns_keep_their_types_also_in_a_file(tmp_path):
    parquet = pytest.importorskip("pyarrow.parquet")
    kept = {"id": np.array([2**53 + 1]), "hash": np.array([2**64 - 1], "u8"), "tag": ["007"]}
    kept |= {"passed": np.array([True]), "w": np.array([0.7], "f4")}
    card = almin.Card(PAIR)
    results = card.compute(EVENT | kept, keep=list(kept))
    card.compute(EVENT | kept, keep=list(kept), output=tmp_path / "out.parquet")
    written = parquet.read_table(tmp_path / "out.parquet")
    for name, cells in kept.items():
        assert results[name].dtype == np.asarray(cells).dtype
        assert results[name].tolist() == written[name].to_pylist() == np.asarray(cells).tolist()
    with pytest.raises(ValueError, match="two columns named 'm'"):
        card.compute(EVENT | {"m": [1]}, keep="m")


def test_series_in_different_orders_are_refused():
    pandas = pytest.importorskip("pandas")
    with pytest.raises(ValueError, match="another order"):
        almin.mt2(100, pandas.Series([410.0, 300], index=[1, 0]), pandas.Series([90.0, 20]), *REST)


def test_the_call_after_a_failure_works(tmp_path):
    with pytest.raises(ValueError, match="cannot write"):
        almin.Card(PAIR).compute(EVENT | {"a_m": [0, 0]}, output=tmp_path / "absent" / "out.csv")
    assert almin.mt2(100, 410, 20, *REST) == pytest.approx(412.6277)


def test_both_processors_of_the_guide_fill_the_same_histograms(examples, monkeypatch):
    branches = pytest.importorskip("uproot").open(examples / "ttbar-nano.root")["Events"].arrays()
    jets = ak.zip({name: ak.values_astype(branches[f"Jet_{name}"], float) for name in ("pt", "eta", "phi", "mass")})
    met = ak.zip({"pt": branches.MET_pt, "phi": branches.MET_phi})
    events = ak.zip({"Jet": jets, "MET": met, "genWeight": branches.genWeight}, depth_limit=1)
    monkeypatch.chdir(examples.parent)
    names = {}
    guide = (examples.parent / "docs" / "guides" / "frameworks.md").read_text()
    exec("\n".join(re.findall(r"```python\n(.*?)```", guide, re.DOTALL)), names)
    by_hand, by_card = names["Processor"]().process(events), names["CardProcessor"]().process(events)
    assert 0 < by_card["jes_down"].sum() < by_card["nominal"].sum() < by_card["jes_up"].sum()
    for variation, counts in by_hand.items():
        assert counts == pytest.approx(by_card[variation], abs=0.1)


def test_a_table_of_a_particle_is_read_by_its_names():
    pandas = pytest.importorskip("pandas")
    named = [{"px": [px], "py": [py], "pz": [pz], "E": [e]} for e, px, py, pz in VECTORS]
    expected = almin.m2(*named, 10, 20)
    assert almin.m2(*map(pandas.DataFrame, named), 10, 20) == expected


def test_the_time_of_a_delphes_record_is_no_energy():
    card = almin.Card(
        PAIR
        + "objects.e = { from = 'Electron', mass = 0.0, where = ['e > 20'] }\nparticles = { a = 'e[0]', b = 'e[1]' }"
    )
    electrons = ak.Array([[{"PT": 40.0, "Eta": 0.0, "Phi": phi, "T": 1e-9} for phi in (0.0, np.pi)]])
    assert card.compute({"Electron": electrons})["m"][0] == pytest.approx(80)
