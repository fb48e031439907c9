import pulp
import pytest

from farkas_client import FarkasSolver, ModelError, OptionWarning
from tests.support.jobs import endless

pytestmark = pytest.mark.usefixtures("by_environment")


def brewery(sense=pulp.LpMaximize, corn=480, kind=pulp.LpContinuous):
    problem = pulp.LpProblem("brewery", sense)
    ale, beer, stout = (problem.add_variable(name, 0, cat=kind) for name in ("ale", "beer", "stout"))
    rows = [5 * ale + 15 * beer + 10 * stout <= corn, 4 * ale + 4 * beer + 4 * stout <= 160, ale + beer >= 10]
    problem += -sense * (13 * ale + 23 * beer + 15 * stout + 5)
    for row in rows:
        problem += row
    return problem, [ale, beer, stout], rows


@pytest.mark.parametrize("sense", [pulp.LpMaximize, pulp.LpMinimize])
def test_values_duals_and_slacks_in_the_problems_own_sense(sense):
    problem, variables, rows = brewery(sense)
    solver = FarkasSolver()
    assert problem.solve(solver) == pulp.LpStatusOptimal and problem.sol_status == pulp.LpSolutionOptimal
    assert problem.objective.value() == pytest.approx(-sense * 805) == solver.result.objective
    assert [variable.value() for variable in variables] == pytest.approx([12, 28, 0])
    assert [-sense * variable.dj for variable in variables] == pytest.approx([0, 0, -3])
    assert [-sense * row.pi for row in rows] == pytest.approx([1, 2, 0])
    assert [row.slack for row in rows] == pytest.approx([0, 0, -30])


def test_an_infeasible_solve_leaves_no_old_values():
    problem, variables, rows = brewery()
    problem.solve(FarkasSolver())
    problem += variables[0] >= 100
    assert problem.solve(FarkasSolver()) == pulp.LpStatusInfeasible
    assert variables[0].value() is rows[0].pi is None


def test_no_objective_and_no_bound():
    problem = pulp.LpProblem()
    x = problem.add_variable("x")
    problem += x <= -2
    assert problem.solve(FarkasSolver()) == pulp.LpStatusOptimal and x.value() <= -2
    problem.setObjective(1 * x)
    assert problem.solve(FarkasSolver()) == pulp.LpStatusUnbounded


def test_integers_their_relaxation_and_a_warm_start():
    problem, (ale, _, _), _ = brewery(corn=483, kind=pulp.LpInteger)
    problem.solve(FarkasSolver(mip=False))
    assert ale.value() == pytest.approx(11.7)
    solver = FarkasSolver(warmStart=True, gapRel=0, timeLimit=30)
    problem.solve(solver)
    assert ale.value() == 12 and any("start" in warning for warning in solver.result.warnings)


def test_a_point_found_at_a_limit():
    split, problem = endless(), pulp.LpProblem()
    kinds = {each["name"]: pulp.LpBinary if "type" in each else pulp.LpContinuous for each in split["variables"]}
    x = {name: problem.add_variable(name, 0, cat=kind) for name, kind in kinds.items()}
    problem += pulp.lpSum(each.get("cost", 0) * x[each["name"]] for each in split["variables"])
    for row in split["constraints"]:
        problem += pulp.lpSum(weight * x[name] for name, weight in row["terms"].items()) == row["equals"]
    problem.solve(FarkasSolver(maxNodes=20))
    assert problem.sol_status == pulp.LpSolutionIntegerFeasible and problem.valid(1e-6)


@pytest.mark.parametrize(("name", "value"), [("strong", 4), ("threads", 0)])
def test_an_option_for_another_solver_gives_a_warning(name, value):
    with pytest.warns(OptionWarning, match=f"{name}={value}") as caught:
        brewery()[0].solve(FarkasSolver(**{name: value}))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(("kind", "best"), [("sos1", 9), ("sos2", 16)])
def test_special_ordered_sets_hold(kind, best):
    problem = pulp.LpProblem(sense=pulp.LpMaximize)
    x = [problem.add_variable(name, 0, upper) for name, upper in zip("abc", (5, 7, 9), strict=True)]
    problem += pulp.lpSum(x)
    getattr(problem, kind)["one"] = dict(zip(x, (1, 2, 3), strict=True))
    problem.solve(FarkasSolver())
    assert pulp.value(problem.objective) == best


def test_an_unknown_category_is_not_taken_for_continuous():
    problem = brewery()[0]
    ale = problem.variables()[0]
    ale.cat = "integer"
    with pytest.raises(ModelError, match=f"variable '{ale.name}': the category 'integer'"):
        problem.solve(FarkasSolver())


def test_pulp_knows_the_solver_and_can_store_it():
    assert "FarkasSolver" in pulp.listSolvers()
    stored = FarkasSolver("local", "secret", timeLimit=5).toDict()
    assert "secret" not in str(stored)
    assert pulp.getSolverFromDict(stored).toDict() == stored and stored["server"] == "local"


@pytest.mark.filterwarnings("error::farkas_client.OptionWarning")
def test_names_that_collide_a_log_file_and_an_absolute_gap(tmp_path):
    problem = pulp.LpProblem(sense=pulp.LpMaximize)
    first, second = problem.add_variable("a-1", 0, 2), problem.add_variable("a+1", 0, 3.5, pulp.LpInteger)
    problem += first + second
    assert problem.solve(FarkasSolver(logPath=tmp_path / "log", gapAbs=0.1)) == pulp.LpStatusOptimal
    assert (first.value(), second.value()) == (2, 3) and "optimal" in (tmp_path / "log").read_text()
