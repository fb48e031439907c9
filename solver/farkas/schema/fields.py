"""What the parts of a problem have in common."""

from typing import Annotated, Any, TypeAlias

from pydantic import ConfigDict, Field

Number: TypeAlias = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Name: TypeAlias = Annotated[str, Field(min_length=1)]


def closed(example: dict[str, Any]) -> ConfigDict:
    return ConfigDict(extra="forbid", defer_build=True, json_schema_extra={"examples": [example]})
