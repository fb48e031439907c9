"""`linprog` and `milp` in this process. They are the client's own, from the copy that this distribution carries."""

import functools
import inspect
from collections.abc import Callable
from importlib import import_module
from typing import Any

from farkas.model.errors import ModelError

_client = import_module("farkas_service._client")  # Made by the build, so no checker of imports can follow it.


def _local(function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function, assigned=("__name__", "__qualname__", "__doc__"))
    def solve(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords, server="local", api_key="")
        except _client.ModelError as error:
            raise ModelError(error.detail) from None

    signature = inspect.signature(function)
    kept = [each for name, each in signature.parameters.items() if name not in ("server", "api_key")]
    vars(solve)["__signature__"] = signature.replace(parameters=kept)
    return solve


linprog, milp = _local(_client.linprog), _local(_client.milp)
