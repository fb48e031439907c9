"""The logical constraints and several objectives of an LP file, as CPLEX and Gurobi spell them."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from math import inf

from farkas.formats.common.logic import (
    FUNCTIONS_TAKEN,
    NUMBER,
    OBJECTIVE_SETTINGS,
    PWL_OBJECTIVE,
    USER_CUTS,
    Extras,
    number_at,
)
from farkas.formats.common.names import NamePool
from farkas.formats.common.wording import at_line, quote
from farkas.formats.lp.faults import LOGIC_SECTIONS
from farkas.formats.lp.parser import SPELLINGS
from farkas.model import Model, quadratic_of

_HEADINGS = {word for words in SPELLINGS.values() for word in words.split("|")} - {"free", "inf", "infinity", "nan"}
_NAME = r"(?:[^\s:=<>(\[]|[(\[][^\s)\]]*+)++"  # Inside brackets, a name may hold a colon.
_LABEL = rf"\s*+(?:(?P<label>{_NAME})\s*+:\s*+)?"
_INDICATOR = re.compile(rf"{_LABEL}(?P<switch>{_NAME})\s*+=\s*+(?P<value>[\d.]++)\s*+->")
_SEVERAL = re.compile(r"(\s*+m(?:in|ax)\w*+)\s++multi-objectives?\s*+", re.IGNORECASE)
_OBJECTIVE = re.compile(rf"\s*+({_NAME})\s*+:((?:\s*+\w++\s*+=\s*+\S++)*+)")
_SET_AFTER_HEADING = re.compile(rf"\s*+sos(?=\s++(?:{_NAME}\s*+:\s*+)?s[12]\s*+::)", re.IGNORECASE)
_IN_SET = re.compile(rf"{_LABEL}[sS](?P<order>[12])\s*+::|\s*+(?P<member>{_NAME})\s*+:\s*+(?P<weight>{NUMBER})(?!\S)")
_WORD_IN_SUM = re.compile(r"(?<![^\s+-])[A-Za-z]{2,14}(?![^\s+\-<>=])")
_STATEMENT = re.compile(rf"\s*+{_NAME}\s*+[:=]")
_POINT = rf"\(\s*+({NUMBER})\s*+,\s*+({NUMBER})\s*+\)"
_POINTS = r"(?P<points>(?:\s*+\([^()]*+\))++)\s*+"
_DEFINITION = rf"{_LABEL}(?P<result>{_NAME})\s*+=\s*+"
_GUROBI_PWL = re.compile(rf"{_DEFINITION}(?i:PWL)\s*+\(\s*+(?P<x>\S+?)\s*+\)\s*+:{_POINTS}")
_CPLEX_PWL = re.compile(rf"{_DEFINITION}(?P<x>{_NAME})\s++(?P<before>{NUMBER}){_POINTS}(?P<after>{NUMBER})\s*+")
_FUNCTION = re.compile(rf"{_DEFINITION}(?P<word>\w++)\s*+\((?P<arguments>.*)", re.DOTALL)
_ARGUMENT = re.compile(r"(?:[^\s,(\[]|\((?:[^\s()]|\([^\s()]*+\))*+\)|[(\[][^\s)\]]*+)++")
SIGNS = re.compile(
    rb"(?im)->|multi-objective|^[ \t]*+(?:%b)\b" % "|".join(LOGIC_SECTIONS).replace(" ", r"[ \t]+").encode()
)


class LogicTaker:
    """`text` is the plain LP that is left once `extras` are taken out.

    `read_part` reads some lines as a plain LP of their own, given the number of the first.
    """

    def __init__(self, text: bytes, read_part: Callable[[bytes, int], Model]) -> None:
        self.extras, self._read_part = Extras(), read_part
        self._lines = text.decode().split("\n")
        self._code = [line.partition("\\")[0] for line in self._lines]
        self._labels = NamePool(re.findall(r"indicator_\w+", text.decode()))
        for (first, kind), (end, _) in pairwise([*self._headings(), (len(self._code), "")]):
            self._take_section(kind, first, end)
        self.text = "\n".join(self._lines).encode()

    def _headings(self) -> Iterator[tuple[int, str]]:
        """A word that is also a variable is a heading only at the margin, above an indented line."""
        filled = [(k, code) for k, code in enumerate(self._code) if code.strip()]
        margin, in_sums, words = _indent(filled[0][1]), True, set[str]()
        for (k, code), (_, below) in pairwise([*filled, (0, " " * (margin + 1))]):
            heading = " ".join(code.lower().split()).removesuffix(":")
            heading = re.sub(r"^(lazy constraints) -?\d$", r"\1", heading)  # Gurobi may say how lazy.
            if _SEVERAL.fullmatch(code):
                yield k, "objectives"
            elif _SET_AFTER_HEADING.match(code):
                yield k, "sos"
            elif heading in _HEADINGS and (code.strip() not in words or _indent(code) <= margin < _indent(below)):
                in_sums = in_sums and not heading.startswith(("b", "g", "i"))
                yield k, LOGIC_SECTIONS.get(heading, "plain")
            elif in_sums:
                words.update(_WORD_IN_SUM.findall(code.rpartition(":")[2]))
                if k == filled[0][0]:
                    yield k, "plain"

    def _take_section(self, kind: str, first: int, end: int) -> None:
        body = range(first + 1, end)
        if kind == "plain":
            self._take_indicators(body)
            return
        heading, self._lines[first] = self._code[first], "Subject To" if kind in ("lazy", "general") else ""
        if kind == "general":
            self._take_functions(body)
        if kind in ("lazy", "general"):
            self._take_indicators(body)
            return
        filled = [k for k in body if self._code[k].strip()]
        if kind == "objectives":
            self._take_objectives(first, filled)
        elif kind == "sos":
            self._take_sets(first + 1, "\n".join([heading if "::" in heading else "", *self._code[first + 1 : end]]))
        elif kind == "semi":
            for name, line in {name: k + 1 for k in filled for name in self._code[k].split()}.items():
                self.extras.add(line, "semicontinuous", [name])
        elif filled and kind == "cuts":
            self._read_alone("Subject To", self._code[first:end][1:], first + 2)
            self.extras.warnings.append(USER_CUTS)
        elif filled:
            raise at_line(first + 1, PWL_OBJECTIVE)
        self._lines[first + 1 : end] = [""] * len(body)

    def _take_indicators(self, body: range) -> None:
        """The condition gives way to a term of zero, which declares the switch and leaves an ordinary row."""
        above = ""
        for k in body:
            code = self._code[k]
            if "->" in code and (match := _INDICATOR.match(code)):
                if above.endswith(("+", "-")):
                    raise at_line(k + 1, "an indicator's condition must start its constraint")
                label_above = re.fullmatch(rf"({_NAME})\s*+:", above)
                is_labelled_above = label_above and not match["label"] and label_above[1].lower() not in _HEADINGS
                if label_above and is_labelled_above:
                    label, opening = label_above[1], ""
                else:
                    label = match["label"] or self._labels.claim(f"indicator_{len(self.extras.logic) + 1}")
                    opening = f"{label}:"
                self._lines[k] = f" {opening} 0 {match['switch']} + {code[match.end() :]}"
                value = number_at(k + 1, match["value"])
                self.extras.add(k + 1, "indicator", [match["switch"]], constraint=label, value=value)
            above = code.strip() or above

    def _take_sets(self, line: int, text: str) -> None:
        text = text[heading.end() :].rstrip() if (heading := _SET_AFTER_HEADING.match(text)) else text.rstrip()
        sets: list[tuple[int, str, str, list[tuple[str, float]]]] = []
        at = 0
        while at < len(text):
            match = _IN_SET.match(text, at)
            if not match or not (sets or match["order"]):
                word = text[at:].split(maxsplit=1)[0]
                line += text.count("\n", at, text.index(word, at))
                raise at_line(line, f"at {quote(word)}: a special ordered set reads name: S1:: x:1 y:2")
            line, at = line + match[0].count("\n"), match.end()
            if match["order"]:
                sets.append((line, f"sos{match['order']}", match["label"] or "", []))
            else:
                sets[-1][3].append((match["member"], float(match["weight"])))
        for each in sets:
            self.extras.add_set(*each)

    def _take_functions(self, body: range) -> None:
        starts = []
        above = ""
        for k in body:
            if (code := self._code[k].strip()) and (not above or (_STATEMENT.match(code) and above[-1] != ":")):
                starts.append(k)
            above = code or above
        for first, end in pairwise([*starts, body.stop]):
            if "->" not in (statement := " ".join(self._code[first:end]).strip()):
                self._take_function(first + 1, statement)
                self._lines[first:end] = [""] * (end - first)

    def _take_function(self, line: int, statement: str) -> None:
        if match := _GUROBI_PWL.fullmatch(statement) or _CPLEX_PWL.fullmatch(statement):
            points = [(float(x), float(y)) for x, y in re.findall(_POINT, match["points"])]
            if len(points) < match["points"].count("("):
                raise at_line(line, "each point of a piecewise-linear function is two numbers, as in (4, 22)")
            if match.re is _CPLEX_PWL:  # It gives the slopes before the first point and after the last.
                (x0, y0), (x1, y1) = points[0], points[-1]
                left, right = max(abs(x0), 1.0), max(abs(x1), 1.0)
                before, after = float(match["before"]), float(match["after"])
                points = [(x0 - left, y0 - before * left), *points, (x1 + right, y1 + after * right)]
            self.extras.add(line, "piecewise", [match["x"]], name=match["label"], result=match["result"], points=points)
            return
        match = _FUNCTION.fullmatch(statement)
        if not match or match["word"].upper() == "PWL":
            examples = "y = MAX ( a , b , 0 ) or y = PWL ( x ) : (0, 0) (4, 22)"
            raise at_line(line, f"a general constraint reads {examples}; {FUNCTIONS_TAKEN}")
        words = [word.strip() for word in _ARGUMENT.findall(match["arguments"].removesuffix(")"))]
        arguments = [float(word) if re.fullmatch(NUMBER, word) else word for word in words]
        self.extras.add_function(line, match["word"], match["label"], match["result"], arguments)
        if not statement.endswith(")") or len(words) != _ARGUMENT.sub("", match["arguments"][:-1]).count(",") + 1:
            raise at_line(line, f"{match['word']} takes variables and numbers in parentheses, with commas between them")

    def _read_alone(self, opening: str, lines: list[str], line: int) -> Model:
        part = self._read_part("\n".join([f"Minimize {opening} {lines[0]}", *lines[1:], "End"]).encode(), line)
        if part.integer.any() or part.lower.any() or (part.upper < inf).any():
            raise at_line(line, "the heading that ends this section must stand on a line of its own")
        return part

    def _take_objectives(self, heading: int, filled: list[int]) -> None:
        """Their variables stay in the text with no cost, so that they keep their order."""
        starts = [(k, match) for k in filled if (match := _OBJECTIVE.match(self._code[k]))]
        if not starts or starts[0][0] != filled[0]:
            raise at_line(heading + 2, "each objective starts with its name, as in cost: Priority=2 Weight=1")
        fields = {word.lower(): name for word, name in OBJECTIVE_SETTINGS.items()}
        names: dict[str, None] = {}
        for (k, match), end in zip(starts, [*(k for k, _ in starts[1:]), filled[-1] + 1], strict=True):
            entry: dict[str, object] = {"name": match[1]}
            for word, value in re.findall(r"(\w+)\s*=\s*(\S+)", match[2]):
                if word.lower() not in fields:
                    raise at_line(k + 1, f"{quote(word)} is not one of {', '.join(OBJECTIVE_SETTINGS)}")
                entry[fields[word.lower()]] = number_at(k + 1, value)
            alone = self._read_alone("objective:", [self._code[k][match.end() :], *self._code[k + 1 : end]], k + 1)
            if alone.constraint_names or quadratic_of(alone) is not None:
                raise at_line(k + 1, 'each of several objectives is a linear sum, and "Subject To" has its own line')
            costs = zip(alone.variable_names, alone.cost.tolist(), strict=True)
            entry |= {"terms": {name: cost for name, cost in costs if cost}, "constant": alone.objective_constant}
            self.extras.objectives.append((k + 1, entry))
            names |= dict.fromkeys(alone.variable_names)
        self._lines[heading] = (
            f"{self._code[heading].split()[0]} objective: {' + '.join(f'0 {name}' for name in names)}"
        )


def _indent(code: str) -> int:
    return len(code) - len(code.lstrip())
