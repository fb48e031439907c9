"""An irreducible conflict: constraints and bounds that cannot all hold, though they can without any one of them.

It is found by deletion. Take a member out: if the rest is still infeasible it stays out, and otherwise it belongs to
every conflict that is left. A linear model starts from the members that its certificate leans on, and each later
certificate drops all that it does not lean on. With integrality there is no certificate, so members go in batches.

Most members of a linear conflict need no test. If all but one are nonbasic in some basis, the certificate is the only
linear dependency among them. Without a member that it leans on the rest are independent, so all can hold at once.
"""

import numpy as np

from farkas.analysis.runs import NO_ITERATION_LIMIT, checked_end
from farkas.engine.problem import as_problem
from farkas.engine.simplex.simplex import Simplex
from farkas.logic.solve import solve_logical
from farkas.model import Model
from farkas.model.arrays import Floats, Mask
from farkas.model.logic import switches_of
from farkas.model.status import Basis, Run, Status
from farkas.model.variants import relaxation, variant, without_objective
from farkas.monitor.monitor import Monitor
from farkas.parameters.analysis import CLEAR_SHARE, MAX_UNDECIDED
from farkas.result.solution import Solution
from farkas.runner.linear import solve_linear
from farkas.schema.explanations import Conflict, ConflictBound, Side
from farkas.schema.options import Options
from farkas.verify.certificates import combined_row, crossed_limits, farkas_failure


def find_conflict(model: Model, multipliers: Floats | None, node_limit: int, monitor: Monitor) -> Conflict:
    """`multipliers` prove that the relaxation is infeasible, if it is. After a stop the conflict may be reducible."""
    members = _Members(without_objective(model))
    columns, rows = crossed_limits(model)
    if (rows.any() or columns.any()) and not model.logic:
        return _crossed(members, columns, rows)
    if multipliers is None:
        return members.conflict(irreducible=_filter_with_integers(members, node_limit, monitor), integrality=True)
    lone = _lone_row_multipliers(model)
    members.keep_support(multipliers if lone is None else lone)
    core = _Members(relaxation(members.submodel()))
    return core.conflict(irreducible=_LinearFilter(core, monitor).run(), integrality=False)


class _Members:
    """Which of a model's rows, lower bounds, upper bounds, and sets and functions are in the conflict.

    `present` has them in that order. An indicator goes with its row, and a variable stays semi-continuous or binary.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        has_limit = np.isfinite(model.row_lower) | np.isfinite(model.row_upper)
        self.relations = [each for each in model.logic if each.is_relation]
        switches = switches_of(model.logic)
        is_switch = np.array([name in switches for name in model.variable_names], bool) if switches else False
        self.least, self.most = np.where(is_switch, 0.0, -np.inf), np.where(is_switch, 1.0, np.inf)
        parts = has_limit, model.lower > self.least, model.upper < self.most, np.ones(len(self.relations), bool)
        self.present = np.concatenate(parts)
        self.rows, self.lower, self.upper, self.related = np.split(self.present, np.cumsum([*map(len, parts[:-1])]))

    def keep_support(self, multipliers: Floats) -> Floats:
        """Keep those that a certificate leans on, and return its weights on the variables."""
        weights, _ = combined_row(self.model, multipliers)
        self.present &= np.concatenate((multipliers != 0, weights < 0, weights > 0))
        return weights

    def loosened(self) -> Model:
        """The model with no limits but the members'."""
        model = self.model
        return variant(
            model,
            row_lower=np.where(self.rows, model.row_lower, -np.inf),
            row_upper=np.where(self.rows, model.row_upper, np.inf),
            lower=np.where(self.lower, model.lower, self.least),
            upper=np.where(self.upper, model.upper, self.most),
        )

    def submodel(self) -> Model:
        """The same with only the member rows and the variables in them."""
        model, rows = self.loosened(), np.flatnonzero(self.rows)
        if model.logic:
            gone = {each for each, is_in in zip(self.relations, self.related, strict=True) if not is_in}
            return variant(model, logic=tuple(each for each in model.logic if each not in gone))
        matrix = model.matrix[rows]
        columns = np.flatnonzero(np.diff(matrix.indptr))
        return Model(
            cost=model.cost[columns],
            matrix=matrix[:, columns],
            row_lower=model.row_lower[rows],
            row_upper=model.row_upper[rows],
            lower=model.lower[columns],
            upper=model.upper[columns],
            integer=model.integer[columns],
            variable_names=[model.variable_names[j] for j in columns],
            constraint_names=[model.constraint_names[i] for i in rows],
        )

    def conflict(self, irreducible: bool, integrality: bool) -> Conflict:
        model = self.model
        sides: tuple[Side, Side] = ("lower", "upper")
        bounds = np.argwhere(np.c_[self.lower, self.upper]).tolist()
        return Conflict(
            constraints=[
                *(model.constraint_names[i] for i in np.flatnonzero(self.rows)),
                *(self.relations[k].name for k in np.flatnonzero(self.related)),
            ],
            bounds=[ConflictBound(variable=model.variable_names[j], side=sides[side]) for j, side in bounds],
            irreducible=irreducible,
            integrality=integrality,
        )


