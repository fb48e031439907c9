"""Proofs of bounds: they are found, they say what enumeration says, and their absence is told."""

import gzip
import math
import threading
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import farkas
from farkas import Model, Status
from farkas.monitor.monitor import Monitor
from farkas.proof import writer
from farkas.proof.prover import Claim, Plan, Prover
from farkas.runner import integer
from tests.support.disguises import DISGUISES, disguised
from tests.support.highs import solve_with_highs
from tests.support.integer_models import FAMILIES, TINY_KINDS, family_model, least_by_enumeration, tiny_model
from tests.support.models import FOLDER, textbook


def fully_proved(model, **options):
    solution = farkas.solve(model, proof="full", sensitivity="none", **options)
    assert solution.verification.checked[-1] == "bound", solution.warnings
    return solution, farkas.check_proof(model, solution.proof)


def proved_with_cuts(model):
    x = farkas.solve(model, proof="none", sensitivity="none", mip_gap=0).x
    text = b"".join(Prover(model, Claim(x, 0.0), Plan(math.inf, has_cuts=True), Monitor()).prove())
    return text, farkas.check_proof(model, text)


@pytest.mark.parametrize("kind", TINY_KINDS)
def test_the_proved_bound_is_the_optimum_that_enumeration_finds(kind):
    for seed in range(25):
        model = tiny_model(kind, seed)
        optimum, sign = least_by_enumeration(kind, model), (-1) ** seed
        if sign < 0:
            model = model.replace(sense="maximize", cost=-model.cost, objective_constant=-model.objective_constant)
        for bound, best in (fully_proved(model, mip_gap=0)[1], proved_with_cuts(model)[1]):
            assert bound == best == (None if optimum is None else pytest.approx(sign * optimum))


@pytest.mark.parametrize("disguise", DISGUISES)
def test_a_disguised_model_is_proved_as_it_is_written(disguise):
    for seed, kind in enumerate(TINY_KINDS):
        plain = tiny_model(kind, seed)
        optimum, (model, gain) = least_by_enumeration(kind, plain), disguised(disguise, plain, seed)
        bound, _ = fully_proved(model, mip_gap=0)[1]
        assert bound == (None if optimum is None else pytest.approx(optimum + gain, rel=0, abs=1e-3))


@pytest.mark.parametrize("family", FAMILIES)
def test_everyday_models_are_proved_within_the_gap_and_with_cuts(family):
    model = family_model(family, 0, size=4)
    solution, (bound, best) = fully_proved(model, mip_gap=0.01)
    optimum = solve_with_highs(model)[1]
    assert bound <= optimum + 1e-6 and solution.best_bound == pytest.approx(bound) and solution.gap <= 0.01
    assert best == pytest.approx(solution.objective)
    assert proved_with_cuts(model)[1].bound == pytest.approx(optimum)


def test_cuts_shorten_the_tree():
    model = family_model("lot_sizing", 0, size=5)
    claim = Claim(farkas.solve(model, proof="none").x, 1e-4)
    plain, cut = (Prover(model, claim, Plan(math.inf, has_cuts=has_cuts), Monitor()) for has_cuts in (False, True))
    plain.prove(), cut.prove()
    assert cut.nodes < plain.nodes / 2


def test_fractions_count_as_they_are_written(tmp_path):
    (path := tmp_path / "thirds.lp").write_text("max x + y\nst\n 1/3 x + 0.1 y <= 1\n y <= 0.5\ngeneral\n x\nend\n")
    assert fully_proved(farkas.read(path))[1] == (3, 3)


@pytest.mark.parametrize("name", ["brewery", "polygon-empty", "free-variable"])
def test_a_linear_program_has_a_proof_only_on_request(name):
    assert "bound" not in farkas.solve(textbook(name)).verification.checked
    solution, (bound, _) = fully_proved(textbook(name))
    assert bound == (None if solution.status == "infeasible" else pytest.approx(solution.objective))


@pytest.mark.parametrize("limits", [{"lower": 0.2, "upper": 0.8}, {"row_lower": 2, "row_upper": 1}])
def test_crossed_limits_are_a_proof_of_infeasibility(limits):
    assert fully_proved(Model(cost=[1], matrix=[[1]], integer=True, **limits))[1] == (None, None)


