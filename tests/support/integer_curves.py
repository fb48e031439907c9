"""What is wrong with a curve whose integers are free, by the word of an oracle."""

import numpy as np

from farkas import Model, Status
from farkas.model import objective_sign
from tests.support.highs import solve_with_highs

BESIDE = 1e-3  # How far to each side of a breakpoint the oracle is asked, relatively: well clear of its tolerances.
STRICT = {"mip_feasibility_tolerance": 1e-9, "primal_feasibility_tolerance": 1e-9}
WORKSHOP = Model(
    cost=[8, 5],
    matrix=[[1, 1], [9, 5]],
    row_upper=[6, 45],
    integer=True,
    sense="maximize",
    variable_names=["tables", "chairs"],
    constraint_names=["labour", "wood"],
)


def by_highs(model):
    status, objective = solve_with_highs(model, **STRICT)
    return objective if status == Status.OPTIMAL else None


def moved(model, curve, at):
    """The model with the curve's limit or cost at `at`."""
    if curve.variable is not None:
        return model.replace(cost=np.where(np.array(model.variable_names) == curve.variable, at, model.cost))
    row = np.array(model.constraint_names) == curve.constraint
    lower, upper = (
        np.where(row & (limits == curve.current), at, limits) for limits in (model.row_lower, model.row_upper)
    )
    return model.replace(row_lower=lower, row_upper=upper)


def on_piece(piece, at):
    share = (at - piece.from_) / (piece.to - piece.from_) if piece.to > piece.from_ else 0
    return piece.start + share * (piece.end - piece.start)


def claim(model, curve, at):
    """The objective that the curve gives at `at`; None if it says that there is none, and NaN if it does not say."""
    if any((part.from_ is None or part.from_ <= at) and (part.to is None or at <= part.to) for part in curve.unsettled):
        return np.nan
    if values := [on_piece(piece, at) for piece in curve.pieces if piece.from_ <= at <= piece.to]:
        return min(values, key=lambda value: objective_sign(model) * value)
    if curve.pieces and at < curve.pieces[0].from_ and curve.below.kind == "linear":
        return curve.pieces[0].start + curve.below.slope * (at - curve.pieces[0].from_)
    if curve.pieces and at > curve.pieces[-1].to and curve.above.kind == "linear":
        return curve.pieces[-1].end + curve.above.slope * (at - curve.pieces[-1].to)
    return None


def integer_curve_complaints(solution, curve, window, oracle=by_highs, beside=BESIDE):
    """Asks at each breakpoint, on both sides of it, within each piece and each gap, and far past an endless end."""
    model, (low, high) = solution.model, window
    ends = np.unique([point.at for point in curve.points] + [at for at in window if np.isfinite(at)] + [curve.current])
    aside = beside * np.maximum(abs(ends), 1)
    far = [ends[0] - 37.3 * (1 + abs(ends[0])), ends[-1] + 37.3 * (1 + abs(ends[-1]))]
    complaints = []
    for at in [*ends, *(ends - aside), *(ends + aside), *((ends[1:] + ends[:-1]) / 2), *far]:
        said = claim(model, curve, at)
        kind = (curve.below if at < low else curve.above).kind
        if not (low <= at <= high or kind in ("infeasible", "unbounded")) or (said is not None and np.isnan(said)):
            continue
        if not low <= at <= high and not curve.pieces:
            continue
        seen = oracle(moved(model, curve, at))
        if (seen is None) != (said is None) or (seen is not None and not np.isclose(seen, said, 1e-6, 1e-6)):
            complaints.append(f"{curve.constraint or curve.variable} at {at}: {said}, and the oracle has {seen}")
    for piece in curve.pieces:
        middle = (piece.from_ + piece.to) / 2
        plan = np.array([piece.changed.get(name, value) for name, value in solution.values.items()])
        bounds = {side: np.where(model.integer, plan, getattr(model, side)) for side in ("lower", "upper")}
        seen = by_highs(moved(model, curve, middle).replace(integer=False, **bounds))
        if seen is None or not np.isclose(seen, on_piece(piece, middle), 1e-6, 1e-6):
            complaints.append(f"the plan of {piece} gives {seen}")
    return complaints