def _crossed(members: _Members, columns: Mask, rows: Mask) -> Conflict:
    members.present[:] = False
    if rows.any():
        members.rows[rows.argmax()] = True
        return members.conflict(irreducible=True, integrality=False)
    j = columns.argmax()
    members.lower[j] = members.upper[j] = True
    return members.conflict(irreducible=True, integrality=bool(members.model.lower[j] <= members.model.upper[j]))


def _lone_row_multipliers(model: Model) -> Floats | None:
    """The certificate of the shortest row that the bounds alone keep from a limit. No conflict is easier to read."""
    entries, rows = model.matrix.tocoo(), len(model.row_lower)
    terms = entries.data * model.lower[entries.col], entries.data * model.upper[entries.col]
    too_high = np.bincount(entries.row, np.minimum(*terms), rows) > model.row_upper
    too_low = np.bincount(entries.row, np.maximum(*terms), rows) < model.row_lower
    candidates = np.flatnonzero(too_high | too_low)
    if not len(candidates):
        return None
    i = candidates[np.bincount(entries.row, minlength=rows)[candidates].argmin()]
    multipliers = np.zeros(rows)
    multipliers[i] = 1.0 if too_low[i] else -1.0
    return multipliers if farkas_failure(model, multipliers) is None else None


class _LinearFilter:
    """The deletion filter for a linear program.

    One simplex serves every test, and most tests take it one pivot. `needed` marks who is known to stay.
    """

    def __init__(self, members: _Members, monitor: Monitor) -> None:
        self.members, self.monitor = members, monitor
        self.simplex = Simplex(as_problem(members.model), monitor)
        self.needed = np.zeros_like(members.present)

    def run(self) -> bool:
        """Delete what can go, and say whether each member that is left was shown to be needed."""
        present = self.members.present
        run = self.simplex.optimize(polish=False)
        first = checked_end(self.members.model, self.simplex, run)
        if first is not None and first.multipliers is not None:
            self.narrow(first.multipliers)
        for member in np.flatnonzero(present & ~self.needed).tolist():
            if present[member] and not self.needed[member] and not self.monitor.should_stop():
                self.test(member)
        return bool(self.needed[present].all())

    def test(self, member: int) -> None:
        """Delete a member if the rest is proved infeasible without it."""
        self.set_present(member, present=False)
        run = self.simplex.resolve(NO_ITERATION_LIMIT, np.inf)
        solution = None if run == Run.OPTIMAL else self.checked(run)
        if solution is not None and solution.multipliers is not None:
            self.narrow(solution.multipliers)
        else:
            self.set_present(member, present=True)
            self.needed[member] = solution is None or solution.status == Status.OPTIMAL

    def checked(self, run: int) -> Solution:
        model = self.members.loosened()
        return checked_end(model, self.simplex, run) or solve_linear(model, Options(), self.monitor).solution

    def narrow(self, multipliers: Floats) -> None:
        members, columns = self.members, self.simplex.columns
        before = members.present.copy()
        weights = members.keep_support(multipliers)
        for dropped in np.flatnonzero(before & ~members.present).tolist():
            self.set_present(dropped, present=False)
        basis = np.zeros(columns + self.simplex.rows, np.int8)
        self.simplex.copy_basis(basis)
        if np.count_nonzero(basis[np.r_[members.lower | members.upper, members.rows]] == Basis.BASIC) <= 1:
            sizes = abs(np.r_[weights, multipliers]) * np.asarray(self.simplex.unit)
            clear = sizes >= CLEAR_SHARE * sizes.max()
            self.needed |= np.r_[clear[columns:], clear[:columns], clear[:columns]]

    def set_present(self, member: int, present: bool) -> None:
        members, model = self.members, self.members.model
        members.present[member] = present
        rows, columns = model.matrix.shape
        if member < rows:
            limits = (model.row_lower[member], model.row_upper[member]) if present else (-np.inf, np.inf)
            self.simplex.set_bounds(columns + member, *limits)
        else:
            j = (member - rows) % columns
            lower, upper = (
                model.lower[j] if members.lower[j] else -np.inf,
                model.upper[j] if members.upper[j] else np.inf,
            )
            self.simplex.set_bounds(j, lower, upper)


def _filter_with_integers(members: _Members, node_limit: int, monitor: Monitor) -> bool:
    """Delete a batch at once, or else halve it. Constraints go first, while the bounds keep searches short."""
    options, undecided = Options(node_limit=node_limit), 0
    everyone, rows = np.flatnonzero(members.present), members.rows.sum()
    batches = [everyone[rows:], *np.array_split(everyone[:rows], 2)]
    while batches:
        if monitor.should_stop() or undecided > MAX_UNDECIDED:
            return False
        batch = batches.pop()
        if not len(batch):
            continue
        members.present[batch] = False
        status = solve_logical(members.submodel(), options, monitor).status
        if status != Status.INFEASIBLE:
            members.present[batch] = True
            if len(batch) > 1:
                batches += np.array_split(batch, 2)
            else:
                undecided += status != Status.OPTIMAL
    return not undecided
