"""The logical constraints and several objectives of an MPS file, as CPLEX and Gurobi spell them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from farkas.formats.common.logic import NUMBER, OBJECTIVE_SETTINGS, USER_CUTS, Extras, number_at
from farkas.formats.common.wording import at_line, listed, quote
from farkas.formats.mps.faults import LOGIC_SECTIONS, SECTIONS, UNSUPPORTED_SECTIONS
from farkas.model import Model

Records: TypeAlias = list[tuple[int, list[str]]]  # Each line's number and fields.

_HEADINGS = {*map(str.lower, SECTIONS), *UNSUPPORTED_SECTIONS}
SIGNS = re.compile(rb"(?im)^[ \t]*+(?:(?:%b|sc|si)\s|n(?:[ \t]++\S++){5})" % "|".join(LOGIC_SECTIONS).encode())


class LogicTaker:
    """`text` is the plain MPS that is left once the rest is taken out. `finish` joins that to the model of `text`.

    Objectives and user cuts stay in the text as rows, and are lifted out of the model.
    """

    def __init__(self, text: bytes) -> None:
        self.extras = Extras()
        self._records: dict[str, Records] = defaultdict(list)
        self._semis: Records = []
        self._cuts: set[str] = set()
        lines = text.decode().split("\n")
        section, margin = "", 0
        for k, line in enumerate(lines):
            if not (fields := line.split()) or fields[0].startswith("*"):
                continue
            word, indent = fields[0].lower(), len(line) - len(line.lstrip())
            margin = indent if word == "rows" and len(fields) == 1 else margin
            if word in _HEADINGS and indent <= margin and len(fields) <= 2 and (word != section or len(fields) == 1):
                section = word
                if word == "endata":
                    break
                lines[k] = "" if word in LOGIC_SECTIONS else line
            else:
                lines[k] = self._take(LOGIC_SECTIONS.get(section, section), k + 1, line, fields)
        self.text = "\n".join(lines).encode()

    def _take(self, section: str, number: int, line: str, fields: list[str]) -> str:
        kind = fields[0].upper()
        if section in ("sos", "general", "indicators"):
            self._records[section].append((number, fields))
            return ""
        if section == "cuts":
            self._cuts.add(line.strip()[1:].strip())
        elif section == "lazy" and len(fields) == 3 and fields[2] in ("-1", "1", "2", "3"):  # Gurobi may say how lazy.
            return f" {kind}  {fields[1]}"
        elif section == "rows" and kind == "N" and len(fields) == 6 and re.fullmatch(NUMBER, fields[2]):
            numbers = (number_at(number, word) for word in fields[2:])
            settings = dict(zip(OBJECTIVE_SETTINGS.values(), numbers, strict=True))
            self.extras.objectives.append((number, {"name": fields[1], **settings}))
            return f" G  {fields[1]}"
        elif section == "bounds" and kind in ("SC", "SI") and len(fields) > 1:
            return self._semi_as_upper_bound(number, line, fields)
        return line

    def _semi_as_upper_bound(self, number: int, line: str, fields: list[str]) -> str:
        has_value = len(fields) > 3 or (len(fields) == 3 and re.fullmatch(rf"{NUMBER}|(?i:\+?inf\w*)", fields[2]))
        name = fields[2] if len(fields) > 3 else fields[-2 if has_value else -1]
        self._semis.append((number, [name]))
        kind = "UP" if fields[0].upper() == "SC" else "UI"
        if has_value and not re.fullmatch(r"[-+]?[0.]+", fields[min(len(fields), 4) - 1]):
            return line.replace(fields[0], kind, 1)
        if has_value:
            self.extras.warnings.append(
                "An SC bound of 0 was taken for no upper bound, as lp_solve means it; some solvers take it for 0."
            )
        return f" {kind} {' '.join(fields[1 : min(len(fields), 4) - 1 if has_value else None])} 1e30"

    def finish(self, model: Model) -> Model:
        """The model without the rows that are not constraints. It completes `extras`."""
        columns = set(model.variable_names)
        for name, line in {fields[0]: line for line, fields in self._semis}.items():
            self.extras.add(line, "semicontinuous", [name])
        for line, fields in self._records["indicators"]:
            if len(fields) != 4 or fields[0].upper() != "IF":
                raise at_line(line, "an indicator reads IF, a row, a binary column, and 0 or 1")
            self.extras.add(line, "indicator", fields[2:3], constraint=fields[1], value=number_at(line, fields[3]))
        self._read_sets(columns)
        self._read_functions(columns)
        if self._cuts:
            self.extras.warnings.append(USER_CUTS)
        lifted = self._cuts | {entry["name"] for _, entry in self.extras.objectives}
        if not lifted:
            return model
        by_rows, row = model.matrix.tocsr(), {name: i for i, name in enumerate(model.constraint_names)}
        for line, entry in self.extras.objectives:
            if np.isfinite(model.row_upper[i := row[entry["name"]]]):
                raise at_line(line, f"row {quote(entry['name'])} is an objective, which takes no range")
            entries = slice(*by_rows.indptr[i : i + 2])
            names = [model.variable_names[j] for j in by_rows.indices[entries]]
            entry["terms"] = dict(zip(names, by_rows.data[entries].tolist(), strict=True))
            entry["constant"] = 0.0 - model.row_lower[i]
        kept = np.array([i for name, i in row.items() if name not in lifted], int)
        return model.replace(
            matrix=by_rows[kept],
            row_lower=model.row_lower[kept],
            row_upper=model.row_upper[kept],
            constraint_names=[model.constraint_names[i] for i in kept],
        )

    def _read_sets(self, columns: set[str]) -> None:
        """A set opens with S1 or S2, perhaps SOS, a name and a priority. A member may repeat the set's name."""
        sets: list[tuple[int, str, str, list[tuple[str, float]]]] = []
        for line, fields in self._records["sos"]:
            is_member = len(fields) > 1 and fields[-2] in columns and re.fullmatch(NUMBER, fields[-1])
            if fields[0].upper() in ("S1", "S2") and not (is_member and sets and fields[:-2] in ([], [sets[-1][2]])):
                names = fields[2:] if len(fields) > 2 and fields[1].upper() == "SOS" else fields[1:]
                sets.append((line, f"sos{fields[0][1]}", names[0] if names else "", []))
                continue
            if not sets or len(fields) > 3:
                raise at_line(line, "a set opens with S1 or S2 and its name; each line after has a column and a weight")
            if len(fields) == 3 and fields[0] != sets[-1][2]:
                raise at_line(line, f"a member of {quote(fields[0])} stands under the set {quote(sets[-1][2])}")
            if fields[-1] not in columns and ":" in fields[-1]:
                fields = [*fields[:-1], *fields[-1].rsplit(":", 1)]
            members = sets[-1][3]
            members.append((fields[0], len(members)) if len(fields) == 1 else (fields[-2], number_at(line, fields[-1])))
        for each in sets:
            self.extras.add_set(*each)

    def _read_functions(self, columns: set[str]) -> None:
        """Each opens with its kind and name. Then come the result and the arguments, or for PWL x, y and the points."""
        groups: list[Records] = []
        for line, fields in self._records["general"]:
            opens = len(fields) > 1 and not re.fullmatch(NUMBER, fields[0])
            if not groups or (len(groups[-1]) > 1 and (opens or _is_bare_kind(fields, columns))):
                groups.append([])
            groups[-1].append((line, fields))
        for (line, (word, *names)), *body in groups:
            name = names[0] if names else ""
            if word.upper() == "PWL":
                if not body or any(len(fields) != 2 for _, fields in body):
                    raise at_line(line, "PWL takes a line with its x and y columns, and then a line for each point")
                points = [[number_at(at, each) for each in fields] for at, fields in body[1:]]
                self.extras.add(line, "piecewise", body[0][1][:1], name=name, result=body[0][1][1], points=points)
                continue
            result, *words = [fields[0] for _, fields in body] or [""]
            arguments = [each if each in columns or not re.fullmatch(NUMBER, each) else float(each) for each in words]
            self.extras.add_function(line, word, name, result, arguments)
            if crowded := [(at, fields) for at, fields in body if len(fields) > 1]:
                raise at_line(
                    crowded[0][0], f"{word} takes one column or number to a line, not {listed(crowded[0][1])}"
                )


def _is_bare_kind(fields: Sequence[str], columns: set[str]) -> bool:
    return fields[0] not in columns and fields[0].upper() in ("MAX", "MIN", "ABS", "AND", "OR", "PWL")
