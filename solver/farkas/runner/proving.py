"""The proof of an answer's bound: whether to try, how hard, and what its checker's verdict makes of the answer."""

import math
import zlib
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from farkas.engine.mip import MipOutcome
from farkas.model import Model, columns_of, objective_sign, quadratic_of
from farkas.model.arrays import Floats
from farkas.model.errors import ProofError
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError, check_time, side_monitor
from farkas.parameters.proof import (
    AUTO_SHARE,
    AUTO_WORK,
    CLOSED_GAP,
    PROOF_TIME_SHARE,
    RISKY_FACTOR,
    RISKY_SPAN,
    SETUP_ENTRY_WORK,
    SETUP_WORK,
    SMALL_ENTRIES,
)
from farkas.result.solution import Solution
from farkas.runner.integer import IntegerSolve, checked_answer
from farkas.runner.retry import verified
from farkas.schema.options import Options

if TYPE_CHECKING:
    from farkas.verify.vipr import Verdict

PROVABLE = (Status.OPTIMAL, Status.INFEASIBLE, Status.NUMERICAL_TROUBLE)


@dataclass(slots=True)
class _Tries:
    """What the tries at a proof came to. `better` is a point that beats the answer; `cause` says why none is done."""

    verdict: "Verdict | None" = None
    proof: bytes | None = None
    better: Floats | None = None
    cause: str = ""


def prove_integer(solved: IntegerSolve, options: Options, monitor: Monitor) -> IntegerSolve:
    """The same answer with its bound proved, or a better one that the proof found, or the same with a warning."""
    solution, model = solved.solution, solved.solution.model
    if options.proof == "none" or not _is_provable(solution, options):
        return solved
    is_risky = solution.status == Status.NUMERICAL_TROUBLE or _has_risky_numbers(model, solved.outcome)
    work = _cheap_work(model, solved.outcome.work, is_risky)
    gaps = [(_own_gap(solution), work)] if work else []
    if options.proof == "full":
        gaps.append((max(options.mip_gap, options.mip_gap_abs / abs(solution.objective or math.inf)), math.inf))
    tries = _try(solution, solved.outcome.origin, gaps, options, monitor)
    if _is_overturned(solution, tries):
        solved = _overturned(solved, tries, options, monitor)
    _record(solved.solution, tries, options, warns=is_risky)
    return solved


def prove_linear(solution: Solution, options: Options, monitor: Monitor) -> None:
    """Floating-point duals are checked already, so a linear program gets a proof only when it is asked for in full."""
    if _is_provable(solution, options):
        tries = _try(solution, None, [(0.0, math.inf)], options, monitor)
        if _is_overturned(solution, tries):
            tries = _Tries(cause="in exact arithmetic the answer is another, which `exact` gives")
        _record(solution, tries, options, warns=True)


def _is_provable(solution: Solution, options: Options) -> bool:
    if quadratic_of(solution.model) is not None:
        solution.warnings.append("There is no proof: the VIPR format has no quadratic objectives.")
        return False
    if solution.status not in PROVABLE and options.proof == "full":
        solution.warnings.append(f"There is no proof: only an optimum or infeasibility has one, not {solution.status}.")
    return solution.status in PROVABLE


def _has_risky_numbers(model: Model, outcome: MipOutcome) -> bool:
    sizes = abs(columns_of(model).value)
    smallest = np.full(len(model.row_lower), np.inf)
    np.minimum.at(smallest, columns_of(model).index, sizes)
    return outcome.origin is not None or bool((sizes >= RISKY_SPAN * smallest[columns_of(model).index]).any())


def _cheap_work(model: Model, search_work: float, is_risky: bool) -> float:
    """What `auto` may spend on the tree, or zero if reading the model exactly would take most of that."""
    factor, matrix = RISKY_FACTOR if is_risky else 1, columns_of(model)
    work = AUTO_SHARE * search_work + (factor * AUTO_WORK if len(matrix.value) <= factor * SMALL_ENTRIES else 0)
    set_up = SETUP_WORK + SETUP_ENTRY_WORK * (len(matrix.value) + sum(matrix.shape))
    return work - set_up if work > 3 * set_up else 0.0


def _own_gap(solution: Solution) -> float:
    """The gap that the search left. A proof within it changes nothing in the answer."""
    if solution.objective is None or solution.best_bound is None or not solution.objective:
        return 0.0
    gap = abs(1 - solution.best_bound / solution.objective)
    return gap if gap > CLOSED_GAP else 0.0


