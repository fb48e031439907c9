"""Where a method writes its steps, and how it ends."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.schema.steps import Outcome, Relation, Remark, StandardForm, Step, StoppedBy, Tableau
from farkas.textbook.limits import MAX_STEPS, TABLEAU_ALLOWANCE, LimitReachedError
from farkas.textbook.program import Point
from farkas.textbook.system import System


@dataclass(frozen=True)
class Ending:
    """How a method ended, with the point or the proof that it found."""

    outcome: Outcome
    note: str
    point: Point | None = None
    multipliers: dict[str, Fraction] | None = None
    stopped_by: StoppedBy | None = None
    decimals: tuple[str, dict[str, str]] | None = None  # An objective and a point that are rounded, and spelt already.


class Board:
    """The record of a method's work, which also enforces its limits.

    A remark is held back until the next step, and is stored in that step's `before`.
    """

    def __init__(self, monitor: Monitor) -> None:
        self.monitor = monitor
        self.standard_form: StandardForm | None = None
        self.start: Tableau | None = None
        self.inequalities: list[Relation] | None = None
        self.central_path: list[dict[str, str]] | None = None
        self.items: list[Step] = []
        self.remarks: list[Remark] = []
        self.allowance = TABLEAU_ALLOWANCE

    def begin(self, system: System, note: str) -> None:
        system.form.notes.append(note)
        self.standard_form = system.form.record()
        self.start = self.picture(system)
        system.watch_clock = self.watch_clock  # Only now, so that even a late start is shown.

    def remark(self, note: str, changed: System | None = None) -> None:
        tableau = None if changed is None else self.picture(changed)
        self.remarks.append(Remark(note=note, tableau=tableau))

    def add(self, step: Step) -> None:
        if len(self.items) == MAX_STEPS:
            raise LimitReachedError("steps", f"The work stops here, unfinished, at the limit of {MAX_STEPS:,} steps.")
        step.before, self.remarks = self.remarks, []
        self.items.append(step)

    def picture(self, system: System) -> Tableau | None:
        """The record of the present tableau, or None once all tableaux together have reached their size limit."""
        if self.allowance <= 0:
            return None
        tableau = system.record()
        entries = chain(tableau.columns, tableau.basis, tableau.point, *tableau.rows, *(tableau.inverse or ()))
        self.allowance -= sum(len(entry) + len('"",') for entry in entries)
        if self.allowance <= 0:
            self.remark("The tableaux have grown too long to keep. Later steps are given without them.")
        return tableau

    def watch_clock(self) -> None:
        if not self.monitor.should_stop():
            return
        if self.monitor.stop_status() == Status.INTERRUPTED:
            raise LimitReachedError("interrupted", "The work stops here, unfinished: it was cancelled.")
        raise LimitReachedError("time_limit", "The work stops here, unfinished: the time limit has passed.")


class ScrapPaper(Board):
    """A board that records nothing, for side calculations that are not shown and do not count as steps."""

    def add(self, step: Step) -> None:
        self.remarks.clear()

    def picture(self, system: System) -> None:
        return None
