"""The text of a proof, in version 1.0 of Cheung, Gleixner and Steffy's VIPR format."""

import re
from collections.abc import Mapping
from fractions import Fraction

from flint import fmpq

from farkas.monitor.side import UnfinishedError
from farkas.parameters.proof import MAX_PROOF_BYTES
from farkas.proof.program import ExactProgram, Terms

ABSURD = "G 1 0"  # 0 ≥ 1
PLAIN_NAME = re.compile(r"[A-Za-z_][!-~]{0,200}")


def ratio(numerator: int, denominator: int) -> str:
    return str(fmpq(numerator, denominator))


def spelled(number: Fraction) -> str:
    return ratio(number.numerator, number.denominator)


class ProofWriter:
    """The derivations of one proof. Each is a claim and its reason, and gets the next number after the constraints."""

    def __init__(self, program: ExactProgram) -> None:
        self.program = program
        self.lines: list[bytes] = []
        self.size = 0

    def derive(self, claim: str, reason: str) -> int:
        number = len(self.program.constraints) + len(self.lines)
        line = f"d{number} {claim} {{ {reason} }} -1\n".encode()
        self.size += len(line)
        if self.size > MAX_PROOF_BYTES:
            raise UnfinishedError(f"it would be larger than {MAX_PROOF_BYTES >> 20} MiB")
        self.lines.append(line)
        return number

    def combine(self, claim: str, multipliers: Mapping[int, int | fmpq], divisor: int = 1, rule: str = "lin") -> int:
        """Derive a claim from a sum of constraints, each times its multiplier over `divisor`."""
        sign = 1 if divisor > 0 else -1
        try:
            over = "" if abs(divisor) == 1 else f"/{abs(divisor)}"
            pairs = " ".join([f"{number} {sign * factor}{over}" for number, factor in multipliers.items()])
        except ValueError:  # Python prints only so many digits. FLINT has no such limit, but is slower.
            pairs = " ".join([f"{number} {fmpq(factor) / divisor}" for number, factor in multipliers.items()])
        return self.derive(claim, f"{rule} {len(multipliers)} {pairs}")

    def limit_claim(self, terms: Terms, is_upper: bool, value: int | Fraction) -> str:
        """That a sum of z with whole coefficients is at most, or at least, `value` on the grid."""
        in_x = self.program.in_x(terms)
        total = value + self.program.at_origin(in_x)
        limit = ratio(total.numerator, total.denominator * self.program.grid)
        return f"{'L' if is_upper else 'G'} {limit} {len(in_x)} {' '.join([f'{j} {a}' for j, a in in_x])}"

    def objective_claim(self, is_upper: bool, value: Fraction) -> str:
        """The same for the objective, as a minimisation in z sees it."""
        return f"{'L' if is_upper == (self.program.sign > 0) else 'G'} {spelled(self.stated(value))} OBJ"

    def stated(self, value: Fraction) -> Fraction:
        """An objective in the model's own sense and variables, without its constant."""
        program = self.program
        return program.sign * (value + Fraction(program.offset, program.scale * program.grid))

    def text(self, bound: Fraction | None, best: Fraction | None, z: list[Fraction] | None) -> list[bytes]:
        """The whole proof, in pieces. With no bound it is one of infeasibility. `z` is the point that has `best`."""
        program = self.program
        names = program.model.variable_names
        integers = [str(j) for j in range(program.columns) if program.integer[j]]
        header = [
            "VER 1.0",
            f"VAR {program.columns}",
            *(name if PLAIN_NAME.fullmatch(name) else f"#{j}" for j, name in enumerate(names)),
            f"INT {len(integers)}",
            " ".join(integers),
            f"OBJ {'min' if program.sign > 0 else 'max'}",
            self.scaled_terms(program.model_cost),
            f"CON {len(program.constraints)} {program.bound_count}",
            *(
                f"{each.name} {each.sense} {spelled(each.limit)} {self.scaled_terms(each.terms)}"
                for each in program.constraints
            ),
            self.conclusion(bound, best),
            f"SOL {int(z is not None)}",
        ]
        if z is not None:
            values = [f"{j} {spelled(value)}" for j, value in enumerate(program.point_in_x(z)) if value]
            header.append(f"best {len(values)} {' '.join(values)}")
        return ["\n".join([*header, f"DER {len(self.lines)}\n"]).encode(), *self.lines]

    def conclusion(self, bound: Fraction | None, best: Fraction | None) -> str:
        if bound is None:
            return "RTP infeas"
        unknown = "inf" if self.program.sign > 0 else "-inf"
        ends = [spelled(self.stated(bound)), unknown if best is None else spelled(self.stated(best))]
        return f"RTP range {' '.join(ends[:: self.program.sign])}"

    def scaled_terms(self, terms: Terms) -> str:
        scale = self.program.scale
        pairs = [f"{j} {ratio(a, scale) if a % scale else a // scale}" for j, a in terms]
        return " ".join([str(len(terms)), *pairs])