def _try(
    solution: Solution, origin: Floats | None, gaps: list[tuple[float, float]], options: Options, monitor: Monitor
) -> _Tries:
    """Try each gap, with its work, until there is a proof that passes its check."""
    tries = _Tries(cause="it would take too much work")
    if not gaps:
        return tries
    from farkas.proof.prover import Claim, Prover, plans  # Most solves never load FLINT.
    from farkas.verify.vipr import check_proof

    monitor.enter("proof")
    model = solution.model
    with side_monitor(monitor, share=PROOF_TIME_SHARE) as side:
        for gap, plan in ((gap, plan) for gap, work in gaps for plan in plans(model, work)):
            claim = Claim(solution.x if tries.better is None else tries.better, gap, origin)
            prover = Prover(model, claim, plan, side)
            try:
                text = prover.prove()
                verdict = check_proof(model, chain(text[0].splitlines(), text[1:]), lambda: check_time(side))
                tries.proof, tries.verdict = _gzipped(text, side) if options.proof == "full" else None, verdict
            except UnfinishedError as error:
                tries.cause = _cause(error, monitor, side)
            except OverflowError:
                tries.cause = "its numbers are beyond the range of floating point"
            except ProofError as error:
                tries.cause = f"the proof failed its check at {error}"
            tries.better = tries.better if prover.better is None else prover.better
            if monitor.log:
                monitor.log.say(f"Proof: {prover.nodes:,} nodes; {'checked' if tries.verdict else tries.cause}")
            if tries.verdict or side.should_stop():
                break
    return tries


def _gzipped(text: list[bytes], monitor: Monitor) -> bytes:
    packer, parts = zlib.compressobj(level=1, wbits=16 + zlib.MAX_WBITS), []
    for piece in text:
        check_time(monitor)
        parts.append(packer.compress(piece))
    return b"".join([*parts, packer.flush()])


def _cause(error: UnfinishedError, monitor: Monitor, side: Monitor) -> str:
    if error.args or not side.should_stop():
        return str(error) or "the arithmetic was too unsafe"
    was_cancelled = monitor.should_stop() and monitor.stop_status() == Status.INTERRUPTED
    return "the solve was cancelled" if was_cancelled else "the time limit ran out"


def _is_overturned(solution: Solution, tries: _Tries) -> bool:
    """Whether the proof has settled what the search could not, or found a point that beats the search's bound."""
    model = solution.model
    if solution.status == Status.NUMERICAL_TROUBLE and tries.verdict:
        return True
    if tries.better is None or solution.best_bound is None:
        return tries.better is not None
    gain = objective_sign(model) * (solution.best_bound - model.cost @ tries.better - model.objective_constant)
    return bool(gain > _rounding(model, tries.better))


def _overturned(solved: IntegerSolve, tries: _Tries, options: Options, monitor: Monitor) -> IntegerSolve:
    model = solved.solution.model
    x, status, bound = solved.solution.x if tries.better is None else tries.better, Status.NUMERICAL_TROUBLE, -math.inf
    if tries.verdict and tries.verdict.bound is None:
        x, status = None, Status.INFEASIBLE
    elif tries.verdict and tries.verdict.bound is not None:
        status, bound = Status.OPTIMAL, objective_sign(model) * float(tries.verdict.bound)
    outcome = replace(solved.outcome, status=status, x=x, bound=bound)
    overturned = checked_answer(model, outcome, options, monitor, explained=True)
    if overturned.solution.verification.failures:
        tries.verdict, tries.cause = None, "its point does not survive rounding to floating point"
        return checked_answer(model, replace(outcome, status=Status.NUMERICAL_TROUBLE, x=None), options, monitor, False)
    if tries.better is not None:
        overturned.solution.warnings.append(
            "The proof found a better point than the search did, and that is the answer."
        )
    return overturned


def _record(solution: Solution, tries: _Tries, options: Options, warns: bool) -> None:
    if tries.verdict and tries.verdict.bound is not None and not _takes_bound(solution, tries.verdict.bound, options):
        tries.verdict, tries.cause = None, "in exact arithmetic it lies further from the objective than the gap allows"
    if tries.verdict is None:
        if warns or options.proof == "full":
            subject = "infeasibility" if solution.status == Status.INFEASIBLE else "bound"
            advice = "" if options.proof == "full" else " `proof=full` tries for longer."
            solution.warnings.append(f"The {subject} is not proved in exact arithmetic: {tries.cause}.{advice}")
        return
    solution.verification = solution.verification.model_copy(
        update={"checked": [*solution.verification.checked, "bound"]}
    )
    solution.proof = tries.proof
    if tries.proof is not None and solution.x is not None and tries.verdict.best is None:
        solution.warnings.append("The proof holds no point: the answer is feasible only within the tolerances.")


def _takes_bound(solution: Solution, proved: Fraction, options: Options) -> bool:
    """Make the proved bound the answer's, if that passes the check of the gap."""
    assert solution.objective is not None and solution.x is not None
    shortfall = objective_sign(solution.model) * (solution.objective - float(proved))
    bound = float(proved) if shortfall > _rounding(solution.model, solution.x) else solution.objective
    if not verified(replace(solution, best_bound=bound), options).verification.passed:
        return False
    solution.best_bound = bound
    return True


def _rounding(model: Model, x: Floats) -> float:
    """How far an objective in floating point may be from the exact one."""
    return CLOSED_GAP * (float(abs(model.cost) @ abs(x)) + abs(model.objective_constant))