def test_auto_keeps_no_proof_and_none_makes_none():
    auto, none = (farkas.solve(textbook("five-projects"), proof=proof) for proof in ("auto", "none"))
    assert auto.verification.checked == [*none.verification.checked, "bound"]
    assert auto.proof is none.proof is None and not auto.warnings


@pytest.mark.parametrize(
    "lie",
    [{"x": np.zeros(5), "bound": 0.0}, {"status": Status.INFEASIBLE, "x": None, "bound": np.inf}],
    ids=["poor point", "infeasible"],
)
def test_a_better_point_that_the_proof_finds_is_the_answer(monkeypatch, lie):
    solve_mip = integer.solve_mip
    monkeypatch.setattr(integer, "solve_mip", lambda *arguments: replace(solve_mip(*arguments), **lie))
    assert farkas.solve(textbook("five-projects"), proof="none").objective != 320
    solution = farkas.solve(textbook("five-projects"))
    assert (solution.status, solution.objective, solution.best_bound) == ("optimal", 320, 320)
    assert solution.verification.checked[-1] == "bound" and "better point" in solution.warnings[0]


def test_a_point_that_holds_only_within_the_tolerances_is_named_as_such():
    model = Model(cost=[1], matrix=[[0.333333333]], row_lower=1, row_upper=1, integer=True)
    solution, verdict = fully_proved(model)
    assert verdict == (3, None) and "only within the tolerances" in solution.warnings[0]


def assert_unproved(solution, cause):
    assert solution.status == "optimal" and solution.verification.passed and solution.proof is None
    assert "bound" not in solution.verification.checked
    assert f"The bound is not proved in exact arithmetic: {cause}" in solution.warnings[0]


def test_out_of_room_the_answer_still_comes(monkeypatch):
    monkeypatch.setattr(writer, "MAX_PROOF_BYTES", 100)
    assert_unproved(farkas.solve(textbook("five-projects"), proof="full"), "it would be larger than")


def test_a_cancel_during_the_proof_keeps_the_answer():
    cancel = threading.Event()

    def stop_the_proof(progress):
        if progress.phase == "proof":
            cancel.set()

    model = family_model("lot_sizing", 0, size=12)
    assert_unproved(
        farkas.solve(model, proof="full", progress=stop_the_proof, cancel=cancel), "the solve was cancelled"
    )


def test_a_proof_that_fails_its_check_counts_for_nothing(monkeypatch):
    monkeypatch.setattr(writer, "spelled", lambda number: str(number + Fraction(1, 2)))
    assert_unproved(farkas.solve(textbook("five-projects"), proof="full"), "the proof failed its check at the problem")


def test_only_an_optimum_or_infeasibility_has_a_proof():
    solution = farkas.solve(farkas.read(FOLDER / "cases" / "unbounded-integer-model.lp"), proof="full")
    assert solution.proof is None and "There is no proof" in solution.warnings[0]


def test_names_cannot_break_the_text():
    model = textbook("five-projects").replace(variable_names=["a b", "%c", "d\ne", "", "é"])
    assert b"VAR 5\n#0\n#1\n#2\n#3\n#4\n" in gzip.decompress(fully_proved(model)[0].proof)


@pytest.mark.parametrize("tiny", [1e-30, 1e-300, 5e-324])
def test_numbers_of_any_size_never_cost_the_answer(tiny):
    matrix = [[2, 3, tiny], [1, tiny, 1]]
    model = Model(cost=[-3, -4, tiny], matrix=matrix, row_upper=[7.5, 9], lower=[0, 0, tiny], integer=[1, 1, 0])
    assert farkas.solve(model, proof="full").objective == pytest.approx(-10)


def test_a_multiplier_may_have_more_digits_than_python_prints():
    model, huge = Model(cost=[1], integer=True), 10**5000
    steps = writer.ProofWriter(Prover(model, Claim(None, 0.0), Plan(0), Monitor()).program)
    copy = steps.combine("G 0 1 0 1", {0: 1})
    steps.combine("G 0 OBJ", {0: huge, copy: 1}, divisor=huge + 1)
    assert farkas.check_proof(model, b"".join(steps.text(Fraction(0), None, None))) == (0, None)
