"""HiGHS's verdict on what Farkas says about an answer. Each function returns its complaints, in words."""

import numpy as np

import farkas
from tests.support.highs import Kind, loaded_highs

INTEGER_BOX = 100.0  # Stands for no bound, since HiGHS may search free integers for ever.
OVERRULED = "exact arithmetic overrules HiGHS"
TIGHT = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9, "presolve": "off"}


class Resolver:
    """Solves a linear model again with one limit or one cost moved."""

    def __init__(self, solution):
        self.model, self.solution = solution.model, solution
        self.highs = loaded_highs(self.model, **TIGHT)

    def limits(self, i, at=None):
        """Row i's limits with the one that moves set to `at`, or that limit itself."""
        lower, upper, activity = self.model.row_lower[i], self.model.row_upper[i], self.solution.activities[i]
        upper_moves = upper - activity <= activity - lower
        if at is None:
            return upper if upper_moves else lower
        return (at, at) if lower == upper else (lower, at) if upper_moves else (at, upper)

    def with_limit(self, i, at):
        lower, upper = self.limits(i, at)
        if lower > upper:
            return None
        self.highs.changeRowBounds(i, lower, upper)
        objective = self.optimum()
        self.highs.changeRowBounds(i, self.model.row_lower[i], self.model.row_upper[i])
        return objective

    def with_cost(self, j, at):
        self.highs.changeColCost(j, at)
        objective = self.optimum()
        self.highs.changeColCost(j, self.model.cost[j])
        return objective

    def optimum(self):
        self.highs.run()
        if self.highs.getModelStatus() not in (Kind.kOptimal, Kind.kInfeasible, Kind.kUnbounded):
            self.highs.clearSolver()
            self.highs.run()
        self.duals = self.highs.getSolution().row_dual
        return self.highs.getObjectiveValue() if self.highs.getModelStatus() == Kind.kOptimal else None


def shadow_price_complaints(solution, rows=None, steps=(1e-3, 1e-4, 1e-5, 1e-6)):
    """A slope is right if HiGHS has it as its dual a small step away. The next bend may be near, so steps shrink."""
    resolver, complaints = Resolver(solution), []
    for i in range(len(solution.activities)) if rows is None else rows:
        limit = resolver.limits(i)
        for way, slope in zip((1, -1), solution.shadow_prices[i], strict=True):
            seen = []
            for step in steps if np.isfinite(limit) else ():
                at = limit + way * step
                feasible = resolver.with_limit(i, at) is not None
                seen.append(resolver.duals[i] if feasible else np.nan)
                if np.isclose(seen[-1], slope, rtol=1e-6, atol=1e-7, equal_nan=True):
                    break
            else:
                if seen or slope != 0:
                    complaints.append(f"{solution.model.constraint_names[i]} going {way:+}: {slope}, HiGHS {seen}")
    return complaints


def curve_complaints(solution, curve, most_probes=40):
    """Each point, each midpoint (which a missed bend would spoil), and a point past each end."""
    model, resolver = solution.model, Resolver(solution)
    if curve.constraint is not None:
        index, solve_at = model.constraint_names.index(curve.constraint), resolver.with_limit
    else:
        index, solve_at = model.variable_names.index(curve.variable), resolver.with_cost
    points = [(point.at, point.objective) for point in curve.points]
    probes = [tuple(np.mean(points[k : k + 2], axis=0)) for k in range(len(points) - 1)] + points[1:-1]
    probes = probes[:: 1 + len(probes) // most_probes]
    for end, way, (at, objective) in ((curve.below, -1, points[0]), (curve.above, 1, points[-1])):
        step = way * (1 + abs(at))
        if end.kind == "linear":
            probes += [(at, objective), (at + 10 * step, objective + 10 * step * end.slope)]
        elif end.kind != "not_traced":
            probes.append((at + 1e-3 * step, None))
    complaints = []
    for at, objective in probes:
        seen = solve_at(index, at)
        if (seen is None) != (objective is None) or (seen is not None and not np.isclose(seen, objective, 1e-6, 1e-6)):
            complaints.append(f"{curve.constraint or curve.variable} at {at}: {objective}, HiGHS {seen}")
    return complaints


def conflict_complaints(model, conflict):
    """The members alone must be infeasible, and feasible without any one of them."""
    rows = [model.constraint_names.index(name) for name in conflict.constraints]
    far = INTEGER_BOX if conflict.integrality else np.inf
    limits = {"lower": np.full(len(model.cost), -far), "upper": np.full(len(model.cost), far)}
    bounds = [(model.variable_names.index(bound.variable), bound.side) for bound in conflict.bounds]
    for j, side in bounds:
        limits[side][j] = getattr(model, side)[j]
    core = model.replace(
        cost=np.zeros_like(model.cost),
        matrix=model.matrix[rows],
        row_lower=model.row_lower[rows],
        row_upper=model.row_upper[rows],
        constraint_names=conflict.constraints,
        integer=model.integer & conflict.integrality,
        **limits,
    )
    highs = loaded_highs(core, presolve="on" if conflict.integrality else "off")
    complaints = _unless(highs, False, "the conflict is feasible", core)
    for i, name in enumerate(conflict.constraints):
        highs.changeRowBounds(i, -np.inf, np.inf)
        complaints += _unless(highs, True, f"{name} is not needed", core)
        highs.changeRowBounds(i, core.row_lower[i], core.row_upper[i])
    for j, side in bounds:
        highs.changeColBounds(j, *((-far, core.upper[j]) if side == "lower" else (core.lower[j], far)))
        complaints += _unless(highs, True, f"the {side} bound of {model.variable_names[j]} is not needed", core)
        highs.changeColBounds(j, core.lower[j], core.upper[j])
    return complaints


def _is_feasible(highs):
    """None if HiGHS cannot tell. Only a feasible point is believed from a warm start."""
    highs.run()
    if highs.getModelStatus() == Kind.kOptimal:
        return True
    for solver, presolve in (("choose", "on"), ("choose", "off"), ("ipm", "off")):
        highs.clearSolver()
        highs.setOptionValue("solver", solver)
        highs.setOptionValue("presolve", presolve)
        highs.run()
        highs.setOptionValue("solver", "choose")
        if highs.getModelStatus() in (Kind.kOptimal, Kind.kInfeasible):
            return highs.getModelStatus() == Kind.kOptimal
    return None


def _unless(highs, feasible, complaint, model):
    """HiGHS can be wrong about an ill-conditioned model. Where exact arithmetic says so, the complaint is marked."""
    if _is_feasible(highs) == feasible:
        return []
    lp = highs.getLp()
    asked = model.replace(lower=lp.col_lower_, upper=lp.col_upper_, row_lower=lp.row_lower_, row_upper=lp.row_upper_)
    exact = farkas.solve(asked, exact=True, sensitivity="none").exact
    return [f"{OVERRULED}: {complaint}" if exact and (exact.status == "optimal") == feasible else complaint]


def repaired(model, repair):
    limits = {field: getattr(model, field).copy() for field in ("lower", "upper", "row_lower", "row_upper")}
    for relaxation in repair.constraints:
        limits[f"row_{relaxation.side}"][model.constraint_names.index(relaxation.name)] = relaxation.relaxed_limit
    for relaxation in repair.bounds:
        limits[relaxation.side][model.variable_names.index(relaxation.name)] = relaxation.relaxed_limit
    return model.replace(**limits)


def repair_complaints(model, repair):
    mended = repaired(model, repair).replace(cost=np.zeros_like(model.cost))
    return _unless(loaded_highs(mended), True, "the repaired model is infeasible", mended)
