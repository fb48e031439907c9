"""The examples on the library's page run, and print what their comments say."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_examples_print_what_they_say(monkeypatch, capsys):
    code = "".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "library.md").read_text("utf-8"), re.DOTALL))
    monkeypatch.chdir(ROOT)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*\)  # (.*)$", code, re.MULTILINE)
