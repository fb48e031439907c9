"""From flags to the questions of a submission. Names and fields are checked later, by the solver or the server."""

import math
import re
from pathlib import Path
from typing import Any

import typer

from farkas_service.cli.streams import failing_on, read_bytes

# Only the last sign counts, so a name may hold these signs itself.
CHANGE = re.compile(r"\s*(?P<name>.*?\S)\s*(?P<sign><=|>=|=)\s*(?P<number>[^<>=]+)")
WINDOW = re.compile(r"(?P<name>.+)=(?P<from>[^=:]*):(?P<to>[^=:]*)")
FIELDS = {
    "--cost": {"=": ["cost"]},
    "--bound": {"<=": ["upper"], ">=": ["lower"], "=": ["lower", "upper"]},
    "--limit": {"<=": ["upper"], ">=": ["lower"], "=": ["lower", "upper"]},
}
NO_LIMIT = {"lower": -math.inf, "upper": math.inf, "from": -math.inf, "to": math.inf}


def document(flag: str, given: str | None) -> Any:
    """JSON, given as it is or by the name of its file."""
    if given is None:
        return None
    from farkas import FarkasError, formats

    inline = given.lstrip().startswith(("{", "["))
    with failing_on(FarkasError, about=Path(flag if inline else given)):
        return formats.load_json(given.encode(errors="replace") if inline else read_bytes(Path(given)))


def changes(base: str | None, costs: list[str], bounds: list[str], limits: list[str]) -> Any:
    """The changes of `--changes`, with those of the short flags laid over them."""
    merged = document("--changes", base)
    flags = [("--cost", "variables", costs), ("--bound", "variables", bounds), ("--limit", "constraints", limits)]
    for flag, group, texts in flags:
        for text in texts:
            name, fields = _change(flag, text)
            merged = _overlaid(merged, {group: {name: fields}})
    return merged


def curves(constraints: list[str], variables: list[str], integers: str | None) -> list[dict[str, Any]] | None:
    limits = [_curve("--curve", "constraint", text) for text in constraints]
    costs = [_curve("--cost-curve", "variable", text) for text in variables]
    return [curve | {"integers": integers} if integers else curve for curve in limits + costs] or None


def steps(method: str | None, rule: str | None, start: str | None, wanted: bool) -> dict[str, str] | None:
    """Any of the classroom's flags asks for steps, which are the tableau's unless a method is named."""
    request = {name: value for name, value in {"method": method, "rule": rule, "start": start}.items() if value}
    return {"method": "tableau"} | request if request or wanted else None


def _change(flag: str, text: str) -> tuple[str, dict[str, float | None]]:
    match = CHANGE.fullmatch(text)
    if match is None or match["sign"] not in FIELDS[flag]:
        forms = " or ".join(f"'NAME{sign}NUMBER'" for sign in FIELDS[flag])
        raise typer.BadParameter(f"expected {forms}, not {text!r}", param_hint=flag)
    return match["name"], {field: _number(flag, field, match["number"]) for field in FIELDS[flag][match["sign"]]}


def _curve(flag: str, subject: str, text: str) -> dict[str, Any]:
    if (match := WINDOW.fullmatch(text)) is None:
        return {subject: text}
    return {subject: match["name"]} | {end: _number(flag, end, match[end]) for end in ("from", "to") if match[end]}


def _number(flag: str, field: str, text: str) -> float | None:
    """None stands for the infinity that removes a limit."""
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if number == NO_LIMIT.get(field):
        return None
    if not math.isfinite(number):
        raise typer.BadParameter(f"expected a number, not {text!r}", param_hint=flag)
    return number


def _overlaid(under: Any, over: Any) -> Any:
    """A part of the wrong shape stays as it is, to be refused with its path."""
    if not isinstance(over, dict) or under is None:
        return over
    if not isinstance(under, dict):
        return under
    return under | {key: _overlaid(under.get(key), part) for key, part in over.items()}
