"""AMPL's .nl files. Those that Pyomo writes are in `tests/service/cli/test_ampl.py`."""

import struct

import numpy as np
import pytest

import farkas
from farkas.formats import parse

HEADER = " 1 1 0\n 3 2 1 1 0 # sizes\n 0 0\n 0 0\n 0 0 0\n 0 0 {} 1\n 1 1 0 0 0\n 3 2\n 0 0\n 0 1 0 0 0\n"
# Text is a segment's letter, an int a whole number, and a float a double. A tuple is a line.
BODY = [
    *[("S", 0, 1, b"priority"), (2, 7)],
    *[("V", 3, 1, 0), (0, 2.0), ("n", 1.0)],
    *[("C", 0), ("n", 0.0), ("C", 1), ("o", 1), ("o", 2), ("n", 3.0), ("v", 3), ("o", 3), ("v", 2), ("l", 2)],
    *[("O", 0, 1), ("o", 16), ("n", -5.0), ("x", 1), (0, 1.5)],
    *[("r",), ("0", 1.0, 8.0), ("1", 30.0), ("b",), ("3",), ("2", 0.0), ("4", 2.0), ("k", 2), (1,), (2,)],
    *[("J", 0, 2), (0, 1.0), (1, 4.0), ("J", 1, 1), (2, 1.0), ("G", 0, 2), (0, 1.0), (1, 6.0)],
]


def as_text(body=BODY):
    def line(parts):
        words = [part.decode() if isinstance(part, bytes) else str(part) for part in parts]
        return words[0] + " ".join(words[1:]) if words[0].isalpha() else " ".join(words)

    return ("g3" + HEADER.format(0) + "".join(f"{line(parts)}\t# note\n" for parts in body)).encode()


def as_binary(order):
    def packed(part):
        if isinstance(part, bytes):
            return packed(len(part)) + part
        return part.encode() if isinstance(part, str) else struct.pack(order + "di"[isinstance(part, int)], part)

    return f"b3{HEADER.format(1 + (order == '>'))}".encode() + b"".join(
        packed(part) for parts in BODY for part in parts
    )


@pytest.mark.parametrize("data", [as_text(), as_text().replace(b"\n", b"\r\n"), as_binary("<"), as_binary(">")])
def test_every_segment_in_text_and_binary(data):
    model = parse(data)
    assert (model.sense, model.objective_constant, list(model.cost)) == ("maximize", 5, [1, 6, 0])
    assert model.matrix.toarray().tolist() == [[1, 4, 0], [6, 0, 0.5]]
    assert (list(model.row_lower), list(model.row_upper)) == ([1, -np.inf], [8, 27])
    assert (list(model.lower), list(model.upper)) == ([-np.inf, 0, 2], [np.inf, 1, 2])
    assert list(model.integer) == [False, True, True]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (("n", 3.0), ("v", 1), 'line 22: constraint "c2" is nonlinear, as it has a product of variables'),
        (("o", 16), ("o", 44), "the objective is nonlinear, as it has exp"),
        (("1", 30.0), ("5", 1, 1), 'constraint "c2" is a complementarity'),
        (("C", 0), ("L", 0), "a logical constraint"),
        (("C", 0), ("C", 1), "C1 comes twice"),
        (("C", 0), ("C", 2), "2 is out of range"),
        ((1, 4.0), (9, 4.0), "v9 is not declared"),
        ((1, 4.0), (1, float("inf")), "not finite"),
    ],
)
def test_what_is_refused_is_named(old, new, words):
    with pytest.raises(farkas.ModelError, match=words):
        parse(as_text([new if line == old else line for line in BODY]))


def test_no_part_of_a_file_is_taken_for_the_whole():
    for data in [as_text(BODY[:size]) for size in range(len(BODY))] + [
        as_binary("<")[:-size] for size in range(1, 300)
    ]:
        with pytest.raises(farkas.ModelError):
            parse(data)


def test_damage_gives_a_model_or_a_clear_error():
    rng, refused = np.random.default_rng(0), 0
    for data in [as_text(), as_binary("<")] * 400:
        damaged = bytearray(data)
        damaged[rng.integers(len(data))] = rng.choice(list(b"0159-\xff\0\nCVSobr"))
        try:
            parse(bytes(damaged))
        except farkas.ModelError:
            refused += 1
    assert 200 < refused < 800
