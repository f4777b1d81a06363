import numpy as np
import pytest

import almin

PAIR = """
decays = ["z -> a b"]
weight = "w"
select = ["count(jets) >= 2"]
objects.jets = { from = "Jet", mass = 0 }
particles = { a = "jets[0]", b = "jets[1]" }
variables.m.minimize = "m(z)"
"""
JETS = {"pt": [[40, 90, 1], [5], []], "eta": [[0, 0, 0], [0], []], "phi": [[0, np.pi, 0], [0], []]}


def test_a_header_is_written_and_says_what_it_leaves_out(tmp_path):
    with pytest.warns(UserWarning, match="select, weight"):
        text = almin.Card(PAIR).export(tmp_path / "pair.h", prefix="zz")
    assert (tmp_path / "pair.h").read_text() == text
    assert "static int zz_m(const double *in, double *out)" in text
    with pytest.raises(ValueError, match="unknown variable or fit"):
        almin.Card(PAIR).export(variables="other")


def test_arrays_and_files_give_the_commands_bits(card, tops, from_command, examples):
    for events in (tops, {name: tops[name] for name in tops.dtype.names}, examples / "ttbar.csv"):
        results = card.compute(events, "m2cc_ab", momenta=True)
        assert np.array_equal(results["m2cc_ab"], from_command["m2cc_ab"])
        assert list(results)[:4] == ["event", "m2cc_ab", "m2cc_ab_status", "m2cc_ab_v1_px"]
        assert (results["m2cc_ab_status"] == "certified").all()
    assert "100 certified" in results._repr_html_()


def test_a_data_frame_may_have_other_columns(card, tops, from_command):
    frame = pytest.importorskip("pandas").DataFrame(tops).assign(name="x").iloc[::-1].astype({"met_x": "Float64"})
    assert np.array_equal(card.compute(frame, ["m2cc_a"])["m2cc_a"], from_command["m2cc_a"][::-1])


@pytest.mark.parametrize("kind", ["lists", "awkward"])
def test_lists_are_selected_and_weighed(kind):
    events = {f"Jet_{field}": values for field, values in JETS.items()} | {"w": [2, -1, 3]}
    if kind == "awkward":
        ak = pytest.importorskip("awkward")
        events = ak.Array({"Jet": ak.zip(JETS), "w": [2, -1, 3]})
    results = almin.Card(PAIR).compute(events)
    assert results["m"][0] == pytest.approx(120)
    assert list(results["m_status"]) == ["certified", "rejected", "rejected"]
    assert list(results.weights) == [2, -1, 3]
    assert results.summary["cut_flow"][0]["weight"] == 2
    assert len(almin.Card(PAIR).compute(events, selected=True)["m"]) == 1


def test_a_kinematic_fit_runs_on_a_file_and_writes_one(examples, tmp_path):
    card = almin.Card.read(examples / "lepton-jets.toml")
    results = card.compute(examples / "lepton-jets.csv")
    assert np.nanmedian(results["top_chi2"]) < 10
    written = card.compute(examples / "lepton-jets.csv", output=tmp_path / "out.csv")
    assert written.summary["events"] == len(results["event"]) == len((tmp_path / "out.csv").read_text().split("\n")) - 2


def test_mistakes_are_value_errors_that_name_the_cause(card, tops):
    columns = {name: tops[name] for name in tops.dtype.names}
    with pytest.raises(ValueError, match="met_y"):
        card.compute({name: values for name, values in columns.items() if name != "met_y"})
    with pytest.raises(ValueError, match="'b1_e' has 3 events"):
        card.compute(columns | {"b1_e": np.ones(3)})
    with pytest.raises(ValueError, match="b1_px"):
        card.compute(columns | {"b1_px": np.ones((100, 2))})
    with pytest.raises(ValueError, match="card:1"):
        almin.Card("decays = 7")
    with pytest.warns(UserWarning, match="event 0 is invalid"):
        assert card.compute(columns | {"met_x": np.nan})["m2cc_ab_status"][0] == "invalid"
    assert len(card.compute({name: values[:0] for name, values in columns.items()})["m2cc_ab"]) == 0


def test_solvers_are_compared_on_events_and_on_problems(card, tops, examples):
    assert "reduced-gradient" in str(almin.compare(card, tops, ["auto", "reduced-gradient"], "m2cc_ab"))
    assert "<svg" in almin.compare(examples / "circle.toml", solvers=["auto", "migrad"]).page
