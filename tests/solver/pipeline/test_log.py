"""The solver log says what the solve did, in the user's own sense."""

import logging
import re

import pytest

import farkas
from farkas.model.progress import Progress
from farkas.monitor.log import SolverLog
from tests.support.integer_models import family_model
from tests.support.models import FOLDER

BREWERY = FOLDER / "textbook" / "brewery.lp"


def logged(model, **options):
    lines = []
    return farkas.solve(model, log=lines.append, **options), lines


def test_a_linear_program_has_its_size_ranges_answer_and_times():
    solution, lines = logged(farkas.read(BREWERY))
    assert lines[:3] == [
        "Model: maximize, 3 rows, 2 columns, 6 nonzeros",
        "Ranges: matrix [4e+00, 4e+01], costs [1e+01, 2e+01], bounds none, limits [2e+02, 1e+03]",
        f"Answer: optimal, objective 800, bound 800, {solution.stats.iterations} iterations",
    ]
    assert re.fullmatch(r"Seconds: [\d.]+ in all; starting .*, simplex .*, checking .*, sensitivity [\d.]+", lines[3])


def test_a_search_logs_presolve_the_root_its_cuts_and_every_incumbent():
    seen = []
    solution, lines = logged(family_model("knapsacks", 1, size=12), progress=lambda now: seen.append(now.incumbent))
    assert {line.partition(":")[0] for line in lines} >= {"Integers", "Presolve", "Root relaxation", "Cuts", "Answer"}
    counts = [count for line in lines if line.startswith("Cuts") for count in re.findall(r"(\w+) (\d+)(?:,|$)", line)]
    assert {kind: sum(int(n) for each, n in counts if each == kind) for kind, _ in counts} == {
        kind: count for kind, count in solution.stats.cuts.items() if count
    }
    starred = [float(line.split()[5]) for line in lines if line.startswith("*")]
    assert starred == pytest.approx([value for value in dict.fromkeys(seen) if value is not None])
    assert starred[-1] == pytest.approx(solution.objective)


def test_lines_of_progress_thin_out_as_a_solve_goes_on():
    lines = []
    log = SolverLog(lines.append, 1.0)
    for tenth in range(36_000):
        log.progress(Progress("branching", tenth / 10, 0, 0, None, None, None))
    assert [line.split()[0] for line in lines[:3]] == ["Seconds", "1.00", "2.00"] and 100 < len(lines) < 150


def test_without_a_callback_it_goes_to_pythons_logging(caplog):
    model = farkas.read(BREWERY).replace(name="100%s\n\x1b[2J")
    farkas.solve(model)
    assert not caplog.messages
    with caplog.at_level(logging.INFO, "farkas"):
        farkas.solve(model)
    assert caplog.messages[0].startswith('Model "100%s\\n\\x1b[2J": maximize')


def test_the_solves_of_an_analysis_stay_out_of_it(presolve_at_any_size):
    scenarios = [{"name": "a", "constraints": {"corn": {"upper": 500}}}]
    _, lines = logged(farkas.read(BREWERY).replace(lower=100), scenarios=scenarios)
    assert sum(line.startswith("Presolve") for line in lines) == 1 and "conflict" in lines[-1]
