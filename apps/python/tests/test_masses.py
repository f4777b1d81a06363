import numpy as np
import pytest

import almin

EVENT = (100, 410, 20, 150, -210, -300, -200, 280, 100, 100)


def test_numbers_give_a_number():
    value = almin.mt2(*EVENT)
    assert isinstance(value, float)
    assert value == pytest.approx(412.627668, abs=1e-4)


@pytest.mark.parametrize("place", range(10))
@pytest.mark.parametrize("number", [-3, 0.0, np.float32(0.1), np.int64(7), np.nan, np.inf, 1e200])
def test_a_number_gives_the_bits_of_an_array(place, number):
    single = almin.mt2(*EVENT[:place], number, *EVENT[place + 1 :])
    assert np.array_equal([single], almin.mt2(*EVENT[:place], [number], *EVENT[place + 1 :]), equal_nan=True)


def test_arguments_broadcast_into_out():
    first, second = np.array([[0.0], [100.0]]), np.array([0, 50, 100])
    out = np.zeros((2, 6), "f4")[:, ::2]
    assert almin.mt2(*EVENT[:8], first, second, out=out) is out
    assert out[1, 2] == pytest.approx(412.627668, abs=1e-3)
    assert out[0, 1] == np.float32(almin.mt2(*EVENT[:8], 0, 50))
    assert almin.mt2(np.empty((0, 3)), *EVENT[1:]).shape == (0, 3)


@pytest.mark.parametrize("dtype", ["f4", ">f4", ">f8", "f2", ">i2", "u8"])
def test_any_layout_of_an_array_gives_the_same_bits(dtype):
    masses = np.arange(40_000) % 200
    assert np.array_equal(almin.mt2(masses.astype(dtype)[::-2], *EVENT[1:]), almin.mt2(masses[::-2] + 0.0, *EVENT[1:]))


def test_bad_numbers_give_nan_and_bad_shapes_are_named():
    values = almin.mt2(np.ma.masked_equal([np.nan, 7, -1e-3, 0], 7), *EVENT[1:])
    assert np.isnan(values[:2]).all()
    assert values[2] == values[3]
    with pytest.raises(ValueError, match="px_vis_1 has the shape"):
        almin.mt2([1, 2], [1, 2, 3], *EVENT[2:])
    with pytest.raises(ValueError, match="m_vis_1 holds"):
        almin.mt2("heavy", *EVENT[1:])


@pytest.mark.parametrize("tie", ["xx", "cx", "xc", "cc"])
@pytest.mark.parametrize("subsystem", ["ab", "a", "b"])
def test_the_twelve_variables_are_the_commands(tops, from_command, tie, subsystem):
    labels, name = ("b1", "l1", "b2", "l2"), f"m2{tie}_{subsystem}"
    particles = [np.stack([tops[f"{label}_{axis}"] for axis in ("e", "px", "py", "pz")], -1) for label in labels]
    values = almin.m2(*particles, tops["met_x"], tops["met_y"], 80 if subsystem == "a" else 0, variable=name)
    assert values == pytest.approx(from_command[name], abs=1e-3)
