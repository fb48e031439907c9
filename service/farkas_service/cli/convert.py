"""`farkas convert`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from farkas_service.cli.streams import STANDARD, failing_on, read_model, tell, write_bytes


def convert(
    source: Annotated[Path, typer.Argument(metavar="IN", help="An LP, MPS or JSON file, or a workbook; or -.")],
    target: Annotated[Path, typer.Argument(metavar="OUT", help="A .lp, .mps or .json file, perhaps with .gz; or -.")],
    form: Annotated[
        Literal["original", "standard", "dual"], typer.Option(help="The model itself, its standard form or its dual.")
    ] = "original",
    to: Annotated[
        Literal["lp", "mps", "json"], typer.Option(help="The format of standard output. A file's name tells its own.")
    ] = "lp",
    sheet: Annotated[str | None, typer.Option(help="A workbook's sheet.", show_default="the active one")] = None,
) -> None:
    """Write a model in another format, in standard form, or as its dual."""
    import farkas
    from farkas import formats
    from farkas.formats import reformulate

    model = given = read_model(source, sheet)
    with failing_on(farkas.FarkasError), failing_on(OSError, about=target):
        if form != "original":
            model = reformulate.dual(model) if form == "dual" else reformulate.standard_form(model)
        if target == STANDARD:
            text, warnings = formats.write(model, to)
            write_bytes(target, text.encode())
        else:
            warnings = farkas.write(model, target)
    for warning in [*given.warnings, *warnings]:
        tell(f"warning: {warning}")
