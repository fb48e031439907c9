"""Pydantic's errors in our wording: the field's path, then the cause."""

import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from farkas.formats.common.wording import quote

ERRORS_SHOWN = 5

_UNION_TAG = re.compile(r"<(named|matrix|text|file|rows|triplets|each|shared)>")
_PLAIN_KEY = re.compile(r"\w{1,60}")
_CAUSES = {
    "missing": "this field is required",
    "extra_forbidden": "there is no such field",
    "string_too_short": "it may not be empty",
    "string_unicode": "the text holds half of a surrogate pair, which is no character",
}
_EXPECTED = {
    "float_type": "a number",
    "float_parsing": "a number",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
    "string_type": "a string",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "list_type": "a list",
    "dict_type": "an object",
    "model_type": "an object",
    "model_attributes_type": "an object",
}


def describe_errors(errors: Iterable[Mapping[str, Any]]) -> str:
    """One message for the `errors()` of a failed validation."""
    errors = list(errors)
    # A misspelt field is both unknown and missing, and the first says more.
    errors.sort(key=lambda error: error["type"] == "missing")
    faults = [
        f"{path}: {_cause(error)}" if (path := field_path(error["loc"])) else _cause(error)
        for error in errors[:ERRORS_SHOWN]
    ]
    if len(errors) > ERRORS_SHOWN:
        faults.append(f"and {len(errors) - ERRORS_SHOWN:,} more")
    return "; ".join(faults)


def field_path(steps: Sequence[str | int]) -> str:
    """A path as a programmer writes it, such as `constraints[2].terms.ale`."""
    path = ""
    for step in steps:
        if isinstance(step, int):
            path += f"[{step}]"
        elif _PLAIN_KEY.fullmatch(step):
            path += f".{step}"
        elif not _UNION_TAG.fullmatch(step):
            path += f"[{quote(step)}]"
    return path.removeprefix(".")


def _cause(error: Mapping[str, Any]) -> str:
    kind, given = error["type"], error.get("input")
    if kind in _CAUSES:
        return _CAUSES[kind]
    if kind == "finite_number":
        if isinstance(given, float) and math.isnan(given):
            return "NaN is not a number"
        return "the number must be finite; JSON has no infinity, and an absent limit is null"
    if kind == "float_type" and type(given) is int:
        return "the number is too large"
    if kind in _EXPECTED:
        return f"expected {_EXPECTED[kind]}, got {_shown(given)}"
    if kind == "literal_error":
        return f"expected {error['ctx']['expected']}, got {_shown(given)}".replace("'", '"')
    message: str = error["msg"].removeprefix("Value error, ").replace(" after validation", "")
    return message[:1].lower() + message[1:]


def _shown(value: Any) -> str:
    if isinstance(value, str):
        return f"the string {quote(value)}"
    if value is None or isinstance(value, int | float):
        return json.dumps(value)[:40]
    return "an object" if isinstance(value, dict) else "a list" if isinstance(value, list) else type(value).__name__
