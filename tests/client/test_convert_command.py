import json

import pytest

from farkas import read, solve
from tests.support.command import farkas
from tests.support.models import FOLDER

BREWERY = FOLDER / "textbook" / "brewery.lp"


def test_a_model_survives_every_format(tmp_path):
    source = BREWERY
    for name in ("a.mps.gz", "b.JSON", "c.lp"):
        assert farkas("convert", source, tmp_path / name).exit_code == 0
        source = tmp_path / name
    assert (tmp_path / "a.mps.gz").read_bytes().startswith(b"\x1f\x8b")
    assert solve(read(source)).values == pytest.approx({"ale": 12, "beer": 28})


def test_the_dual_and_the_standard_form(tmp_path):
    farkas("convert --form dual", BREWERY, tmp_path / "dual.lp")
    assert solve(read(tmp_path / "dual.lp")).x == pytest.approx([1, 2, 0])
    standard = json.loads(farkas("convert - - --form standard --to json", input=BREWERY.read_text()).stdout)
    assert [row["equals"] for row in standard["constraints"]] == [480, 160, 1190]


def test_warnings_go_to_standard_error():
    done = farkas("convert", FOLDER / "cases" / "fixed-format-names-with-spaces.mps", "-")
    assert done.exit_code == 0 and done.stderr.startswith("farkas: warning: ") and done.stdout.rstrip().endswith("End")


@pytest.mark.parametrize(
    ("flags", "source", "target", "words"),
    [
        ("", BREWERY, "out.xlsx", "must end in .lp"),
        ("", BREWERY, "missing/out.lp", "No such file"),
        ("", FOLDER / "cases" / "decimal-comma.mps", "out.lp", "decimal-comma.mps: line "),
        ("--form dual", FOLDER / "textbook" / "five-projects.lp", "out.lp", "integer"),
    ],
)
def test_an_error_writes_nothing(tmp_path, flags, source, target, words):
    done = farkas(f"convert {flags}", source, tmp_path / target)
    assert done.exit_code == 1 and words in done.stderr and not list(tmp_path.iterdir())
