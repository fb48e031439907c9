"""A stored job as a report, a model file or worked steps. Nothing here touches the store, so it can run in a helper."""

from typing import Literal, TypeAlias

from farkas import formats, textbook
from farkas.formats import reformulate
from farkas.formats.reports import ReportFormat, render
from farkas.model.limits import SizeLimits
from farkas.result.unpacking import unpacked_result_json
from farkas.schema.result import Result
from farkas_service.intake import MEMORY_PER_BYTE, MIN_MEMORY_BYTES
from farkas_service.offload import memory_ceiling
from farkas_worker.payloads import unpack_task

ModelFormat: TypeAlias = Literal["json", "lp", "mps"]
ModelForm: TypeAlias = Literal["original", "standard", "dual"]
StepsFormat: TypeAlias = Literal["text", "latex"]


def report(task: bytes, result: bytes, report_format: ReportFormat) -> bytes:
    return render(
        Result.model_validate_json(unpacked_result_json(result)), unpack_task(task).model, report_format
    ).encode()


def workbook(task: bytes, result: bytes, limits: SizeLimits) -> tuple[bytes, str]:
    """The report as a workbook, and the ending that its name must have. For a helper process only."""
    from farkas.formats.workbook.report import as_workbook, ending_of  # Slow to load.

    with memory_ceiling(max(MEMORY_PER_BYTE * (limits.unpacked_bytes or 0), MIN_MEMORY_BYTES)):
        content = as_workbook(Result.model_validate_json(unpacked_result_json(result)), unpack_task(task).model, limits)
    return content, ending_of(content)


def model_file(task: bytes, model_format: ModelFormat, form: ModelForm) -> tuple[bytes, list[str]]:
    """The file, and warnings about what its format could not hold as it was."""
    model = unpack_task(task).model
    if form != "original":
        model = reformulate.standard_form(model) if form == "standard" else reformulate.dual(model)
    text, warnings = formats.write(model, model_format)
    return text.encode(), list(warnings)


def worked_steps(result: bytes, steps_format: StepsFormat) -> bytes | None:
    steps = Result.model_validate_json(unpacked_result_json(result)).steps
    if steps is None:
        return None
    return (textbook.as_text(steps) if steps_format == "text" else textbook.as_latex(steps)).encode()
