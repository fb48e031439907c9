"""The .sol file, in which AMPL, Pyomo and JuMP look for a solver's answer."""

from collections.abc import Sequence

from farkas.formats.nl.tokens import Header

# AMPL's `solve_result_num`. Its hundreds mean solved, infeasible, unbounded, stopped by a limit, and failed.
CODES = {"optimal": 0, "infeasible": 200, "unbounded": 300}
CODES |= {"time_limit": 400, "iteration_limit": 401, "node_limit": 402, "interrupted": 403}
CODES |= {"solution_limit": 404, "cutoff": 405}
FAILED = 500
HAS_TOLERANCE = "3"  # As AMPL's second option, it says that a tolerance follows the options.
REAL_VARIABLE_SUFFIX = 4


def write_sol(
    header: Header,
    message: Sequence[str],
    status: str,
    x: Sequence[float] = (),
    duals: Sequence[float] = (),
    reduced_costs: Sequence[float] = (),
) -> str:
    """A blank line ends the message, so it may have none."""
    columns, rows = header.counts(2, 2)
    count = int(header.options[0])
    options = header.options[1 : count + 1]
    tolerance = header.options[count + 1 : count + 2] if options[1:2] == [HAS_TOLERANCE] else []
    lines: list[object] = [*(" ".join(line.split()) for line in message if line.strip()), ""]
    lines += ["Options", len(options) + 2 * len(tolerance), *options, rows, len(duals), columns, len(x), *tolerance]
    lines += [*duals, *x, f"objno 0 {CODES.get(status, FAILED)}"]
    if reduced_costs:
        lines += [f"suffix {REAL_VARIABLE_SUFFIX} {len(reduced_costs)} {len('rc') + 1} 0 0", "rc"]
        lines += [f"{j} {value}" for j, value in enumerate(reduced_costs)]
    return "".join(f"{line}\n" for line in lines)
