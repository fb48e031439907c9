"""The search of one stage after its root: the tree, and all that happens at its pauses."""

import math

from farkas.engine.mip.branching.reliability import ReliabilityBranching
from farkas.engine.mip.search.lattice_search import LatticeSearch
from farkas.engine.mip.search.node_cuts import NodeCuts
from farkas.engine.mip.search.root import Root
from farkas.engine.mip.search.team.member import LEADER
from farkas.engine.mip.search.team.shared_tree import SharedTree
from farkas.engine.mip.search.tree import Tree
from farkas.engine.mip.settings import Termination
from farkas.parameters.search import (
    LARGEST_TREE,
    PAUSE_SHARE,
    PAUSE_WORK,
    RETURN_DONE_SHARE,
    RETURN_DOUBLINGS,
    RETURN_GAIN,
    RETURN_GROWTH,
    RETURN_ROOTS,
    RETURN_SHARE,
    RETURN_WORK,
    STRICT_GAP_WORK,
    STRONG_ROOTS,
    STRONG_WORK,
    TELLING_NODES,
    TREE_DONE_SHARE,
    TREE_RESTART_SHARE,
)


class BranchingPhase:
    """The tree of a stage, which is given up for a new one if a return to the root raises its bound by much.

    `bound` and `earlier_nodes` are those of the trees before. A guest has no root node: it is sent another thread's.
    """

    def __init__(self, root: Root, earlier_work: float, parts_due_at: float, is_guest: bool = False) -> None:
        self.root, self.stage, self.schedule, self.member = root, root.stage, root.schedule, root.member
        stage, context, leads = root.stage, root.schedule.context, root.stage.settings.is_main and not is_guest
        allowance = STRONG_WORK + STRONG_ROOTS * context.relaxation_work
        self.branching = ReliabilityBranching(stage.conflicts, allowance if stage.settings.is_main else allowance / 10)
        self.lattice = LatticeSearch(context) if leads else None
        may_return = leads and stage.separation is not None
        self.return_at = max(RETURN_WORK - earlier_work, RETURN_ROOTS * stage.work()) if may_return else math.inf
        self.bound, self.earlier_nodes, self.earlier_work = -math.inf, 0, earlier_work
        self.parts_due_at = parts_due_at - earlier_work if root.may_restart else math.inf
        self.plant()
        if is_guest and root.member is not None:
            self.tree.is_active = False
            root.member.share(stage, self.tree)

    def plant(self) -> None:
        stage, rounding = self.stage, self.schedule.context.rounding
        self.tree = Tree(self.branching, stage.fixing, rounding, stage.symmetries, stage.settings, stage.solve_leaf)
        self.cuts = stage.separation and NodeCuts(stage, stage.separation, self.tree)

    def nodes(self) -> int:
        return self.earlier_nodes + self.tree.nodes

    def lower_bound(self) -> float:
        return max(self.bound, self.stage.proved, self.tree.lower_bound())

    def shared(self) -> SharedTree | None:
        return None if self.member is None else self.member.shared_part(self.tree)

    def closed_share(self) -> float:
        return shared.closed_share() if (shared := self.shared()) else self.tree.closed_share

    def run(self, node_limit: int) -> Termination:
        termination = None
        while termination is None:
            if self.tree.run(node_limit - self.earlier_nodes, self.work_to_pause()):
                # The pause goes first: it reads the node's optimum, and nodes that arrive may bring new rows.
                termination = self.pause() or self.meet()
            else:
                termination = self.wait() if self.tree.is_finished() else Termination.STOPPED
        self.stage.incumbent.relax_gap()
        if self.lower_bound() >= self.stage.incumbent.good_enough:
            return Termination.EXHAUSTED
        return Termination.TROUBLE if termination is Termination.EXHAUSTED else termination

    def work_to_pause(self) -> float:
        until_cuts = self.cuts.work_until_due() if self.cuts else math.inf
        until_meeting = self.member.work_between_meetings() if self.member else math.inf
        return max(PAUSE_WORK, min(PAUSE_SHARE * self.stage.work(), until_cuts, until_meeting))

    def meet(self) -> Termination | None:
        if self.member is not None:
            self.member.meet_in_tree(self.schedule.context, self.tree)
        if self.stage.proved >= self.stage.incumbent.good_enough:
            return Termination.EXHAUSTED
        return Termination.STOPPED if self.member and self.member.is_full else None

    def wait(self) -> Termination | None:
        """This thread has no node left. A helper waits until it is recalled, and the leader while others have any."""
        member, shared = self.member, self.shared()
        if member is None or shared is None or (member.seat == LEADER and shared.is_finished()):
            return Termination.EXHAUSTED
        if member.seat == LEADER or not self.schedule.when_idle():
            member.idle()
        if member.monitor.work > STRICT_GAP_WORK:
            self.stage.incumbent.relax_gap()
        return self.meet() or (Termination.STOPPED if self.stage.monitor.should_stop() else None)

    def pause(self) -> Termination | None:
        stage, tree = self.stage, self.tree
        if stage.work() > stage.settings.work_limit or tree.size() > LARGEST_TREE:
            return Termination.STOPPED
        if self.closed_share() < TREE_DONE_SHARE and self.root.restart(TREE_RESTART_SHARE):
            return Termination.RESTART
        if self.earlier_work + stage.work() > STRICT_GAP_WORK:
            stage.incumbent.relax_gap()
        if self.lattice is not None and self.lattice.is_due():
            stage.proved = max(stage.proved, self.lattice.search())
        elif stage.work() > self.return_at and tree.nodes and self.closed_share() < RETURN_DONE_SHARE:
            has_parts = stage.work() > self.parts_due_at and stage.look_for_parts()
            return Termination.RESTART if has_parts else self.return_to_root()
        else:
            if self.cuts:
                self.cuts.at_node()
            if not self.root.delegates():
                self.schedule.at_node()
        return Termination.EXHAUSTED if stage.proved >= stage.incumbent.good_enough else None

    def return_to_root(self) -> Termination | None:
        """A tree that is far from done repays more cuts than the first root could know, and tells their worth."""
        stage, root, tree = self.stage, self.root, self.tree
        self.bound, before = self.lower_bound(), root.bound
        doubling = tree.doubling_gain() if tree.nodes >= TELLING_NODES else 0.0
        tree.shelve()
        termination = root.revisit(RETURN_SHARE * (self.earlier_work + stage.work()), doubling)
        has_paid = root.bound - before > max(RETURN_DOUBLINGS * doubling, RETURN_GAIN * root.gap())
        if termination is None and has_paid:
            termination = root.search_nearby()
        self.bound = max(self.bound, root.lower_bound())
        self.return_at = RETURN_GROWTH * stage.work()
        if termination is None and has_paid:
            self.earlier_nodes += tree.nodes
            self.plant()
        elif self.cuts and root.bound - root.bounds[0] < doubling * self.cuts.burden():
            self.cuts.separation.shed()
            self.return_at = math.inf
        return None if termination is Termination.TROUBLE else termination
