"""What one thread tells the others, and what it does with what it hears.

The leader is the caller's thread, and makes the cuts, the restarts and the trees. At each new root it invites the
helpers to race it from there with few cuts, which brings them soon to the heuristics; and at each new tree to run those
again and then to share the tree. From then on the heuristics are the helpers' alone, since everyone waits for the
leader's first nodes and its cuts. Solutions pass between all of them.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from farkas.engine.mip.heuristics.heuristic import Context
from farkas.engine.mip.reformulation.implied_integers import Rescaled
from farkas.engine.mip.search.team.board import Board
from farkas.engine.mip.search.team.shared_tree import Report, SharedTree
from farkas.engine.mip.search.team.snapshot import Snapshot, snapshot_of
from farkas.engine.mip.search.tree import Tree
from farkas.engine.mip.stage import Stage
from farkas.engine.presolve import Presolved
from farkas.model.arrays import Floats
from farkas.parameters.team import MEETINGS_PER_LAG, SOLITARY_WORK

LEADER = 0


class Invitation(NamedTuple):
    """Invitations are numbered, so that reports on a tree that was given up are known as such."""

    number: int
    reductions: list[Presolved | Rescaled]
    snapshot: Snapshot


class Message(NamedTuple):
    """`x` is a solution of the problem as it was given, and `proved` a bound on all. The counts are increments."""

    nodes: int = 0
    iterations: int = 0
    x: Floats | None = None
    proved: float = -math.inf
    invitation: Invitation | None = None
    number: int = 0
    report: Report | None = None
    is_full: bool = False
    error: BaseException | None = None


class Search(Protocol):
    """The side of a branch-and-cut search that its member needs."""

    reductions: list[Presolved | Rescaled]

    def adopt(self, x: Floats) -> None: ...


class RecalledError(Exception):
    """Ends whatever a helper is doing: for a new invitation, or with none for good."""

    def __init__(self, invitation: Invitation | None) -> None:
        self.invitation = invitation


@dataclass(eq=False)
class Member:
    """One thread's place on the board. The leader's `start` starts the helpers, with their first invitation.

    `is_full` says that some thread's tree has outgrown its memory.
    """

    board: Board[Message]
    seat: int
    search: Search
    start: Callable[[Invitation], None] | None = None
    number: int = 0
    shared: SharedTree | None = None
    reports: list[Report] = field(default_factory=list)
    proved: float = -math.inf
    is_full: bool = False
    told: tuple[int, int] = (0, 0)
    invited_to: Stage | None = None

    def __post_init__(self) -> None:
        self.monitor = self.board.monitors[self.seat]

    def has_helpers(self) -> bool:
        return self.seat == LEADER and self.start is None

    def work_between_meetings(self) -> float:
        return self.board.lag(self.seat) / MEETINGS_PER_LAG

    def tell(self, message: Message) -> None:
        counts = self.monitor.nodes, self.monitor.iterations
        if self.seat != LEADER:
            message = message._replace(nodes=counts[0] - self.told[0], iterations=counts[1] - self.told[1])
        self.told = counts
        if self.start is None:
            self.board.post(self.seat, message)

    def meet_at_root(self, context: Context) -> None:
        if self.seat == LEADER and self.invited_to is not context.stage and self.monitor.work > SOLITARY_WORK:
            self.invite(context, has_tree=False)
        self.meet()
        context.stage.proved = max(context.stage.proved, self.proved)

    def meet_in_tree(self, context: Context, tree: Tree) -> None:
        if self.seat == LEADER and self.shared_part(tree) is None and self.monitor.work > SOLITARY_WORK:
            self.invite(context, has_tree=True)
            self.share(context.stage, tree)
        self.meet_at_root(context)
        if shared := self.shared_part(tree):
            reports, self.reports = self.reports, []
            self.tell(Message(number=self.number, report=shared.exchange(reports)))

    def share(self, stage: Stage, tree: Tree) -> None:
        self.shared = SharedTree(stage, tree, self.seat, len(self.board.monitors))

    def shared_part(self, tree: Tree) -> SharedTree | None:
        return self.shared if self.shared is not None and self.shared.tree is tree else None

    def invite(self, context: Context, has_tree: bool) -> None:
        self.begin(self.number + 1)
        self.invited_to = context.stage
        invitation = Invitation(self.number, list(self.search.reductions), snapshot_of(context, has_tree))
        if (start := self.start) is None:
            self.tell(Message(invitation=invitation))
        else:
            self.start = None
            start(invitation)

    def begin(self, number: int) -> None:
        self.number, self.shared, self.reports = number, None, []

    def idle(self) -> None:
        """Let time pass. The next meeting holds this thread back until the others have caught up."""
        self.monitor.work += self.work_between_meetings()

    def meet(self) -> None:
        invitation = None
        for message in self.board.collect(self.seat) if self.start is None else ():
            self.hear(message)
            if message.invitation is not None:
                invitation = message.invitation
                self.begin(invitation.number)
        if self.seat != LEADER and self.monitor.should_stop():
            raise RecalledError(None)
        if invitation is not None:
            raise RecalledError(invitation)

    def hear(self, message: Message) -> None:
        if self.seat == LEADER:
            if message.error is not None:
                raise message.error
            self.monitor.nodes += message.nodes
            self.monitor.iterations += message.iterations
        if message.x is not None:
            self.search.adopt(message.x)
        if message.report is not None and message.number == self.number:
            self.reports.append(message.report)
        self.proved, self.is_full = max(self.proved, message.proved), self.is_full or message.is_full
