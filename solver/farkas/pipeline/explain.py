"""Everything that is added to a checked answer, within the time limit. What cannot be added is named in a warning.

Each analysis that most solves do without is imported where it is used, which keeps the start-up quick.
"""

from functools import cached_property

import numpy as np

from farkas.analysis.alternatives import has_alternative_optima
from farkas.analysis.corner import Corner
from farkas.analysis.ranges import compute_ranges
from farkas.analysis.shadow_prices import shadow_prices
from farkas.formats.common.wording import listed
from farkas.model import Model, beyond_plain, is_plain, objective_sign, quadratic_of
from farkas.model.status import Status
from farkas.model.variants import variant
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time, side_monitor
from farkas.parameters.analysis import (
    AUTO_PRICE_WORK,
    FULL_SENSITIVITY_ROWS,
    GRACE_SECONDS,
    MIN_SIDE_NODES,
    REPAIR_SHARE,
    SCENARIO_TIME_SHARE,
    SIDE_NODES_PER_NODE,
)
from farkas.pipeline.validate import Request
from farkas.pipeline.warnings import missing_certificate_note
from farkas.result.solution import Solution
from farkas.runner.linear import LinearSolve
from farkas.runner.retry import PROVED
from farkas.schema.options import Options


class Explainer:
    """The analyses of one solve, in order.

    `linear` is the solve of the model itself or, for an integer model, the optimum with its integers fixed.
    """

    def __init__(self, solution: Solution, linear: LinearSolve | None, options: Options, monitor: Monitor) -> None:
        self.solution, self.linear, self.options, self.monitor = solution, linear, options, monitor
        self.warn = solution.warnings.append

    def run(self, request: Request) -> None:
        """The quick parts come first, and the exact proof, which may take any time, comes last."""
        if quadratic_of(self.solution.model) is not None:
            self.run_without_basis(request, "a quadratic objective")
        elif not is_plain(self.solution.model):
            self.run_without_basis(request, f"a model with {beyond_plain(self.solution.model)}")
        else:
            self.run_plain(request)

    def run_plain(self, request: Request) -> None:
        solution = self.solution
        if solution.integers_fixed:
            with side_monitor(self.monitor, grace=GRACE_SECONDS) as overtime:
                self.add_sensitivity(overtime)
        elif solution.duals is not None:
            self.add_sensitivity(self.monitor)
        elif self.linear is None and solution.objective is not None:
            self.missing("Duals and ranges are")
        if request.scenarios:
            self.add_scenarios(request)
        self.add_rankings()
        if request.curves:
            self.add_curves(request)
        if request.steps is not None:
            from farkas import textbook

            self.monitor.enter("steps")
            solution.steps = textbook.work(solution.model, request.steps, self.monitor)
        if solution.status == Status.INFEASIBLE:
            self.add_causes()
        if self.options.exact:
            self.add_exact()

    def run_without_basis(self, request: Request, subject: str) -> None:
        solution = self.solution
        prices = "Duals and ranges are" if solution.duals is None else "Ranges and shadow prices are"
        for missing, is_wanted in (
            (prices, self.options.sensitivity != "none" and solution.status == Status.OPTIMAL),
            ("Curves are", bool(request.curves)),
            ("The exact answer is", self.options.exact),
            ("The proof is", self.options.proof == "full"),
        ):
            if is_wanted:
                self.warn(f"{missing} missing: that needs an optimal basis, and {subject} has none.")
        if request.scenarios:
            self.add_scenarios(request)
        self.add_rankings()
        if solution.status == Status.INFEASIBLE:
            self.add_causes()

    def add_rankings(self) -> None:
        solution, options = self.solution, self.options
        if options.solutions or options.solution_gap is not None:
            if solution.model.objectives or not solution.model.integer.any():
                self.warn("The list of solutions is missing: it needs integer variables, and a single objective.")
            elif solution.status == Status.INFEASIBLE:
                solution.solutions_complete = True
            elif solution.objective is None or solution.status == Status.SOLUTION_LIMIT:
                self.warn(f"The list of solutions is missing: there is no best, as the status is {solution.status}.")
            else:
                from farkas.analysis.next_best import add_next_best

                self.monitor.enter("solutions")
                with side_monitor(self.monitor) as side:
                    add_next_best(solution, options, side)
        if options.frontier and solution.status != Status.OPTIMAL:
            self.warn(f"The frontier is missing: it starts from an optimum, and the status is {solution.status}.")
        elif options.frontier:
            from farkas.analysis.frontier import trace_frontier

            self.monitor.enter("frontier")
            with side_monitor(self.monitor) as side:
                try:
                    solution.frontier, cause = trace_frontier(solution.model, options, side)
                    if not solution.frontier.complete:
                        self.missing("Part of the frontier is", cause)
                except UnfinishedError as error:
                    self.missing("The frontier is", error)

    @cached_property
    def corner(self) -> Corner:
        assert self.linear is not None and self.linear.outcome.vertex is not None
        return Corner(self.linear.problem, self.linear.outcome.vertex, np.asarray(self.linear.outcome.simplex.unit))

    def missing(self, subject: str, error: UnfinishedError | None = None) -> None:
        self.warn(f"{subject} missing: {self.cause(error)}.")

    def cause(self, error: UnfinishedError | None = None) -> str:
        if error is not None and error.args:
            return str(error)
        if not self.monitor.should_stop():
            return "the arithmetic was too unsafe"
        cancelled = self.monitor.stop_status() == Status.INTERRUPTED
        return "the solve was cancelled" if cancelled else "the time limit ran out"

    def add_sensitivity(self, monitor: Monitor) -> None:
        solution, level = self.solution, self.options.sensitivity
        if level == "none" or self.linear is None:
            return
        self.monitor.enter("sensitivity")
        sign = objective_sign(solution.model)
        full = level == "full" or (level == "auto" and self.linear.problem.rows <= FULL_SENSITIVITY_ROWS)
        ranges = compute_ranges(self.linear.problem, self.linear.outcome, monitor)
        if ranges is None:
            self.missing("Ranges and shadow prices are" if full else "Ranges are")
            return
        solution.cost_ranges = ranges.costs if sign > 0 else 0.0 - ranges.costs[:, ::-1]
        solution.rhs_ranges = ranges.limits
        solution.degenerate = bool(self.corner.stuck.any())
        try:
            found = has_alternative_optima(self.corner, self.linear.outcome.simplex, monitor)
            solution.alternative_optima = self.meaning_of_alternatives(found)
        except UnfinishedError as error:
            self.missing("Whether other optima exist is", error)
        try:
            if full:
                work = AUTO_PRICE_WORK if level == "auto" else np.inf
                solution.shadow_prices = sign * shadow_prices(self.corner, solution.rhs_ranges, work, monitor) + 0.0
        except UnfinishedError as error:
            self.missing("Shadow prices are", error)

    def meaning_of_alternatives(self, found: bool) -> bool | None:
        """With the integers fixed, other optima may lie out of sight."""
        if not self.solution.integers_fixed:
            return found
        return True if found and self.solution.status == Status.OPTIMAL else None

    def add_scenarios(self, request: Request) -> None:
        from farkas.analysis.scenarios import scenarios_with_values, solve_scenarios

        self.monitor.enter("scenarios")
        scenarios = self.solution.scenarios = list(
            solve_scenarios(self.solution, request.scenarios, self.options, self.monitor)
        )
        if open_ones := [scenario.name for scenario in scenarios if scenario.status not in PROVED]:
            self.warn(f"These scenarios were not solved to the end, as their status says: {listed(open_ones)}.")
        if len(scenarios) > (most := scenarios_with_values(self.solution.model)):
            self.warn(f"Values are missing after the first {most} scenarios: more would make the result too large.")

    def add_curves(self, request: Request) -> None:
        from farkas.analysis.curves.linear import trace_curve

        solution = self.solution
        if solution.duals is None or solution.objective is None:
            self.warn(f"Curves are missing: they start from an optimal basis, and the status is {solution.status}.")
            return
        self.monitor.enter("curves")
        cut_short: dict[str, list[str]] = {}
        for count, (curve, index) in enumerate(request.curves, 1):
            if curve.integers == "free" and solution.integers_fixed:
                from farkas.analysis.curves.integer import trace_integer_curve

                share = SCENARIO_TIME_SHARE if count < len(request.curves) else 1.0
                with side_monitor(self.monitor, share=share) as side:
                    traced, error = trace_integer_curve(solution, curve, index, self.options, side)
                    if error and side.should_stop() and not self.monitor.should_stop():
                        error = UnfinishedError("its share of the time ran out")
            else:
                traced, error = trace_curve(self.corner, solution, curve, index, self.monitor)
            solution.curves.append(traced)
            if error:
                cut_short.setdefault(self.cause(error), []).append(curve.constraint or curve.variable or "")
        for cause, names in cut_short.items():
            self.warn(f"Parts of the curves of {listed(names)} are missing: {cause}.")

    def add_causes(self) -> None:
        from farkas.analysis.conflict import find_conflict
        from farkas.analysis.repair import least_repair

        solution, model = self.solution, self.solution.model
        if model.logic:
            self.warn("There is no certificate: infeasibility rests on a search, and was not checked independently.")
        elif solution.multipliers is None:
            self.warn(
                missing_certificate_note(model, self.monitor.should_stop(), "bound" in solution.verification.checked)
            )
        node_limit = max(MIN_SIDE_NODES, SIDE_NODES_PER_NODE * self.monitor.nodes)
        self.monitor.enter("repair")
        with side_monitor(self.monitor, share=REPAIR_SHARE) as side:
            try:
                solution.repair = least_repair(model, node_limit, side)
            except UnfinishedError as error:
                self.warn(f"The repair is missing: {str(error) or 'none was found within its share of the time'}.")
        if solution.repair is not None and not solution.repair.least:
            self.warn("The repair works, but the search for a smaller one was cut short.")
        self.monitor.enter("conflict")
        with side_monitor(self.monitor) as side:
            solution.conflict = find_conflict(model, solution.multipliers, node_limit, side)
        if not solution.conflict.irreducible:
            cause = self.cause() if self.monitor.should_stop() else "some members could not be shown to be needed"
            self.warn(f"The conflict is infeasible, but it is not proved irreducible: {cause}.")

    def add_exact(self) -> None:
        from farkas.analysis.exact import exact_answer

        solution, linear = self.solution, self.linear
        if linear is None or linear.solution.status not in (*PROVED, Status.NUMERICAL_TROUBLE):
            self.warn(f"The exact answer is missing: there is no basis to prove, and the status is {solution.status}.")
            return
        self.monitor.enter("exact")
        try:
            check_time(self.monitor)
            exact = exact_answer(
                _within_own_bounds(linear.solution.model, solution.model), linear.outcome.basis, self.monitor
            )
        except UnfinishedError as error:
            self.missing("The exact answer is", error)
            return
        subject = "the model with its integers fixed at the answer" if solution.integers_fixed else "the model"
        if exact.status != linear.solution.status:
            self.warn(f"In exact arithmetic {subject} is {exact.status}. Floating point could not tell.")
        is_closed = not solution.integers_fixed or ("bound" in solution.verification.checked and solution.gap == 0)
        if exact.status == linear.solution.status and not is_closed:
            self.warn(
                "The point is proved exactly, but not that it is the best. `proof=full` with `mip_gap=0` tries that."
            )
        solution.exact = exact.model_copy(update={"bound_proved": exact.bound_proved and is_closed})


def _within_own_bounds(fixed: Model, original: Model) -> Model:
    """An integer that was fixed just outside its bounds, within the tolerances, must not pass an exact proof."""
    return variant(fixed, lower=np.maximum(fixed.lower, original.lower), upper=np.minimum(fixed.upper, original.upper))
