"""`farkas solve`: its flags and exit codes. `questions` reads the flags, and `here` or `remote` does the solving."""

import gzip
import sys
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from farkas_service.cli.solve import questions
from farkas_service.cli.solve.outcome import INTERRUPTED, Format
from farkas_service.cli.streams import STANDARD, check_writable, loading, tell, write_bytes

EXIT_CODES = {
    "optimal": 0,
    "infeasible": 3,
    "unbounded": 4,
    "time_limit": 5,
    "iteration_limit": 5,
    "node_limit": 5,
    "solution_limit": 5,
    "cutoff": 5,
    "numerical_trouble": 6,
    "interrupted": INTERRUPTED,
}
ENDINGS: dict[str, Format] = {".csv": "csv", ".html": "html", ".htm": "html", ".json": "json", ".tex": "latex"}
ENDINGS |= {".xlsx": "xlsx", ".xlsm": "xlsx"}
OPTIONS = (
    "time_limit",
    "iteration_limit",
    "node_limit",
    "solution_limit",
    "mip_gap",
    "mip_gap_abs",
    "objective_cutoff",
    "seed",
    "threads",
    "presolve",
    "method",
    "cuts",
    "sensitivity",
    "proof",
    "exact",
    "solutions",
    "solution_gap",
    "frontier",
    "incumbent_values",
)
SOLVING, ASKING, CLASSROOM, REMOTE = "Solving", "Asking further", "Step by step", "On a server"

# The library has these too, but importing it would make `--help` slow.
Method = Literal["auto", "dual", "primal", "interior"]
Cuts = Literal["auto", "gomory", "none"]
Sensitivity = Literal["auto", "none", "ranges", "full"]
Integers = Literal["fixed", "free"]
Proof = Literal["auto", "none", "full"]
StepsMethod = Literal["tableau", "revised", "dual", "cutting_plane", "branch_and_bound", "fourier_motzkin", "interior"]
Rule = Literal["most_negative", "greatest_improvement", "bland", "lexicographic", "steepest_edge"]
Start = Literal["two_phase", "big_m"]


def flag(panel: str | None, text: str, metavar: str | None = None, *names: str, default: str | bool = False) -> Any:
    return typer.Option(
        *names, help=text, metavar=metavar, rich_help_panel=panel, show_default=default, show_envvar=False
    )


