"""The answer itself: what was found and checked, and the value of each variable and constraint."""

from collections.abc import Iterator

from farkas.formats.reports.document import Cell, Facts, Section, Sentences, Table, counted
from farkas.formats.reports.limits import standings
from farkas.model import Model, columns_of, quadratic_of
from farkas.model.status import Status
from farkas.schema.result import Result, Stats, Verification

PROVED = {
    Status.OPTIMAL: "An optimal solution was found.",
    Status.INFEASIBLE: "No values of the variables meet every constraint.",
    Status.UNBOUNDED: "The objective improves without end. The values below are one feasible point.",
    Status.CUTOFF: "No solution is better than the cutoff.",
}
STOPPED = {
    Status.TIME_LIMIT: "The time ran out",
    Status.ITERATION_LIMIT: "The iteration limit was reached",
    Status.NODE_LIMIT: "The node limit was reached",
    Status.SOLUTION_LIMIT: "The solution limit was reached",
    Status.INTERRUPTED: "The solve was stopped",
    Status.NUMERICAL_TROUBLE: "Rounding errors ended the solve",
}


def overview(result: Result, model: Model) -> Iterator[Section]:
    searched = bool(model.integer.any() or model.logic) or result.status != Status.OPTIMAL
    facts: list[tuple[str, Cell]] = [
        ("Status", result.status.value),
        ("Objective", result.objective),
        ("Exact objective", result.exact.objective if result.exact else None),
        ("Best bound", result.best_bound if searched else None),
        ("Relative gap", result.gap if searched else None),
        ("Model", _size(model)),
        ("Checked", _checks(result.verification)),
        ("Proof", _proof(result, model)),
        ("Work", _work(result.stats)),
    ]
    yield Section("Answer", [_verdict(result), Facts(facts)])
    if warnings := [*result.verification.failures, *result.warnings]:
        yield Section("Warnings", [Sentences(warnings)])


def point(result: Result, model: Model) -> Iterator[Section]:
    if not result.variables:
        return
    columns = zip(result.variables, model.lower.tolist(), model.upper.tolist(), model.integer.tolist(), strict=True)
    semis = {each.name: "semi-" for each in model.logic if each.type == "semicontinuous"}
    variables = [
        (variable.name, variable.value, lower, upper, semis.get(variable.name, "") + kind)
        for variable, lower, upper, whole in columns
        for kind in ["integer" if whole else "continuous"]
    ]
    yield Section("Variables", [Table(["Variable", "Value", "Lower bound", "Upper bound", "Type"], variables)])
    if result.constraints:
        switched = {each.name for each in model.logic if each.type == "indicator"}
        constraints = [
            (row.constraint.name, row.constraint.activity, row.lower, row.upper, row.constraint.slack, status)
            for row in standings(result, model)
            for is_off in [row.constraint.slack is None and row.constraint.name in switched]
            for status in ["switched off" if is_off else "binding" if row.binding else "not binding"]
        ]
        headings = ["Constraint", "Activity", "Lower limit", "Upper limit", "Slack", "Status"]
        yield Section("Constraints", [Table(headings, constraints)])


def _verdict(result: Result) -> str:
    if result.status in STOPPED:
        if not result.variables:
            return f"{STOPPED[result.status]} before a feasible point was found."
        return f"{STOPPED[result.status]}. The values below are the best found, and are not proved optimal."
    ties = {True: " Other solutions are just as good.", False: " No other solution is as good.", None: ""}
    return PROVED[result.status] + ties[result.alternative_optima]


def _size(model: Model) -> str:
    rows, columns = columns_of(model).shape
    integers = f" ({model.integer.sum():,} integer)" if model.integer.any() else ""
    objective = "" if quadratic_of(model) is None else " a quadratic objective"
    objective += f" {counted(len(model.objectives), 'objective')}" if model.objectives else ""
    logic = f", {counted(len(model.logic), 'logical constraint')}" if model.logic else ""
    return f"{model.sense}{objective}; {counted(columns, 'variable')}{integers}, {counted(rows, 'constraint')}{logic}"


def _checks(verification: Verification) -> str:
    if not verification.checked:
        return "nothing"
    checks = ", ".join(verification.checked).replace("_", " ").replace("farkas", "Farkas")
    return f"{checks}: {'passed' if verification.passed else 'FAILED'}"


def _proof(result: Result, model: Model) -> str | None:
    subject = "Infeasibility" if result.status == Status.INFEASIBLE else "The bound"
    if "bound" in result.verification.checked:
        return f"{subject} was proved in exact arithmetic."
    rests_on_search = result.best_bound is not None or (
        result.status == Status.INFEASIBLE and not result.verification.checked
    )
    is_searched = model.integer.any() or (model.logic and "duality_gap" not in result.verification.checked)
    return f"{subject} was not checked independently." if is_searched and rests_on_search else None


def _work(stats: Stats) -> str:
    work = {"iteration": stats.iterations, "node": stats.nodes, "cut": sum(stats.cuts.values())}
    counts = [counted(count, noun) for noun, count in work.items() if count or noun == "iteration"]
    return f"{', '.join(counts)}, {stats.solve_seconds + stats.analysis_seconds:.4f} s"
