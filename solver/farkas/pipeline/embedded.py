"""What `farkas_client` calls when its server is "local". Released clients import these names, so they stay."""

from collections.abc import Mapping
from typing import Any

from farkas import formats
from farkas.formats.reading import from_document
from farkas.model import Model
from farkas.pipeline.solve import solve
from farkas.result.json_writer import packed_result_json
from farkas.result.solution import Solution


def answer(
    problem: Model | Solution | bytes | Mapping[str, Any], sheet: str | None, **asked: Any
) -> tuple[Solution, bytes]:
    """Solve a model, a file, a JSON problem, or the model of an earlier solution from where that ended.

    Gives the solution and its packed JSON.
    """
    if isinstance(problem, Solution):
        model = problem.model
        if model.integer.any() and problem.x is not None:
            asked.setdefault("start", problem.x)
        asked["basis"] = problem.basis
    elif isinstance(problem, bytes):
        model = formats.parse(problem, sheet=sheet)
    else:
        model = problem if isinstance(problem, Model) else from_document(problem)
    solution = solve(model, **asked)
    return solution, packed_result_json(solution)


def as_file(model: Model) -> bytes:
    """A model as a file that a server reads whole."""
    return formats.write(model, "json")[0].encode()
