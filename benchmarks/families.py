"""The integer programs that people write for themselves, beside HiGHS: rosters, schedules, packings and the like.

The models are the test suite's, larger and with other seeds. No optimum is on record, so the check is that neither
solver's bound passes the other's solution. An unfinished solve counts as the whole limit.
"""

import sys

from benchmarks.corpus import shifted_geometric_mean
from benchmarks.integer_runs import GAP, SHIFT_SECONDS, Run, run_farkas, run_highs
from benchmarks.measuring import in_fresh_process
from tests.support.integer_models import FAMILIES, family_model

SIZE, SEEDS = 16, (101, 102)
LIMIT_SECONDS = 10.0


def contradicts(one: Run, other: Run) -> bool:
    return one.bound > other.objective + GAP * max(1.0, abs(other.objective))


def counted(runs: list[Run]) -> float:
    seconds = (min(run.seconds, LIMIT_SECONDS) if run.is_settled else LIMIT_SECONDS for run in runs)
    return shifted_geometric_mean(seconds, SHIFT_SECONDS)


def report(title: str, ours: list[Run], theirs: list[Run]) -> None:
    solved = "".join(f"{sum(run.is_settled for run in side):7}" for side in (ours, theirs))
    print(
        f"{title:18}{counted(ours):9.2f}{counted(theirs):9.2f}{counted(ours) / counted(theirs):7.2f}{solved}",
        flush=True,
    )


def main() -> bool:
    """Whether the solvers agree, and ours is no slower."""
    print(f"{'':18}{'seconds':>9}{'HiGHS':>9}{'ratio':>7}{'solved':>7}{'HiGHS':>7}")
    ours: list[Run] = []
    theirs: list[Run] = []
    for family in FAMILIES:
        for seed in SEEDS:
            model = family_model(family, seed, SIZE)
            ours.append(in_fresh_process(run_farkas, model, LIMIT_SECONDS))
            theirs.append(in_fresh_process(run_highs, model, LIMIT_SECONDS))
        report(family, ours[-len(SEEDS) :], theirs[-len(SEEDS) :])
    report(f"all {len(ours)}", ours, theirs)
    disputes = sum(contradicts(a, b) or contradicts(b, a) for a, b in zip(ours, theirs, strict=True))
    print(f"models on which the solvers disagree: {disputes}")
    return not disputes and counted(ours) <= counted(theirs)


if __name__ == "__main__":
    sys.exit(not main())
