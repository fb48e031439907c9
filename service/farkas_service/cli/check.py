"""`farkas check`."""

from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from farkas_service.cli.streams import failing_on, read_bytes, read_model

MAX_FRACTION_BITS = 200


def check(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="A model file, as for `solve`; or -.")],
    proof: Annotated[Path, typer.Argument(metavar="PROOF", help="A VIPR file, gzipped or not; or -.")],
    sheet: Annotated[str | None, typer.Option(help="A workbook's sheet.", show_default="the active one")] = None,
) -> None:
    """Check a proof of a model's bound, or of its infeasibility, in rational arithmetic.

    Exit codes: 0 proved, 1 not proved or an error, 2 wrong usage.
    """
    import farkas

    given = read_model(model, sheet)
    with failing_on(farkas.ProofError, about=proof):
        bound, best = farkas.check_proof(given, read_bytes(proof))
    if bound is None:
        typer.echo("proved: the model is infeasible")
    elif bound == best:
        typer.echo(f"proved: the optimum is {_shown(bound)}")
    else:
        reached = "" if best is None else f", and one reaches {_shown(best)}"
        typer.echo(f"proved: no point is better than {_shown(bound)}{reached}")


def _shown(number: Fraction) -> str:
    if number.denominator == 1:
        return str(number)
    rounded = f"{float(number):.12g}"
    if Fraction(rounded) == number:
        return rounded
    return f"about {rounded}" if number.denominator.bit_length() > MAX_FRACTION_BITS else f"{number} (about {rounded})"
