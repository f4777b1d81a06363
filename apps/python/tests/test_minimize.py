from types import SimpleNamespace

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


def test_errordef_is_read_from_the_function():
    def nll(x):
        return (x[0] - 1) ** 2 / 8

    nll.errordef = 0.5
    assert almin.minimize(nll, [0]).hesse()[0, 0] == pytest.approx(4, rel=1e-3)
    assert almin.minimize(nll, [0], errordef=1).hesse()[0, 0] == pytest.approx(8, rel=1e-3)


def test_tol_sets_the_accuracy_but_not_the_errors():
    def quartic(x):
        return (x[0] - 1) ** 4 + (x[1] + 2) ** 2

    loose, usual, tight = (almin.minimize(quartic, [5, 5], solver="migrad", tol=tol) for tol in (1, None, 1e-10))
    assert tight.success
    assert tight.fun < 1e-9 < usual.fun
    assert loose.nit == usual.nit < tight.nit
    assert almin.minimize(lambda x: (x[0] - 1) ** 2, [5], tol=1e-12).hesse()[0, 0] == pytest.approx(1, rel=1e-3)


def test_what_would_be_dropped_is_refused_or_warned_of():
    with pytest.raises(TypeError, match="args="):
        almin.minimize(lambda x, c=0: (x[0] - c) ** 2, [0], (3,))
    with pytest.raises(ValueError, match="NaN"):
        almin.minimize(lambda x: x @ x, [1], bounds=[(np.nan, 2)])
    with pytest.warns(UserWarning, match="keep_feasible"):
        almin.minimize(lambda x: x @ x, [2], constraints=SimpleNamespace(A=[[1]], lb=1, ub=3, keep_feasible=True))


def test_the_hessian_of_a_constraint_gets_the_multiplier():
    weights = []
    circle = SimpleNamespace(
        fun=lambda x: x @ x,
        jac=lambda x: 2 * x,
        hess=lambda x, v: weights.append(v[0]) or 2 * v[0] * np.eye(2),
        lb=2,
        ub=2,
    )
    seen = []
    found = almin.minimize(
        np.sum,
        [-2, -0.5],
        np.ones_like,
        constraints=circle,
        solver="reduced-gradient",
        hess=lambda x: np.zeros((2, 2)),
        callback=lambda intermediate_result: seen.append(intermediate_result["fun"] - intermediate_result.fun),
    )
    assert found.x == pytest.approx([-1, -1], abs=1e-5)
    assert weights[-1] == pytest.approx(0.5, rel=1e-2)
    assert set(seen) == {0}


def test_an_unknown_word_for_jac_is_refused():
    with pytest.raises(ValueError, match="banana"):
        almin.minimize(lambda x: x[0] ** 2, [1.0], jac="banana")
