"""The way out: a model as the text of a file."""

from farkas.formats.detection import Format
from farkas.formats.json.named import write_named
from farkas.formats.lp.writer import write_lp
from farkas.formats.mps.writer import write_mps
from farkas.model import Model
from farkas.model.errors import ModelError

_WRITERS = {"lp": write_lp, "mps": write_mps, "json": write_named}


def write(model: Model, form: Format) -> tuple[str, list[str]]:
    """The text of an LP, MPS or JSON file, and a warning for each change that the format forced. Save it as UTF-8."""
    if form not in _WRITERS:
        raise ModelError(f'format: expected "lp", "mps" or "json", got "{form}"')
    return _WRITERS[form](model)
