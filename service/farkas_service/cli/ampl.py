"""`farkas STUB -AMPL [option=value …]`: read STUB.nl and write STUB.sol, as AMPL, Pyomo and JuMP expect of a solver."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import farkas
from farkas.formats.nl.answer import write_sol
from farkas.formats.nl.reader import read_nl
from farkas.formats.nl.tokens import Header, opened
from farkas.model.limits import UNLIMITED
from farkas.model.text import printable
from farkas_service.cli.streams import tell

if TYPE_CHECKING:
    import farkas_client as client
else:
    from farkas_service import _client as client

NAME = f"Farkas {farkas.__version__}"
_OPTION = re.compile(r"""(\w+)(?:\s*=\s*|\s+)("[^"]*"|'[^']*'|[^\s=]\S*)|(\S+)""")


def run(arguments: list[str]) -> int:
    """The exit code is 0 whenever there is a .sol file, since that is where a caller looks for a refusal too."""
    given = [argument for argument in arguments if argument not in ("-AMPL", "-s")]
    if not given:
        tell("usage: farkas STUB -AMPL [option=value ...]")
        return 2
    stub = given[0].removesuffix(".nl")
    try:
        data = Path(f"{stub}.nl").read_bytes()
        header = opened(data)[0]
        try:
            model = read_nl(data, UNLIMITED, _lines(f"{stub}.col"), _lines(f"{stub}.row"))
            text = _solved(header, model, _options(" ".join([os.environ.get("farkas_options", ""), *given[1:]])))  # noqa: SIM112
        except (farkas.ModelError, client.FarkasError) as error:
            tell(str(error))
            text = write_sol(header, [f"{NAME}: {error}"], "refused")
        Path(f"{stub}.sol").write_text(text, encoding="utf-8")
    except (OSError, farkas.ModelError) as error:
        tell(str(error))
        return 2
    return 0


def _lines(path: str) -> list[str]:
    return Path(path).read_text(encoding="utf-8", errors="replace").splitlines() if Path(path).is_file() else []


def _options(text: str) -> dict[str, Any]:
    options = {}
    for name, value, stray in _OPTION.findall(text):
        if stray:
            raise farkas.ModelError(f"options: expected name=value, not {stray!r}")
        options[name] = value.strip("\"'")
    return options


def _solved(header: Header, model: farkas.Model, options: dict[str, Any]) -> str:
    log = (lambda line: print(printable(line), flush=True)) if options.pop("outlev", "0") != "0" else None
    options.setdefault("sensitivity", "none")
    with client.Farkas(options.pop("server", "local")) as server:
        result = server.solve(model, log=log, **options)
    objective = "" if result.objective is None else f"; objective {result.objective:.15g}"
    message = [
        f"{NAME}: {result.status.replace('_', ' ')}{objective}",
        *dict.fromkeys([*model.warnings, *result.warnings]),
    ]
    if result.objective is None:
        return write_sol(header, message, result.status)
    known = result._vectors()
    prices = (known.duals.tolist(), known.reduced_costs.tolist()) if known.has_duals else ((), ())
    return write_sol(header, message, result.status, known.x.tolist(), *prices)
