import re

import pytest

import farkas
from tests.support.model_files import parsed
from tests.support.models import FOLDER

EXAMPLES = re.findall(
    r"```(?:json|lp)\n(.*?)```", (FOLDER.parents[1] / "docs" / "formats.md").read_text("utf-8"), re.DOTALL
)


def test_the_manuals_examples_solve():
    models = [parsed(example) for example in EXAMPLES]
    assert [model.warnings for model in models] == [()] * 4
    assert [farkas.solve(model).objective for model in models] == pytest.approx([800, 800, 810, 9 + 2 / 3])
