"""Each rule fires where it should, and keeps its hands off where a number only looks negligible."""

import threading

import numpy as np
import pytest
from scipy import sparse

from farkas import Model, Status
from farkas.engine.lp import solve_lp
from farkas.engine.mip import solve_mip
from farkas.engine.presolve import presolve
from farkas.engine.problem import as_problem
from farkas.formats import parse
from farkas.monitor.monitor import Monitor
from farkas.schema.options import Options

# Rows that no rule can touch, to keep the columns of an example from being settled by something simpler.
CORE = "2 x + 3 y + 5 z <= 31; 7 x + 2 y + 3 z <= 33; 3 x + 7 y + 2 z <= 37"
GAIN = "-5 x - 4 y - 6 z"


def problem_of(objective, rows, bounds="", integers="", binaries=""):
    lines = ["Minimize", objective, "Subject To", *rows.split(";"), "Bounds", *bounds.split(";")]
    return as_problem(parse("\n".join([*lines, "General", integers, "Binary", binaries, "End"]).encode()))


def reduce(*text, probe=True, **sections):
    problem = problem_of(*text, **sections)
    return presolve(problem, Monitor(), integer=problem.integer.any(), probe=probe)


def shape(presolved):
    assert presolved.status is None
    return presolved.problem.rows, presolved.problem.columns


def test_a_problem_with_nothing_to_remove_is_handed_back_itself():
    presolved = reduce(GAIN, CORE)
    assert presolved.problem is presolved.original
    assert presolved.kept_rows.tolist() == presolved.kept_columns.tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    ("costs", "rows", "bounds"),
    [
        pytest.param("", "2 x <= 7", "", id="singleton row"),
        pytest.param("", "x + y >= -1", "", id="redundant row"),
        pytest.param("- u - v + w", "u + v - w <= -4; u + v + x + y <= 20", "w <= 4; x <= 9; y <= 9", id="forcing row"),
        pytest.param("+ u", "u + x + y <= 50; u + 2 x + 2 y <= 100", "y <= 9; x <= 9", id="dual fixing"),
        pytest.param("", "u + x - y >= 3; 2 u - z + y >= 1", "", id="forcing column"),
        pytest.param("", "4 x + 6 y + 10 z <= 60", "", id="parallel row"),
        pytest.param("+ 0.1 u", "u - 2 x = 1", "u <= 7", id="doubleton"),
        pytest.param("+ 0.1 u", "u - x - y - z = 1", "", id="implied-free singleton"),
        pytest.param("+ 0.1 u", "u - x - y - z >= 1", "", id="singleton that makes its row tight"),
    ],
)
def test_what_is_added_to_the_core_is_removed(costs, rows, bounds):
    rows_left, columns_left = shape(reduce(GAIN + costs, f"{CORE}; {rows}", bounds))
    assert rows_left == 3
    assert columns_left <= 3


def test_an_implied_free_column_is_substituted_into_its_other_rows():
    presolved = reduce(GAIN, "t - x - y - z = 0; 2 t + y + 3 z <= 31; 2 t + 5 x + z <= 33; 2 t + x + 5 y <= 37")
    assert presolved.problem.matrix().toarray().tolist() == [[2, 3, 5], [7, 2, 3], [3, 7, 2]]


def test_a_tiny_entry_is_not_a_pivot():
    rows = "1e-7 t - x - y - z = 0; t + y - 3 z <= 31e7; t - 5 x + z <= 33e7; t + x - 5 y <= 37e7"
    presolved = reduce(GAIN + " + 0 t", f"{CORE}; {rows}", "x <= 3; y <= 3; z <= 3")
    assert 3 in presolved.kept_columns or abs(presolved.problem.value).max() < 100


def test_a_slack_becomes_the_range_of_its_row():
    reduced = reduce(GAIN, f"{CORE}; x - y + 2 z + s = 4", "s <= 3").problem
    assert (reduced.columns, reduced.row_lower[3], reduced.row_upper[3]) == (3, 1, 4)


def test_parallel_columns_of_equal_cost_are_summed():
    rows = "2 x + 3 y + 5 z + 4 u <= 31; 7 x + 2 y + 3 z + 14 u <= 33; 3 x + 7 y + 2 z + 6 u <= 37"
    presolved = reduce(GAIN + " - 10 u", rows, "x <= 1; u <= 1")
    assert presolved.problem.upper[0] == 3
    assert presolved.reduce_point([0.5, 1, 2, 1]).tolist() == [2.5, 1, 2]


