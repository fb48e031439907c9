import re

import pytest

import farkas
from tests.support.model_files import parsed
from tests.support.models import FOLDER

EXAMPLES = re.findall(
    r"```(?:json|lp)\n(.*?)```", (FOLDER.parents[1] / "docs" / "formats.md").read_text("utf-8"), re.DOTALL
)


@pytest.mark.parametrize(("page", "objective"), [("logic", 710), ("rankings", 5)])
def test_the_example_that_opens_a_page(page, objective):
    example = re.search(r"```lp\n(.*?)```", (FOLDER.parents[1] / "docs" / f"{page}.md").read_text("utf-8"), re.DOTALL)
    assert farkas.solve(parsed(example[1])).objective == pytest.approx(objective)


def test_the_manuals_examples_solve():
    models = [parsed(example) for example in EXAMPLES]
    assert [model.warnings for model in models] == [()] * 4
    assert [farkas.solve(model).objective for model in models] == pytest.approx([800, 800, 810, 9 + 2 / 3])
