"""`linprog` and `milp`, with SciPy as the oracle."""

import inspect
from collections import Counter

import numpy as np
import pytest
from scipy import optimize, sparse

import farkas_client
from farkas_client import OptionWarning, linprog, milp

pytestmark = pytest.mark.usefixtures("by_environment")

BREWERY = {"c": [-13, -23], "A_ub": [[5, 15], [4, 4], [35, 20]], "b_ub": [480, 160, 1190]}
MATRIX_KINDS = [np.array, np.ndarray.tolist, sparse.csr_array, sparse.coo_matrix, sparse.csc_array]
GROUPS = ("ineqlin", "eqlin", "lower", "upper")


def random_bounds(rng, seed, size):
    lower = rng.choice([-np.inf, -3, 0, 0, 1], size)
    upper = np.where(rng.random(size) < 0.4, np.inf, np.maximum(lower, -1) + rng.integers(0, 9, size))
    pairs = np.column_stack([lower, upper])
    forms = [
        None,
        [],
        (None, None),
        (-2, 5),
        [(None, 4)],
        [[-1], [6]],
        pairs,
        np.where(np.isinf(pairs), np.nan, pairs),
        [tuple(None if np.isinf(end) else end for end in pair) for pair in pairs],
    ]
    return forms[seed % len(forms)]


def random_rows(rng, seed, most, point):
    rows = rng.integers(0, most + 1)
    matrix = np.round(rng.normal(0, 3, (rows, len(point))), 2) * (rng.random((rows, len(point))) < 0.8)
    activity = np.round(matrix @ point, 2)
    return (MATRIX_KINDS[seed % len(MATRIX_KINDS)](matrix) if rows else None), activity


def settled(solve, c, **arguments):
    """SciPy's result, with a second solve wherever it may have confused infeasible with unbounded."""
    result = solve(c, **arguments, options={"mip_rel_gap": 0, "presolve": False})
    if result.status != 0:
        result.status = 3 if solve(0 * c, **arguments).status == 0 else 2
    return result


def test_linprog_agrees_with_scipy_on_random_problems():
    seen = Counter()
    for seed in range(350):
        rng = np.random.default_rng(seed)
        point = rng.integers(0, 4, rng.integers(1, 7))
        (A_ub, b_ub), (A_eq, b_eq) = random_rows(rng, seed, 6, point), random_rows(rng, seed, 2, point)
        b_ub, c = b_ub + np.round(rng.uniform(-1, 6, len(b_ub)), 2), np.round(rng.normal(0, 3, len(point)), 3)
        arguments = {"A_ub": A_ub, "b_ub": b_ub, "A_eq": A_eq, "b_eq": b_eq, "bounds": random_bounds(rng, seed, len(c))}
        ours, theirs = linprog(c, **arguments), settled(optimize.linprog, c, **arguments)
        assert (ours.status, ours.success) == (theirs.status, theirs.success), seed
        assert ours.keys() >= theirs.keys()
        seen[ours.status] += 1
        if ours.status != 0:
            assert ours.x is ours.fun is ours.slack is ours.ineqlin.marginals is None
            continue
        assert ours.fun == pytest.approx(theirs.fun, abs=1e-7), seed
        tight = sum(np.count_nonzero(abs(theirs[group].residual) < 1e-7) for group in ("ineqlin", "eqlin"))
        tight += np.count_nonzero(np.minimum(theirs.lower.residual, theirs.upper.residual) < 1e-7)
        if tight == len(c):  # As many tight limits as variables: the marginals are unique.
            seen["unique"] += 1
            for group in GROUPS:
                assert ours[group].marginals == pytest.approx(theirs[group].marginals, abs=1e-6), (seed, group)
                assert ours[group].residual == pytest.approx(theirs[group].residual, abs=1e-6), (seed, group)
    assert min(seen[0], seen[2], seen[3], seen["unique"]) >= 30


def test_milp_agrees_with_scipy_on_random_problems():
    seen = Counter()
    for seed in range(150):
        rng = np.random.default_rng([seed, 1])
        point, module = rng.integers(0, 4, rng.integers(1, 6)), (optimize, farkas_client)[seed % 2]
        integrality, c = rng.integers(0, 2, len(point)), np.round(rng.normal(0, 3, len(point)), 3)
        blocks = []
        for matrix, activity in (random_rows(rng, seed, 2, point) for _ in range(rng.integers(0, 4))):
            ends = [activity + way * rng.choice([-0.4, 0.5, 4, np.inf, np.inf], len(activity)) for way in (-1, 1)]
            blocks += [] if matrix is None else [(matrix, *ends)]
        ends = [None, (-2, 6.5), (0, np.where(integrality, 7, np.inf)), (np.where(integrality, 0, -np.inf), 5)][
            seed % 4
        ]
        theirs = settled(optimize.milp, c, integrality=integrality, bounds=ends, constraints=_objects(optimize, blocks))
        constraints = blocks if seed % 3 else _objects(module, blocks)
        bounds = module.Bounds(*ends) if ends and seed % 3 else ends
        ours = milp(c, integrality=integrality, bounds=bounds, constraints=constraints, options={"mip_rel_gap": 0})
        assert ours.status == theirs.status and ours.keys() >= theirs.keys(), seed
        assert ours.fun == (pytest.approx(theirs.fun, abs=1e-5) if ours.status == 0 else None), seed
        seen[ours.status] += 1
    assert min(seen[0], seen[2], seen[3]) >= 10


