"""Warnings about the model itself."""

import numpy as np

from farkas.formats.common.wording import quote
from farkas.model import Model, columns_of, quadratic_of
from farkas.parameters.analysis import WIDE_SPAN
from farkas.verify.certificates import crossed_limits


def scaling_notes(model: Model) -> list[str]:
    notes = []
    magnitudes = abs(columns_of(model).value)
    if magnitudes.max(initial=1.0) >= WIDE_SPAN * magnitudes.min(initial=1.0):
        notes.append(_worst_row(model))
    if quadratic_of(model) is None and 0 < (largest := abs(model.cost).max(initial=0.0)) <= 1 / WIDE_SPAN:
        notes.append(f"The objective is badly scaled: its largest cost is {largest:.3g}. Smaller units would help.")
    return notes


def _worst_row(model: Model) -> str:
    rows, magnitudes = columns_of(model).index, abs(columns_of(model).value)
    largest, smallest = np.ones(len(model.row_lower)), np.ones(len(model.row_lower))
    np.maximum.at(largest, rows, magnitudes)
    np.minimum.at(smallest, rows, magnitudes)
    worst = int((np.log(largest) - np.log(smallest)).argmax())
    own = magnitudes[rows == worst]
    return (
        f"The model is badly scaled: its coefficients' sizes are {magnitudes.min():.3g} to {magnitudes.max():.3g}. "
        f"The worst row is {quote(model.constraint_names[worst])}, with {own.min():.3g} to {own.max():.3g}. "
        "Units that bring them nearer to 1 make every answer safer."
    )


def missing_certificate_note(model: Model, was_stopped: bool, is_proved: bool) -> str:
    """Why an infeasible model comes with no multipliers."""
    columns, rows = crossed_limits(model)
    if rows.any():
        i = rows.argmax()
        cause = _crossed(
            f"constraint {quote(model.constraint_names[i])}", "limit", model.row_lower[i], model.row_upper[i]
        )
    elif columns.any():
        j = columns.argmax()
        cause = _crossed(f"variable {quote(model.variable_names[j])}", "bound", model.lower[j], model.upper[j])
    elif is_proved:
        cause = "it rests on integrality, and was proved in exact arithmetic instead"
    elif was_stopped:
        return "There is no certificate: no time was left to look for one, so infeasibility was not checked."
    else:
        cause = "it rests on integrality, and was not checked independently"
    return f"There is no certificate, as no row multipliers can prove this infeasibility: {cause}."


def _crossed(subject: str, kind: str, lower: float, upper: float) -> str:
    if lower > upper:
        return f"{subject} has crossed {kind}s, with its lower {kind} {lower:.15g} above its upper {kind} {upper:.15g}"
    return f"integer {subject} has no whole number between its bounds {lower:.15g} and {upper:.15g}"