def solve(
    context: typer.Context,
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="An LP, MPS or JSON file, or a workbook; `-` reads stdin.")
    ] = None,
    sheet: Annotated[str | None, flag(None, "A workbook's sheet to solve.", "NAME", default="the active one")] = None,
    format: Annotated[Format | None, flag(None, "What to print.", default="text, or by --output's name")] = None,
    json: Annotated[bool, flag(None, "Print the result as the API gives it.", None, "--json")] = False,
    output: Annotated[Path, flag(None, "Write to this file.", "FILE", "--output", "-o")] = STANDARD,
    quiet: Annotated[bool, flag(None, "Show no progress.", None, "--quiet", "-q")] = False,
    log: Annotated[bool, flag(None, "Write the solver's log to standard error.", None, "--log")] = False,
    time_limit: Annotated[float | None, flag(SOLVING, "For solving and analysis.", "SECONDS")] = None,
    iteration_limit: Annotated[int | None, flag(SOLVING, "Most simplex iterations.", "N")] = None,
    node_limit: Annotated[int | None, flag(SOLVING, "Most branch-and-bound nodes.", "N")] = None,
    solution_limit: Annotated[int | None, flag(SOLVING, "Stop after this many improving solutions.", "N")] = None,
    mip_gap: Annotated[float | None, flag(SOLVING, "Stop this near to the bound.", "SHARE", default="1e-4")] = None,
    mip_gap_abs: Annotated[float | None, flag(SOLVING, "Or this near, in the objective's units.", "AMOUNT")] = None,
    objective_cutoff: Annotated[float | None, flag(SOLVING, "Look only for better solutions.", "VALUE")] = None,
    seed: Annotated[int | None, flag(SOLVING, "Of the search's random choices.", "N", default="0")] = None,
    threads: Annotated[int | None, flag(SOLVING, "Most threads for the solve.", "N", default="1")] = None,
    presolve: Annotated[bool, flag(SOLVING, "Simplify the model first.")] = True,
    method: Annotated[Method, flag(SOLVING, "The dual or primal simplex, or interior point.")] = "auto",
    cuts: Annotated[Cuts, flag(SOLVING, "Which cutting planes.")] = "auto",
    sensitivity: Annotated[Sensitivity, flag(SOLVING, "Ranges, or true shadow prices too.")] = "auto",
    proof: Annotated[
        Proof | None, flag(SOLVING, "Prove an integer model's bound in fractions.", default="auto")
    ] = None,
    proof_file: Annotated[Path | None, flag(SOLVING, "Write the full proof here, as VIPR.", "FILE")] = None,
    exact: Annotated[bool, flag(SOLVING, "Prove the answer in fractions.", None, "--exact")] = False,
    initial: Annotated[str | None, flag(SOLVING, "Values by name, for an integer model to start from.", "JSON")] = None,
    cost: Annotated[list[str] | None, flag(ASKING, "Change a cost: ale=15.", "CHANGE")] = None,
    bound: Annotated[list[str] | None, flag(ASKING, "Change a variable's bound: 'ale<=10'.", "CHANGE")] = None,
    limit: Annotated[list[str] | None, flag(ASKING, "Change a constraint's limit: 'corn<=500'.", "CHANGE")] = None,
    changes: Annotated[str | None, flag(ASKING, "The API's `changes`: JSON, or a file of it.", "JSON")] = None,
    scenarios: Annotated[str | None, flag(ASKING, "The API's `scenarios`: JSON, or a file of it.", "JSON")] = None,
    curve: Annotated[list[str] | None, flag(ASKING, "Trace a limit: corn, or corn=0:800.", "CONSTRAINT")] = None,
    cost_curve: Annotated[list[str] | None, flag(ASKING, "Trace a cost: ale, or ale=10:20.", "VARIABLE")] = None,
    integers: Annotated[
        Integers | None, flag(ASKING, "Along a curve; free gives true optima.", default="fixed")
    ] = None,
    solutions: Annotated[int | None, flag(ASKING, "List this many best integer solutions.", "N")] = None,
    solution_gap: Annotated[float | None, flag(ASKING, "List the solutions this near to the best.", "SHARE")] = None,
    frontier: Annotated[
        bool | None, flag(ASKING, "Trace the trade-off between two objectives.", None, "--frontier")
    ] = None,
    steps: Annotated[StepsMethod | None, flag(CLASSROOM, "Work this method in fractions.")] = None,
    rule: Annotated[Rule | None, flag(CLASSROOM, "How to choose a pivot.", default="most_negative")] = None,
    start: Annotated[Start | None, flag(CLASSROOM, "How to find a first basis.", default="two_phase")] = None,
    latex: Annotated[bool, flag(CLASSROOM, "Print the steps as a LaTeX document.", None, "--latex")] = False,
    server: Annotated[str | None, flag(REMOTE, "Solve there. The key comes from FARKAS_API_KEY.", "URL")] = None,
    from_job: Annotated[str | None, flag(REMOTE, "In place of FILE: this job's model and basis.", "ID")] = None,
    label: Annotated[str | None, flag(REMOTE, "Your own name for the job.", "TEXT")] = None,
    incumbent_values: Annotated[
        bool | None, flag(REMOTE, "Put the values in the job's incumbent events.", None, "--incumbent-values")
    ] = None,
    priority: Annotated[int | None, flag(REMOTE, "From -100 to 100; higher runs sooner.", "N")] = None,
) -> None:
    """Solve a model, and print the answer with its sensitivity report.

    Ctrl-C stops the solve and prints what it has. Each flag is also an environment variable, such as FARKAS_TIME_LIMIT.

    Exit codes: 0 optimal, 1 error, 2 wrong usage, 3 infeasible, 4 unbounded, 5 stopped by a limit, \
6 numerical trouble, 130 interrupted.
    """
    flags = locals()
    from farkas_service.cli.solve.progress import progress_line

    chosen = _format(context, format, json, latex) or ENDINGS.get(output.suffix.lower(), "text")
    asked = {name: flags[name] for name in OPTIONS} | {
        "changes": questions.changes(changes, cost or [], bound or [], limit or []),
        "scenarios": questions.document("--scenarios", scenarios),
        "curves": questions.curves(curve or [], cost_curve or [], integers),
        "steps": questions.steps(steps, rule, start, wanted=chosen == "latex"),
        "start": questions.document("--initial", initial),
    }
    asked = {name: value for name, value in asked.items() if value is not None}
    if (file is None) == (from_job is None) or (from_job and not server):
        context.fail("Give either FILE, or --server with --from-job.")
    if chosen == "xlsx" and output == STANDARD and sys.stdout.isatty():
        context.fail("A workbook cannot be shown here. Give --output a name that ends in .xlsx.")
    check_writable(output, file)
    if proof_file is not None:
        if asked.setdefault("proof", "full") != "full" or proof_file == output:
            context.fail("--proof-file needs --proof full, and a file apart from --output.")
        check_writable(proof_file, file)

    with progress_line(shown=sys.stderr.isatty() and not quiet and not log) as line:
        if file and not server:
            with loading():
                from farkas_service.cli.solve.here import solve_here

            outcome = solve_here(file, sheet, asked, chosen, line, log=log)
        else:
            from farkas_service.cli.solve.remote import solve_remotely

            job = {"from_job": from_job, "label": label, "priority": priority, "sheet": sheet}
            outcome = solve_remotely(server, file, asked | job, chosen, line, log=log, proof=proof_file is not None)
    write_bytes(output, outcome.output)
    if proof_file is not None:
        _write_proof(proof_file, outcome.proof)
    if chosen == "xlsx" and output != STANDARD:
        from farkas.formats.workbook.report import ending_warnings

        for warning in ending_warnings(outcome.output, output.name):
            tell(f"warning: {warning}")
    if line.shown:  # A long report has scrolled its own first lines away.
        typer.echo(outcome.headline(), err=True)
    raise typer.Exit(INTERRUPTED if outcome.interrupted else EXIT_CODES[outcome.status])


def _write_proof(path: Path, gzipped: bytes | None) -> None:
    if gzipped is None:
        tell(f"{path} was not written: there is no proof, and the answer's warnings say why")
    else:
        write_bytes(path, gzipped if path.suffix.lower() == ".gz" else gzip.decompress(gzipped))


def _format(context: typer.Context, named: Format | None, json: bool, latex: bool) -> Format | None:
    """Three flags choose the format. One that was typed wins over one from the environment."""
    flags: dict[str, Format | None] = {
        "format": named,
        "json": "json" if json else None,
        "latex": "latex" if latex else None,
    }
    given = {name: chosen for name, chosen in flags.items() if chosen}
    typed = [name for name in given if (source := context.get_parameter_source(name)) and source.name == "COMMANDLINE"]
    choices = {given[name] for name in typed or given}
    if len(choices) > 1:
        context.fail("Give only one of --format, --json and --latex.")
    return choices.pop() if choices else None
