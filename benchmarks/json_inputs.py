"""Large problems in each form of JSON, as compact as they can be written, since that makes their objects the most."""

import json


def _compact(problem: dict) -> bytes:
    return json.dumps(problem, separators=(",", ":")).encode()


def nested_lists(size: int) -> bytes:
    """An identity matrix, with every zero written out. The optimum is `size`."""
    rows = b",".join(b"[" + b"0," * i + b"1" + b",0" * (size - i - 1) + b"]" for i in range(size))
    rest = _compact({"format": "matrix", "sense": "maximize", "c": [1] * size, "b_ub": [1] * size})
    return rest[:-1] + b',"A_ub":[' + rows + b"]}"


def triplets(size: int, per_row: int = 50) -> bytes:
    rows = [i for i in range(size) for _ in range(per_row)]
    columns = [(i + 7 * k) % size for i in range(size) for k in range(per_row)]
    matrix = {"rows": rows, "columns": columns, "values": [1 + k % 9 for k in range(len(rows))]}
    return _compact({"format": "matrix", "c": [1] * size, "b_ub": [1] * size, "A_ub": matrix})


def named(size: int, per_row: int) -> bytes:
    variables = [{"name": f"x{j}", "cost": -1} for j in range(size)]
    constraints = [{"terms": {f"x{(i + 7 * k) % size}": 1 for k in range(per_row)}, "upper": 1} for i in range(size)]
    return _compact({"variables": variables, "constraints": constraints})
