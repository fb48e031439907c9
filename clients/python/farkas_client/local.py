"""Solving in this process with the `farkas` library, where the server is "local"."""

import dataclasses
import json
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

from .errors import FarkasError, ModelError
from .generated import models
from .result import Result
from .submission import LIBRARY, Asked, Log, Problem, Progress, file_of, is_model, plain, sorted_keywords


def solve_here(
    problem: Problem | None,
    asked: Asked,
    progress: Progress | None = None,
    log: Log | None = None,
) -> Result:
    """There is no queue, so `label`, `priority` and `idempotency_key` have nothing to act on."""
    library = _library()
    keywords = sorted_keywords(asked)
    questions = dict(keywords.questions)
    earlier = questions.pop("from_job", None)
    if (problem is None) == (earlier is None):
        raise ModelError('problem: give exactly one of "problem" and "from_job"')
    if earlier is not None and not (isinstance(earlier, Result) and earlier._solution is not None):
        raise ModelError("from_job: without a server, it takes the Result of a local solve")
    file = file_of(problem) if not is_model(problem) else None
    if keywords.sheet and file is None:
        raise ModelError("sheet: it applies only when the problem is a workbook's file")
    given = earlier._solution if earlier is not None else file if file is not None else _as_given(problem)
    hooks = {"progress": progress and _converting(progress), "log": log}
    options = {name: value for name, value in keywords.options.items() if value is not None}
    try:
        solution, text = library.answer(given, keywords.sheet.get("sheet"), **hooks, **plain(questions | options))
    except import_module("farkas").ModelError as error:
        raise ModelError(str(error)) from None
    result = Result.from_dict(json.loads(text))
    result._solution = solution
    return result


def _library() -> ModuleType:
    try:
        return import_module(LIBRARY)
    except ModuleNotFoundError as error:
        if not LIBRARY.startswith(error.name or "?"):
            raise
        raise FarkasError('the server "local" needs the `farkas` package, in a version as new as this client') from None


def _as_given(problem: Any) -> Any:
    return problem if is_model(problem) else plain(problem)


def _converting(progress: Progress) -> Callable[[Any], object]:
    return lambda state: progress(models.JobProgress.from_dict(dataclasses.asdict(state)))
