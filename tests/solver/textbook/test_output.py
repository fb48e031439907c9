"""The work as text and as LaTeX."""

import shutil
import subprocess

import pytest

from farkas.schema.steps import Steps
from farkas.textbook import as_latex, as_text
from tests.support import models
from tests.support.classroom import worked

AWKWARD = {"variable_names": [r"\input{x}_1", "[50%]&#$^~"], "constraint_names": ["*größe", "λ\x1b[2J\n量"]}
CASES = [
    ("advertising", "tableau", "two_phase"),
    ("advertising", "revised", "big_m"),
    ("advertising", "dual", "two_phase"),
    ("advertising", "fourier_motzkin", "two_phase"),
    ("advertising-integer", "cutting_plane", "two_phase"),
    ("advertising-integer", "branch_and_bound", "two_phase"),
]


def test_text_marks_the_pivot_on_the_tableau_before_it():
    first = """\
  basis |  x1  x2  s1  s2 | value | ratio
 -------+-----------------+-------+-------
  s1    | [2]   1   1   0 |     4 |     2
  s2    |   3   5   0   1 |    15 |     5
 -------+-----------------+-------+-------
  -z    |  -1  -1   0   0 |     0 |

Step 1: x1 enters, s1 leaves
"""
    text = as_text(worked("two-pivots"))
    assert first in text
    assert "The objective is -23/7." in text


def test_a_pivot_shows_its_row_operations():
    assert "- Row x1 = row s1 ÷ 2\n- Row s2 = row s2 - 3 × row x1\n- Row -z = row -z + row x1\n" in as_text(
        worked("two-pivots")
    )
    assert "M) × row" in as_text(worked("advertising", start="big_m"))


def test_latex_sets_fractions_and_boxes_the_pivot():
    latex = as_latex(worked("two-pivots"))
    assert r"s2 & $0$ & \fbox{$\frac{7}{2}$} & $-\frac{3}{2}$ & $1$ & $9$ & $\frac{18}{7}$ \\" in latex


@pytest.mark.parametrize(("name", "method", "start"), CASES)
def test_names_stay_text(name, method, start):
    steps = worked(models.textbook(name).replace(**AWKWARD), method, start=start)
    text, latex = as_text(steps), as_latex(steps)
    assert r"λ\x1b[2J\n量" in text
    assert "\x1b" not in text + latex
    assert r"\textbackslash{}input\{x\}\_1" in latex
    assert r"\input" not in latex
    assert as_text(Steps.model_validate_json(steps.model_dump_json())) == text


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="pdflatex is not on PATH")
@pytest.mark.parametrize(("name", "method", "start"), CASES)
def test_latex_compiles(name, method, start, tmp_path):
    steps = worked(models.textbook(name).replace(**AWKWARD), method, start=start)
    (tmp_path / "work.tex").write_text(as_latex(steps), encoding="utf-8")
    run = subprocess.run(["pdflatex", "-draftmode", "-halt-on-error", "work.tex"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-2000:]
