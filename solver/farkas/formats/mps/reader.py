"""An MPS file as a model, with a warning for each reading on which solvers differ."""

import re
from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np

from farkas.formats.common.assembly import among, filled, given_or, redefinition_warnings, repetition_warnings, totals
from farkas.formats.common.decimals import add, matrix_of_triplets
from farkas.formats.common.draft import Catalog
from farkas.formats.common.encoding import line_at
from farkas.formats.common.pasted import plain_mps
from farkas.formats.common.wording import at_line, listed, quote, suggestion
from farkas.formats.mps import faults
from farkas.formats.mps.parser import MpsParser
from farkas.formats.mps.quadratic import read_quadratic
from farkas.model import NO_LIMIT, Model, Sense
from farkas.model.arrays import Floats
from farkas.model.errors import LimitError, ModelError
from farkas.model.limits import SizeLimits

_PULP_MAXIMIZE = re.compile(rb"^[ \t]*\*[ \t]*SENSE[ \t]*:[ \t]*Max", re.IGNORECASE | re.MULTILINE)
_FIRST_WORD = re.compile(rb"\n[ \t\f\v]*+([^\s*]\S*)")
_LATE_SECTION = re.compile(
    rb"\n(%b)\s" % "|".join([*faults.UNSUPPORTED_SECTIONS, *faults.QUADRATIC_SECTIONS]).encode(), re.IGNORECASE
)


def read_mps(text: bytes, limits: SizeLimits) -> Model:
    text = plain_mps(text)
    try:
        parser = _parsed(text, limits)
    except LimitError:
        raise
    except ModelError:
        from farkas.formats.mps import logic

        if not logic.SIGNS.search(text):
            raise
    else:
        return _model(parser, limits)
    taker = logic.LogicTaker(text)
    model = taker.finish(_model(_parsed(taker.text, limits), limits))
    return taker.extras.joined_to(model, limits)


def _model(parser: MpsParser, limits: SizeLimits) -> Model:
    draft, rows, terms = parser.draft, parser.draft.rows, parser.draft.matrix
    kept = filled(rows.kind, rows) != ord("N")
    names, every_row_name = draft.columns.names(), rows.names()
    row_names = list(compress(every_row_name, kept.tolist()))
    limits.check("rows", len(row_names))

    row_numbers = np.cumsum(kept, dtype=np.int32) - 1
    matrix, repeated_rows = matrix_of_triplets(
        row_numbers[filled(terms.row, terms)],
        filled(terms.column, terms),
        filled(terms.value, terms),
        (len(row_names), len(names)),
    )
    cost, repeated_costs = totals(
        filled(draft.costs.column, draft.costs), filled(draft.costs.value, draft.costs), len(names)
    )
    rhs = given_or(np.asarray(parser.rhs), 0.0)
    row_lower, row_upper = _row_limits(filled(rows.kind, rows)[kept], rhs[kept], np.asarray(parser.span)[kept])
    constant = 0.0 - rhs[parser.objective] if parser.objective >= 0 else 0.0
    lower, upper, warnings = _bounds(draft.columns, names)
    sense, sense_warnings = _sense(parser)
    warnings += [*sense_warnings, *_objective_warnings(parser, every_row_name, constant), *_layout_warnings(parser)]
    if strays := names[parser.listed_columns :]:
        hint = suggestion(strays[0], names[: parser.listed_columns]) or "."
        sections = f"BOUNDS or {parser.quadratic_heading}" if parser.quadratic_line else "BOUNDS"
        warnings.append(
            f"{sections} names {listed(strays)}, which COLUMNS does not. Each was added as a variable in no "
            f"constraint; some solvers ignore it, or refuse the file{hint}"
        )
    warnings += repetition_warnings(row_names, repeated_rows, repeated_costs)
    quadratic, quadratic_warnings = read_quadratic(parser, names)
    return Model(
        name=parser.name,
        sense=sense,
        objective_constant=constant,
        cost=cost,
        quadratic=quadratic,
        matrix=matrix,
        lower=lower,
        upper=upper,
        integer=filled(draft.columns.kind, draft.columns) != ord("C"),
        row_lower=row_lower,
        row_upper=row_upper,
        variable_names=names,
        constraint_names=row_names,
        warnings=warnings + quadratic_warnings,
    )


def _parsed(text: bytes, limits: SizeLimits) -> MpsParser:
    """Read as free form, and failing that by fixed columns. If both fail, the one that got further is right."""
    faults: list[tuple[int, ModelError]] = []
    for fixed in (False, True):
        parser = MpsParser(text, limits, fixed)
        try:
            parser.run()
        except LimitError:
            raise
        except ModelError as error:
            faults.append((parser.fields.line, error))
        else:
            return parser
    line, fault = max(faults, key=lambda fault: fault[0])
    if "cut short" not in str(fault) and line == line_at(text, len(text.rstrip())) and b"ENDATA" not in text[-100:]:
        raise ModelError(f"{fault} (the file ends here without ENDATA, so it may be cut short)")
    raise fault