def test_a_column_that_cannot_pay_at_any_dual_is_fixed():
    rows = "s + 2 x + y + u >= 4; t + x + 3 y + 2 u >= 5"
    presolved = reduce("s + t + 2 x + 2.5 y + 3 u", rows)
    assert 4 not in presolved.kept_columns
    assert {2, 3} <= set(presolved.kept_columns)


@pytest.mark.parametrize(
    ("objective", "rows", "bounds", "status"),
    [
        ("x", "x + y >= 3", "x <= 1; y <= 1", Status.INFEASIBLE),
        ("x", "1e-10 x + 1e-10 y >= 3e-10", "x <= 1; y <= 1", Status.INFEASIBLE),
        ("x", "x - 1e9 y <= 0", "x >= 0.001; y = 0", Status.INFEASIBLE),
        ("x", "x + y <= 3", "2 <= x <= 1", Status.INFEASIBLE),
        ("x - y", "x + y - z <= 1; 2 x + 2 y - 2 z >= 3", "", Status.INFEASIBLE),
        ("-1e-12 x", "x + y >= 3", "", Status.UNBOUNDED),
        ("x", "0.1 x + 0.2 y + 0.7 z >= 1; 0.1 x + 0.2 y <= 0.3", "x <= 1; y <= 1; z <= 1", None),
    ],
)
def test_hints(objective, rows, bounds, status):
    assert reduce(objective, rows, bounds).status == status


@pytest.mark.parametrize(
    "rows",
    [
        "6 x + 15 y - 21 z = 10",
        "0.2 x + 0.5 y - 0.7 z = 0.35",
        "1 <= 3 x - 6 y + 9 z <= 2",
        "x - 2 y = 0; x - 2 z = 1",
    ],
)
def test_free_integers_that_fail_by_divisibility(rows):
    assert reduce("0 x + 0 y + 0 z", rows, "x free; y free; z free", "x y z").status == Status.INFEASIBLE


def test_equations_with_a_whole_solution_are_never_called_infeasible():
    rng = np.random.default_rng(0)
    for _ in range(100):
        matrix = rng.choice([0, 2, 3, -5, 6, 10, -15], (3, 6))
        limits = matrix @ rng.integers(-50, 50, 6)
        model = Model(cost=np.zeros(6), matrix=matrix, row_lower=limits, row_upper=limits, lower=-np.inf, integer=True)
        assert presolve(as_problem(model), Monitor(), integer=True).status is None


def test_a_row_of_integers_is_divided_and_rounded():
    reduced = reduce(GAIN, "0.4 x + 0.6 y + z <= 6.3; 14 x + 4 y + 6 z <= 67", "", "x y z").problem
    assert reduced.matrix().toarray().tolist() == [[2, 3, 5], [7, 2, 3]]
    assert reduced.row_upper.tolist() == [31, 33]


def test_a_big_m_shrinks_to_what_is_needed():
    rows = "x + y + z >= 30.5; x - 1e9 a <= 0; y - 1e9 b <= 0"
    reduced = reduce("500 a + 320 b + 2 x + 5 y + 40 z", rows, binaries="a b").problem
    assert abs(reduced.value).max() == 30.5


def test_a_sliver_of_a_big_m_still_needs_its_binary():
    presolved = reduce("x + 10 a", "x - 1e9 a <= 0", "x >= 0.01", binaries="a")
    assert presolved.restore_point(np.zeros(0)).tolist() == [0.01, 1]


def test_a_sum_of_integers_is_an_integer():
    rows = f"{CORE}; t - x - 2 y = 0; t + 0.5 z + u <= 8.7; t - z - u >= 1.5"
    presolved = reduce(GAIN + " + 0 t - u", rows, "2 <= t <= 7.5", "x y z")
    assert presolved.kept_columns[presolved.problem.integer == 0].tolist() == [4]


def test_pairs_merge_into_one_clique():
    pairs = "a + b <= 1; b + c <= 1; a + c <= 1; 3 a + 4 b + 6 c + 5 d + 2 e + 3 f <= 11"
    reduced = reduce("-3 a - 4 b - 6 c - 5 d - 2 e - 3.5 f", pairs, binaries="a b c d e f").problem
    assert reduced.rows == 2
    assert [1, 1, 1, 0, 0, 0] in reduced.matrix().toarray().tolist()


def test_a_binary_at_odds_with_all_of_a_partition_is_fixed():
    rows = "a + b + c = 1; a + d + e = 1; b + d + f = 1; c + d + g = 1; 2 a + 3 e + 5 f + 4 g + 7 h <= 12"
    assert 3 not in reduce("a + 2 b + 3 c - 9 d + e + 2 f - g - h", rows, binaries="a b c d e f g h").kept_columns


