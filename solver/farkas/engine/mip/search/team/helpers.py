"""The helpers' threads: starting them, what each does with an invitation, and ending them."""

import math
from dataclasses import replace
from threading import Thread

from farkas.engine.mip.search.branch_and_cut import BranchAndCut
from farkas.engine.mip.search.team.board import Board
from farkas.engine.mip.search.team.member import LEADER, Invitation, Member, Message, RecalledError
from farkas.engine.mip.settings import Termination
from farkas.monitor.monitor import Monitor


def run_on_threads(leader: BranchAndCut, threads: int) -> Termination:
    """Run the search on so many threads in all. The helpers start only if it is not done at once."""
    if threads == 1:
        return leader.run()
    monitors = [leader.monitor, *(Monitor() for _ in range(threads - 1))]
    board, started = Board[Message](monitors), list[Thread]()

    def start(invitation: Invitation) -> None:
        if leader.log:
            leader.log.say(f"Threads: {threads} from here on")
        for seat in range(1, threads):
            monitors[seat].work = leader.monitor.work
        for seat in range(1, threads):
            thread = Thread(target=_serve, args=(*_helper(leader, board, seat), invitation), daemon=True)
            thread.start()
            started.append(thread)

    member = leader.member = Member(board, LEADER, leader, start)
    try:
        termination = leader.run()
    finally:
        for monitor in monitors[1:]:
            monitor.halt()
        for thread in started:
            thread.join()
        leader.member = None
    # What has not yet come due depends on the scheduling, and so counts only if the clock has had its say anyway.
    if termination is Termination.STOPPED and leader.monitor.should_stop() and not leader.has_enough_solutions():
        for message in board.posted_by(LEADER, math.inf):
            member.hear(message)
    return termination


def _helper(leader: BranchAndCut, board: Board[Message], seat: int) -> tuple[BranchAndCut, Member]:
    options = leader.settings.options
    options = options.model_copy(update={"seed": options.seed + seat * 1009, "method": "dual"})
    settings = replace(leader.settings, options=options, reports_objective=False)
    search = BranchAndCut(leader.problem, settings, board.monitors[seat], leader.solutions.value)
    search.solutions.x, search.member = leader.solutions.x, Member(board, seat, search)
    return search, search.member


def _serve(search: BranchAndCut, member: Member, first: Invitation) -> None:
    invitation: Invitation | None = first
    member.begin(first.number)
    try:
        while invitation is not None:
            try:
                _accept(search, member, invitation)
            except RecalledError as recall:
                invitation = recall.invitation
    except BaseException as error:
        member.tell(Message(error=error))
    finally:
        member.monitor.work = math.inf  # Nobody waits for it any more.
        search.member = search.stage = None


def _accept(search: BranchAndCut, member: Member, invitation: Invitation) -> None:
    """It ends only by a recall."""
    has_left_nodes = not search.run_from(invitation.reductions, invitation.snapshot)
    member.tell(Message(proved=search.bound, is_full=has_left_nodes and not member.monitor.should_stop()))
    while True:
        member.idle()
        member.meet()