def _row_limits(kind: Floats, rhs: Floats, span: Floats) -> tuple[Floats, Floats]:
    lower = np.where(kind == ord("L"), -np.inf, rhs)
    upper = np.where(kind == ord("G"), np.inf, rhs)
    ranged = ~np.isnan(span) & (abs(rhs) < NO_LIMIT)
    if ranged.any():
        width = np.where(abs(span) < NO_LIMIT, abs(span), np.inf)
        downwards = ranged & ((kind == ord("L")) | ((kind == ord("E")) & (span < 0)))
        upwards = ranged & ~downwards
        lower[downwards] = add(rhs[downwards], -width[downwards])
        upper[upwards] = add(rhs[upwards], width[upwards])
    return lower, upper


def _bounds(columns: Catalog, names: Sequence[str]) -> tuple[Floats, Floats, list[str]]:
    lower, upper = filled(columns.lower, columns), filled(columns.upper, columns)
    no_lower, no_upper = np.isnan(lower), np.isnan(upper)
    marked = filled(columns.kind, columns) == ord("M")
    freed, binary = no_lower & (upper < 0), marked & no_lower & no_upper
    warnings = redefinition_warnings(columns, names)
    if chosen := among(names, freed):
        warnings.append(
            f"The upper bound of {chosen} is negative, and no lower bound is given. The lower bound was removed; "
            "some solvers keep it at 0. An LO or MI bound settles it."
        )
    if chosen := among(names, binary):
        warnings.append(
            f"Integer variables have no entry in BOUNDS: {chosen}. They were taken as binary; "
            "some solvers give them no upper bound. A PL or BV bound settles it."
        )
    if chosen := among(names, marked & ~no_lower & no_upper):
        warnings.append(
            f"Integer variables have only a lower bound: {chosen}. They were given no upper bound; "
            "some solvers give them an upper bound of 1. A PL or UP bound settles it."
        )
    if chosen := among(names, ~marked & (lower == -np.inf) & no_upper):
        warnings.append(
            f"The only bound of {chosen} is MI or an infinite LO. Each was given no upper bound; "
            "some older solvers give it an upper bound of 0. An FR or UP bound settles it."
        )
    return given_or(lower, np.where(freed, -np.inf, 0.0)), given_or(upper, np.where(binary, 1.0, np.inf)), warnings


def _sense(parser: MpsParser) -> tuple[Sense, list[str]]:
    if parser.sense:
        return "maximize" if parser.sense == "maximize" else "minimize", []
    if _PULP_MAXIMIZE.search(parser.fields.source, 0, parser.header_end):
        return "maximize", [
            "Only the comment *SENSE:Maximize, which PuLP writes, says that this model is maximised. It was maximised; "
            "most solvers ignore the comment and minimise. An OBJSENSE section settles it."
        ]
    return "minimize", []


def _objective_warnings(parser: MpsParser, row_names: Sequence[str], constant: float) -> Iterator[str]:
    if constant:
        yield (
            f"The objective row {quote(row_names[parser.objective])} has the right-hand side {-constant:.15g}. It was "
            f"taken as minus the objective's constant, which is {constant:.15g}; GLPK takes the other sign."
        )
    rows = parser.draft.rows
    dropped = np.flatnonzero(filled(rows.kind, rows) == ord("N"))
    if len(dropped) > 1:
        yield (
            f"There is more than one N row. {quote(row_names[parser.objective])} was taken as the objective, and "
            f"{among(row_names, dropped[dropped != parser.objective])} dropped; some solvers keep them as free rows."
        )


def _layout_warnings(parser: MpsParser) -> Iterator[str]:
    if parser.scattered_line:
        yield (
            f"line {parser.scattered_line}: this column has appeared before, with others in between. Its entries were "
            "gathered into one variable; some solvers make a second one, or refuse the file."
        )
    if parser.later_set_line:
        yield (
            f"line {parser.later_set_line}: a second set of RHS, RANGES or BOUNDS starts here. All the sets were read, "
            "and where two give the same limit the first was taken; some solvers read only the first set."
        )
    text, end = parser.fields.source, parser.fields.line_start
    if section := _LATE_SECTION.search(text, end):
        heading, line = section[1].decode(), line_at(text, section.start(1))
        if heading.upper() in faults.QUADRATIC_SECTIONS:
            raise at_line(line, f"these quadratic terms stand after ENDATA; move the {heading} section before it")
        raise faults.unsupported(heading, line)
    if (rest := _FIRST_WORD.search(text, end, len(text) - 1)) is not None:
        yield f"line {line_at(text, rest.start(1))}: {quote(rest[1].decode())} and all else after ENDATA was ignored."