def test_a_set_that_another_covers_for_less_is_fixed():
    rows = "a + b + d >= 1; a + b + c >= 1; a + c + e >= 1; c + d + e >= 1"
    text = ("3 a + 3 b + 3.5 c + 2 d + 2 e", rows)
    assert 1 not in reduce(*text, binaries="a b c d e").kept_columns


def test_a_column_with_no_lower_bound_does_not_make_its_rival_useless():
    problem = problem_of(
        "5 x + 5 n + 2.2 k",
        "-3 <= x + n <= 3; 3 x + 3 n + 0.1 k >= -4.9",
        "-inf <= x <= 12; n free; -19 <= k <= 25",
        "n k",
    )
    outcome = solve_mip(problem, Options(), Monitor())
    assert problem.cost @ outcome.x == pytest.approx(-46.8)


def test_an_integer_is_not_traded_for_a_fraction():
    bounds = "1 <= x <= 3; -inf <= n <= 2; -1 <= k <= 2"
    problem = problem_of("-15 x - 15 n + 1.5 k", "13 <= 5 x + 5 n - 0.5 k <= 16", bounds, "n k")
    assert problem.cost @ solve_mip(problem, Options(), Monitor()).x == pytest.approx(-48)


def test_rows_that_push_each_other_for_ever_leave_sane_bounds():
    rows = "x + 1.5 n <= 1; 0.5 <= 1.5 x + n <= 1.5; 3 x + n >= 1"
    reduced = reduce("-2 n", rows, "-inf <= x <= 4; n >= 1", "n").problem
    bounds = np.r_[reduced.lower, reduced.upper]
    assert abs(bounds[np.isfinite(bounds)]).max() <= 1e8


@pytest.mark.parametrize("cut", ["1.5 a - b - 0.5 c + 2e-12 d <= -2e-12", "a + b + c + 2e-12 d <= -2e-12"])
def test_the_rounding_error_in_a_cut_fixes_nothing(cut):
    problem = problem_of("a + b + c - d", f"a - c <= 0; {cut}", binaries="a b c d")
    assert solve_mip(problem, Options(), Monitor()).x.tolist() == [0, 0, 0, 1]


def test_probing_finds_what_no_single_row_shows():
    rows = f"{CORE}; a - b <= 0; b - c <= 0; a + c <= 1; x - 2 a - 2 b + c <= 1"
    text = (GAIN + " - 9 a + b + 2 c", rows, "", "x y z", "a b c")
    assert 3 in reduce(*text, probe=False).kept_columns
    assert 3 not in reduce(*text).kept_columns


def test_a_cancelled_solve_is_not_presolved():
    cancel = threading.Event()
    cancel.set()
    problem = problem_of(GAIN, f"{CORE}; x <= 2")
    assert presolve(problem, Monitor(cancel=cancel)).problem is problem


def test_a_long_chain_beside_a_dense_row_collapses():
    """Sweeps would need one for each link, and the cap on effort would stop anything quadratic."""
    links = 60_000
    chain = sparse.eye_array(links, links + 1) - sparse.eye_array(links, links + 1, k=1)
    model = Model(
        cost=-np.ones(links + 1),
        matrix=sparse.vstack([chain, np.ones((1, links + 1))]),
        row_lower=np.r_[np.zeros(links), -np.inf],
        row_upper=np.r_[np.zeros(links), 2 * (links + 1)],
    )
    presolved = presolve(as_problem(model), Monitor())
    assert shape(presolved) == (0, 0)
    assert np.all(presolved.restore_point(np.zeros(0)) == 2)


def test_sorted_bounds_on_one_column_all_go():
    limits = np.arange(60_000, 0, -1)
    presolved = presolve(as_problem(Model(cost=[-1], matrix=np.ones((len(limits), 1)), row_upper=limits)), Monitor())
    assert presolved.restore_point(np.zeros(0)).tolist() == [1]


def test_a_chain_of_factors_stays_in_range():
    links = 2000
    chain = 0.5 * sparse.eye_array(links, links + 1) - sparse.eye_array(links, links + 1, k=1)
    rows = sparse.vstack([chain, np.ones((1, links + 1))])
    model = Model(cost=-np.ones(links + 1), matrix=rows, row_lower=0, row_upper=np.r_[np.zeros(links), 2])
    outcome = solve_lp(as_problem(model), Monitor())
    assert outcome.vertex.x[:3] == pytest.approx([1, 0.5, 0.25])


def test_implied_bounds_are_left_loose():
    reduced = reduce(GAIN, f"{CORE}; x + y >= -1").problem
    implied = np.array([33 / 7, 37 / 7, 31 / 5])
    assert np.all((1.01 * implied < reduced.upper) & (reduced.upper < 2 * implied))
