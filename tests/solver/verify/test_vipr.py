"""The checker of proofs rejects one in which any single step is spoiled."""

import gzip
import math
import re
from fractions import Fraction

import pytest

import farkas
from farkas import Model, ProofError
from farkas.monitor.monitor import Monitor
from farkas.proof.prover import Claim, Plan, Prover
from tests.support.integer_models import family_model

# Maximise x + y over whole numbers, with 2x + 2y ≤ 3. Every step is as tight as it can be, and every reason is used.
MODEL = Model(sense="maximize", cost=[1, 1], matrix=[[2, 2]], row_upper=3, integer=True, objective_constant=10)
PROOF = """% Worked out, not solved for.
VER 1.0
VAR 2 x y
INT 2 0 1
OBJ max 2 0 1 1 1
CON 3 2
xlow G 0 1 0 1
ylow G 0 1 1 1
row L 3 2 0 2 1 2
RTP range 1 1
SOL 1 best 1 0 1
DER 9
better G 2 OBJ { sol } -1
left L 0 1 0 1 { asm } -1
ymost L 1 1 1 1 { rnd 2 2 0.5 0 -1 } -1
leftbound L 1 OBJ { lin 2 4 1 5 1 } -1
right G 1 1 0 1 { asm } -1
ynone L 0 1 1 1 { rnd 2 2 1/2 7 -1 } -1
xmost L 1 1 0 1 { rnd 2 2 1/2 1 -1 } -1
rightbound L 1 OBJ { lin 2 8 1 9 1 } -1
both L 1 OBJ { uns 6 4 10 7 } -1
"""


def test_a_right_proof_passes_plain_or_gzipped(tmp_path):
    (path := tmp_path / "proof.vipr.gz").write_bytes(gzip.compress(PROOF.encode()))
    assert farkas.check_proof(MODEL, PROOF.encode()) == farkas.check_proof(MODEL, path) == (11, 11)


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("better G 2", "better G 3", "constraint 3: it does not follow"),
        ("SOL 1 best 1 0 1", "SOL 0", "constraint 3: it cites a solution"),
        ("best 1 0 1", "best 1 0 2", "solution 1: it breaks constraint 2"),
        ("best 1 0 1", "best 1 0 3/2", "an integer is not whole"),
        ("RTP range 1 1", "RTP range 2 1", "no solution is as good"),
        ("rnd 2 2 0.5 0 -1", "lin 2 2 0.5 0 -1", "constraint 5: it does not follow"),
        ("rnd 2 2 0.5 0 -1", "rnd 2 2 0.25 0 -1/2", "need not be whole"),
        ("rnd 2 2 0.5 0 -1", "rnd 2 2 0.5 0 1", "different ways"),
        ("lin 2 4 1 5 1", "lin 2 4 1 6 1", "out of range"),
        ("lin 2 4 1 5 1", "lin 2 4 1 -1 1", "out of range"),
        ("lin 2 4 1 5 1", "lin 2 4 1 4 1", "repeated"),
        ("lin 2 4 1 5 1", "lin weak", "cannot be read"),
        ("lin 2 4 1 5 1", "lin 2 4 1/0 5 1", "denominator"),
        ("lin 2 4 1 5 1", "lin 2 4 1e999999999 5 1", "cannot be read"),
        ("right G 1", "right G 2", "its split leaves points out"),
        ("uns 6 4 10 7", "uns 6 4 10 4", "its split leaves points out"),
        ("uns 6 4 10 7", "uns 6 7 10 4", "rests on an assumption"),
        ("uns 6 4 10 7", "uns 6 4 9 7", "on both sides"),
        ("uns 6 4 10 7", "uns 6 4 11 7", "does not come before"),
        ("{ uns 6 4 10 7 }", "{ asm }", "rests on an assumption"),
        ("{ uns 6 4 10 7 }", "{ trust }", "its reason is none of"),
        ("RTP range 1 1", "RTP range 0 0", "no bound follows"),
        ("RTP range 1 1", "RTP infeas", "infeasibility does not follow"),
        ("DER 9", "DER 10", "cut short"),
        ("DER 9", "DER 8", "text after"),
        ("INT 2 0 1", "INT 1 0", "integer variables are not the model's"),
        ("OBJ max", "OBJ min", "sense is not the model's"),
    ],
)
def test_each_kind_of_fault_is_named(right, wrong, words):
    assert right in PROOF
    with pytest.raises(ProofError, match=words):
        farkas.check_proof(MODEL, PROOF.replace(right, wrong).encode())


@pytest.mark.parametrize(
    "change", [{"cost": [1, 2]}, {"row_upper": 3.0000000001}, {"lower": [0, -1]}, {"upper": 7}, {"matrix": [[2, 1]]}]
)
def test_a_proof_about_another_model_is_refused(change):
    with pytest.raises(ProofError, match=r"the problem: .*model"):
        farkas.check_proof(MODEL.replace(**change), PROOF.encode())


def test_damaged_gzip_data_is_a_clear_error():
    with pytest.raises(ProofError, match="gzip data is damaged"):
        farkas.check_proof(MODEL, gzip.compress(PROOF.encode())[:-20])


def spoiled(line, split_numbers):
    """Each way to make one step claim what it has no right to."""
    name, sense, limit, rest = line.split(" ", 3)
    if "{ asm }" in line:
        if name.removeprefix("d") in split_numbers:  # Anything may be assumed, if nothing comes of it.
            yield f"{name} {sense} {Fraction(limit) + Fraction(1, 2)} {rest}"
    elif rest.startswith("0 {"):  # An absurdity cannot claim more.
        yield re.sub(r"\{.*\}", "{ lin 0 }", line)
    else:
        yield f"{name} {sense} {Fraction(limit) + (10**12 if sense == 'G' else -(10**12))} {rest}"
    if found := re.search(r"\{ (?:lin|rnd) [1-9]\d* \d+ (\S+)", line):
        yield f"{line[: found.start(1)]}{Fraction(found[1]) * Fraction(1000001, 1000000)}{line[found.end(1) :]}"


@pytest.mark.parametrize(("family", "has_cuts"), [("landings", False), ("knapsacks", False), ("shipping", True)])
def test_no_step_of_a_real_proof_can_be_spoiled(family, has_cuts):
    model = family_model(family, 1, size=3)
    claim = Claim(farkas.solve(model, proof="none").x, 0.0)
    header, *steps = Prover(model, claim, Plan(math.inf, has_cuts=has_cuts), Monitor()).prove()
    farkas.check_proof(model, header + b"".join(steps))
    assert len(steps) > 10
    split_numbers = {word for step in steps if b"{ uns" in step for word in step.decode().split()[-6:-2]}
    for k, step in enumerate(steps):
        for wrong in spoiled(step.decode(), split_numbers):
            with pytest.raises(ProofError):
                farkas.check_proof(model, b"".join([header, *steps[:k], wrong.encode(), *steps[k + 1 :]]))
