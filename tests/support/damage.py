"""Seeded damage to model files, and what the readers make of it.

`python -m tests.support.damage COUNT` prints the outcomes of the *uncompiled* readers, in which every index is checked.
"""

import gzip
import hashlib
import json
import random
import re
import sys
import warnings
from importlib import machinery
from pathlib import Path

MODELS = Path(__file__).parents[1] / "models"
SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"$'()*+,-./019:;<=>DENe[\\]^{}\x7f\x80\xff"),
    *(letter.encode() for letter in "≤−\u00a0é²\ufeff"),
    *b"1e400 -1e30 1e-400 inf nan null true [] {} \\ud800 free end st bin gen sos ->".split(),
    *b"RHS ROWS RANGES OBJNAME ENDATA 'MARKER' MI BV".split(),
    *(b"\n%b\n" % heading for heading in b"Bounds General End RANGES COLUMNS OBJSENSE".split()),
    *(b"9" * 30, b"x" * 300, b" " * 80, b" a" * 20),
]


def damaged(data, others, rng):
    for _ in range(rng.choice([1, 1, 2, 4])):
        pieces = re.split(rng.choice([rb"(\n)", rb"(\s+)", rb"(\b)", rb"(?s)(.)"]), data)
        here, there = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        match rng.randrange(7):
            case 0:
                del pieces[here]
            case 1:
                del pieces[here:]
            case 2:
                pieces[here], pieces[there] = pieces[there], pieces[here]
            case 3:
                pieces.insert(here, pieces[there] * rng.choice([1, 2, 100]))
            case 4:
                pieces.insert(here, rng.choice(rng.choice(others).splitlines(keepends=True)))
            case _:
                pieces[here : here + rng.randrange(2)] = [rng.choice(SPLINTERS)]
        data = b"".join(pieces)
    return data


def samples():
    from farkas.formats import parse, write
    from farkas.schema.problem import MatrixProblem

    paths = sorted(path for path in MODELS.glob("*/*.*") if path.suffix in (".lp", ".mps"))
    files = [path.read_bytes() for path in paths if path.parent.name in ("cases", "written")]
    named = write(parse((MODELS / "written" / "highs.mps").read_bytes()), "json")[0].encode()
    matrix = MatrixProblem.model_json_schema()["examples"][0] | {
        "A_eq": {"shape": [1, 2], "rows": [0, 0], "columns": [0, 1], "values": [1, -1]},
        "b_eq": [0],
        "bounds": [[0, None], [1, 9]],
        "integrality": [0, 1],
    }
    packed = [gzip.compress(files[0], mtime=0), files[0].decode().encode("utf-16")]
    return [*files, *packed, *[named, json.dumps(matrix).encode()] * 4]


def outcomes(count, seed=0):
    """For each damaged file, a digest of its model or the text of its refusal. Anything else is raised."""
    from farkas import ModelError
    from farkas.formats import parse, write

    originals = samples()
    for case in range(count):
        rng = random.Random(f"{seed} {case}")
        data = damaged(rng.choice(originals), originals, rng)
        try:
            with warnings.catch_warnings(action="error"):
                model = parse(data)
        except ModelError as error:
            yield f"refused: {error}"
        except Exception as error:
            error.add_note(f"case {case}: {data!r}")
            raise
        else:
            yield f"read: {hashlib.sha1((write(model, 'json')[0] + ''.join(model.warnings)).encode()).hexdigest()}"


def prefer_sources():
    """From now on, import Farkas's modules from their .py files even where a compiled one lies beside them."""

    package = Path(__file__).resolve().parents[2] / "solver" / "farkas"

    def finder(path):
        if not Path(path).resolve().is_relative_to(package):
            raise ImportError
        return machinery.FileFinder(path, (machinery.SourceFileLoader, machinery.SOURCE_SUFFIXES))

    sys.path_hooks.insert(0, finder)
    sys.path_importer_cache.clear()


if __name__ == "__main__":
    prefer_sources()
    from farkas.formats.common import draft, scanner
    from farkas.formats.lp import parser as lp_parser
    from farkas.formats.mps import parser as mps_parser

    assert all(module.__file__.endswith(".py") for module in (draft, lp_parser, mps_parser, scanner))
    print(json.dumps(list(outcomes(int(sys.argv[1])))))
