import numpy as np
import pytest

import almin


def bowl(x):
    return (x[0] - 1) ** 2 + (x[1] - 2) ** 2 / 4


def test_errors_of_a_parabola():
    result = almin.minimize(bowl, [0, 0], solver="migrad", names=["a", "b"])
    assert result.success
    assert result.x == pytest.approx([1, 2], abs=1e-3)
    assert result.hesse() == pytest.approx(np.diag([1, 4]), abs=1e-3)
    assert result.minos("b") == pytest.approx([-2, 2], abs=1e-2)
    assert [bowl(point) for point in result.contour(0, 1, size=12)] == pytest.approx([1] * 12, abs=2e-2)
    assert "converged" in result._repr_html_()


def test_bounds_and_constraints_as_dicts():
    disc = {"type": "ineq", "fun": lambda x, r: r - x @ x, "jac": lambda x, r: -2 * x, "args": (2,)}
    assert almin.minimize(np.sum, [0.1, 0.3], constraints=disc).fun == pytest.approx(-2, abs=1e-5)
    assert almin.minimize(bowl, [5, 5], bounds=[(None, 0.5), (3, 3)]).x == pytest.approx([0.5, 3], abs=1e-5)
    never = almin.minimize(bowl, [0, 0], constraints={"type": "eq", "fun": lambda x: x @ x + 1})
    assert not never.success


def test_it_is_a_method_of_scipy():
    optimize = pytest.importorskip("scipy.optimize")
    seen = []
    result = optimize.minimize(
        lambda x, shift: (optimize.rosen(x) + shift, optimize.rosen_der(x)),
        [0.5, 0],
        args=(1,),
        jac=True,
        method=almin.minimize,
        bounds=optimize.Bounds([0, -0.5], [1, 2]),
        constraints=[
            optimize.LinearConstraint([[1, 2], [2, 1]], [-np.inf, 1], [1, 1]),
            optimize.NonlinearConstraint(lambda x: [x[0] ** 2 + x[1], x[0] ** 2 - x[1]], -np.inf, 1),
        ],
        callback=seen.append,
        options={"solver": "reduced-gradient"},
    )
    assert result.x == pytest.approx([0.414944, 0.170111], abs=1e-4)
    assert seen


def test_a_functions_exception_comes_back_as_itself():
    error = KeyError("mine")

    def broken(x):
        raise error

    with pytest.raises(KeyError) as caught:
        almin.minimize(broken, [0.0], solver="alm(migrad)")
    assert caught.value is error
    with pytest.raises(ValueError, match="fun must return 1 number"):
        almin.minimize(lambda x: x, [0, 0])
    with pytest.raises(ValueError, match="did you mean 'migrad'"):
        almin.minimize(bowl, [0, 0], solver="migard")


def test_a_function_may_itself_call_almin():
    result = almin.minimize(
        lambda x: (almin.mt2(10, 0, 0, 20, 0, 0, 0, 0, x[0], x[0]) - 25) ** 2, [9], bounds=[(1, 20)]
    )
    assert result.x == pytest.approx([5], abs=1e-2)


def test_a_target_or_a_time_limit_ends_the_search():
    def quartic(x):
        return float(np.sum((x - 3) ** 4))

    early = almin.minimize(quartic, [0.0, 0.0], target=1.0)
    assert (early.stop, early.success) == ("target", False)
    assert 1e-3 < early.fun <= 1
    late = almin.minimize(quartic, [0.0, 0.0], max_seconds=1e-9)
    assert late.stop == "budget"
    assert "time" in late.message
    with pytest.raises(ValueError, match="max_seconds"):
        almin.minimize(quartic, [0.0], max_seconds=0)


def test_the_answer_has_its_gradient_and_its_counts():
    found = almin.minimize(lambda x: (x[0] - 3) ** 2, [0.0], bounds=[(None, 1)])
    assert found.jac == pytest.approx([-4])
    assert found.kkt_residual < 1e-6
    assert found.nit > 0
    assert 0 < found.check_calls < found.nfev
    assert almin.minimize(lambda x: (x[0] - 3) ** 2, [0.0], check=False).check_calls <= 1