def _objects(module, blocks):
    return [module.LinearConstraint(*block) for block in blocks]


@pytest.mark.parametrize("name", ["linprog", "milp"])
def test_the_arguments_and_defaults_are_scipys(name):
    ours, theirs = (inspect.signature(getattr(module, name)).parameters for module in (farkas_client, optimize))
    assert [(p.name, p.kind, p.default) for p in ours.values()][:-2] == [
        (p.name, p.kind, p.default) for p in theirs.values()
    ]


def test_the_ranges_that_scipy_lacks(client):
    best = linprog(**BREWERY, server=client)
    assert best.cost_ranges == pytest.approx(np.array([[-23, -23 / 3], [-39, -13]]))
    assert best.ineqlin.ranges[[0, 2]] == pytest.approx(np.array([[340, 600], [980, np.inf]]))
    assert best.ineqlin.shadow_prices[1] == pytest.approx([-2, -2])
    assert best.farkas.verification.passed and "marginals: " in repr(best)


@pytest.mark.parametrize(
    "unheeded",
    [{"options": {"tol": 1e-3}}, {"callback": print}, {"x0": [0, 0]}],
    ids=lambda arguments: next(iter(arguments)),
)
def test_what_cannot_be_honoured_gives_a_warning_at_the_callers_line(unheeded):
    with pytest.warns(OptionWarning, match="Farkas ignores") as caught:
        assert linprog(**BREWERY, **unheeded).fun == pytest.approx(-800)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error::farkas_client.OptionWarning")
def test_options_are_honoured(capsys):
    assert linprog(**BREWERY, method="highs-ipm").nit > linprog(**BREWERY).nit
    stopped = linprog(**BREWERY, method="highs-ds", options={"maxiter": 0, "presolve": False, "disp": True})
    assert (stopped.status, stopped.nit) == (1, 0) and "Iteration limit" in capsys.readouterr().out
    whole = linprog([-1, -1], [[2, 2]], [5], integrality=1, x0=[1, 1], options={"time_limit": 30, "exact": True})
    assert (whole.fun, whole.mip_gap, whole.farkas.exact.objective) == (-2, 0, "-2")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"c": [1, np.nan]}, r"c\[1\]"),
        ({"A_ub": [[1, 2, 3]]}, "A_ub: expected rows of 2"),
        ({"A_ub": [[1, 2], [3, np.inf], [1, 1]]}, r"A_ub\[1\]"),
        ({"b_ub": [1, 2]}, "b_ub: expected 3"),
        ({"b_ub": [1, None, 3]}, r"b_ub\[1\]"),
        ({"b_eq": [1]}, "b_eq: expected 0"),
        ({"bounds": [(0, 1)] * 3}, "bounds"),
        ({"integrality": [0, 4]}, "integrality: expected 0, 1"),
        ({"method": "guess"}, "method"),
    ],
)
def test_bad_arguments_raise_value_errors_that_name_them(change, words):
    with pytest.raises(ValueError, match=words):
        linprog(**BREWERY | change)


def test_odd_but_legal_arguments():
    assert linprog(1).fun == 0
    assert linprog([1], bounds=(np.inf, None)).status == linprog([1], bounds=(2, 1)).status == 2
    repeated = sparse.csr_array(([1.0, 1.0], [0, 0], [0, 2]), shape=(1, 1))
    assert linprog([[-1]], repeated, [[4]]).x == [2] and repeated.nnz == 2
    assert milp([-1, -1], constraints=([1, 2], 0, 3.5), integrality=True).fun == -3


@pytest.mark.parametrize(("kind", "least"), [(2, 2.5), (3, 3)])
def test_semi_continuous_and_semi_integer_variables(kind, least):
    result = linprog([1, 9], A_ub=[[-1, -1]], b_ub=[-1], bounds=(2.5, 7), integrality=kind)
    assert (result.status, result.x.tolist()) == (0, [least, 0])
