"""An LP file as a model, with a warning for each reading on which solvers differ."""

import re
from collections.abc import Sequence

import numpy as np

from farkas.formats.common.assembly import among, filled, given_or, redefinition_warnings, repetition_warnings, totals
from farkas.formats.common.decimals import add, matrix_of_triplets
from farkas.formats.common.draft import Draft
from farkas.formats.common.names import with_default_names
from farkas.formats.common.pasted import plain_lp
from farkas.formats.common.wording import listed
from farkas.formats.lp.parser import LpParser
from farkas.formats.lp.slips import name_slips, text_slips
from farkas.model import NO_LIMIT, Model
from farkas.model.arrays import Floats, Mask
from farkas.model.limits import SizeLimits

# The first line's comment, as CPLEX, Gurobi, GLPK and PuLP write it.
_MODEL_NAME = re.compile(rb"(?:\\ENCODING\S*\n)?\\ ?(?:Problem name:|Model) +([^\n]*)|\\\* (?:Problem: )?(\S+) \*\\")
_GLPK_CONSTANT = re.compile(rb"\n\\\* constant term = (-?\d+\.?\d*(?:e[-+]\d+)?) \*\\")


def read_lp(text: bytes, limits: SizeLimits) -> Model:
    text = plain_lp(text)
    parser = LpParser(text, limits)
    parser.run()
    draft, rows, terms = parser.draft, parser.draft.rows, parser.draft.matrix
    names, row_names = draft.columns.names(), with_default_names(rows.names())

    term_columns, cost_columns = filled(terms.column, terms), filled(draft.costs.column, draft.costs)
    matrix, repeated_rows = matrix_of_triplets(
        filled(terms.row, terms), term_columns, filled(terms.value, terms), (rows.count, len(names))
    )
    cost, repeated_costs = totals(cost_columns, filled(draft.costs.value, draft.costs), len(names))
    # The objective's row is −1, so its constant comes first.
    constants, _ = totals(
        filled(draft.constants.row, draft.constants) + 1, filled(draft.constants.value, draft.constants), rows.count + 1
    )
    lower, upper, warnings = _bounds(draft, names)
    warnings += name_slips(draft, names, used_once=np.diff(matrix.start) + (cost != 0) <= 1)
    warnings += text_slips(draft, names, text)
    if strays := names[parser.columns_in_sums :]:
        warnings.append(
            f"Neither the objective nor any constraint holds {listed(strays)}. Each was added as a variable; "
            "some solvers ignore it. Is the name misspelt?"
        )
    warnings += repetition_warnings(row_names, repeated_rows, repeated_costs)
    if moved := among(row_names, constants[1:] != 0):
        warnings.append(
            f"A constant stands beside the variables in {moved}. It was moved to the other side; "
            "some solvers drop it, or refuse the file."
        )
    if comment := _GLPK_CONSTANT.search(text):
        constants[:1] = add(constants[:1], np.array([float(comment[1])]))
        warnings.append(
            f"GLPK wrote the objective's constant, {comment[1].decode()}, as a comment. It was added to the objective; "
            "other solvers leave it out."
        )
    title = _MODEL_NAME.match(text)
    return Model(
        name=(title[1] or title[2] or b"").decode().strip() if title else "",
        sense="maximize" if parser.maximize else "minimize",
        objective_constant=constants[0],
        cost=cost,
        matrix=matrix,
        lower=lower,
        upper=upper,
        integer=filled(draft.columns.kind, draft.columns) != ord("C"),
        row_lower=_moved(given_or(filled(rows.lower, rows), -np.inf), constants[1:]),
        row_upper=_moved(given_or(filled(rows.upper, rows), np.inf), constants[1:]),
        variable_names=names,
        constraint_names=row_names,
        warnings=warnings,
    )


def _moved(limits: Floats, constants: Floats) -> Floats:
    return add(limits, np.where(abs(limits) < NO_LIMIT, -constants, 0.0)) if constants.any() else limits


def _bounds(draft: Draft, names: Sequence[str]) -> tuple[Floats, Floats, list[str]]:
    columns = draft.columns
    given_lower = filled(columns.lower, columns)
    lower, upper = given_or(given_lower, 0.0), given_or(filled(columns.upper, columns), np.inf)
    warnings = redefinition_warnings(columns, names)
    if negative := among(names, np.isnan(given_lower) & (upper < 0)):
        warnings.append(
            f"The upper bound of {negative} is negative, and no lower bound is given. The lower bound stays 0, which "
            "makes the model infeasible; some solvers remove it. To do so, write -inf <= x <= -1."
        )
    binary: Mask = filled(columns.kind, columns) == ord("B")
    if binary.any():
        unusual = (lower != 0) | ((upper != 1) & (upper < NO_LIMIT))
        if bounded := among(names, binary & unusual):
            warnings.append(
                f"Binary variables have bounds of their own: {bounded}. Both those bounds and 0 to 1 were applied; "
                "some solvers apply only one or the other."
            )
        lower, upper = np.where(binary, np.maximum(lower, 0), lower), np.where(binary, np.minimum(upper, 1), upper)
    return lower, upper, warnings
