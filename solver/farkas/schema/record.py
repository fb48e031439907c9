"""What every part of a result has in common."""

from typing import Any

from pydantic import ConfigDict


def record(example: dict[str, Any]) -> ConfigDict:
    """The configuration of a result's part: read-only, with finite numbers, and with an example."""
    return ConfigDict(frozen=True, allow_inf_nan=False, json_schema_extra={"examples": [example]})
