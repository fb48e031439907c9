"""A far origin, other units, or a huge constant changes no answer."""

import math

import numpy as np
import pytest

import farkas
from farkas import Model
from farkas.model.variants import relaxation
from tests.support.disguises import DISGUISES, disguised, restated
from tests.support.extreme_models import EXTREME, extreme_model
from tests.support.highs import solve_with_highs
from tests.support.integer_models import TINY_KINDS, family_model, least_by_enumeration, tiny_model
from tests.support.models import FOLDER

REPORTED = {
    "clock-times-false-bound": 96,
    "clock-times-optimal-with-open-gap": 8,
    "cycles-first-meeting": 301456789,
    "large-equations-no-whole-point": None,
    "large-order-least-surplus": 1,
    "nearest-reachable-target": 2.5,
    "supply-one-short": None,
}


def assert_answer(model, optimum, proof="none", **options):
    """No proof may mend the search's answer. The room is what doubles lose in the objective's own terms."""
    solution = farkas.solve(model, sensitivity="none", node_limit=20_000, proof=proof, **options)
    assert solution.status == ("infeasible" if optimum is None else "optimal")
    if optimum is not None:
        room = 1e-6 + 1e-15 * (abs(model.cost) @ abs(solution.x) + abs(model.objective_constant))
        assert solution.objective == pytest.approx(optimum, rel=0, abs=room)
        assert solution.best_bound <= optimum + room and solution.verification.passed
    return solution


@pytest.mark.parametrize("name", REPORTED)
def test_the_reported_models_are_right_and_proved(name):
    model = farkas.read(FOLDER / "reported" / f"{name}.lp")
    assert_answer(model, REPORTED[name])
    assert ("bound" in assert_answer(model, REPORTED[name], proof="auto").verification.checked) == model.integer.any()


@pytest.mark.parametrize("disguise", DISGUISES)
def test_tiny_integer_models_keep_the_optimum_that_enumeration_finds(disguise):
    for seed in range(12):
        for kind in TINY_KINDS:
            plain = tiny_model(kind, seed)
            optimum, (model, gain) = least_by_enumeration(kind, plain), disguised(disguise, plain, seed)
            assert_answer(model, None if optimum is None else optimum + gain, mip_gap=0)


@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize("family", ["job_shop", "landings", "lot_sizing", "shipping", "staffing", "network_design"])
def test_everyday_models_keep_their_optimum(family, disguise):
    for seed in range(2):
        plain = family_model(family, seed, size=4)
        model, gain = disguised(disguise, plain, seed)
        assert_answer(model, round(solve_with_highs(plain)[1], 4) + gain, mip_gap=0)


@pytest.mark.parametrize("disguise", DISGUISES)
def test_linear_programs_keep_their_optimum(disguise):
    for seed in range(40):
        plain = relaxation(tiny_model(TINY_KINDS[seed % 6], seed))
        model, gain = disguised(disguise, plain, seed)
        optimum = solve_with_highs(plain)[1]
        assert_answer(model, None if optimum is None else optimum + gain)


# In the last seeds the answer hangs on a cost spread over a billion, a narrow infeasibility, a tiny weight in a cut,
# and the repair of a point that gains by rounding.
@pytest.mark.parametrize("family", EXTREME)
def test_the_search_agrees_with_a_checked_proof_where_single_units_matter(family):
    for seed in [0, 1, 2, 3, 5, 6, 7, 40, 53, 143, 209]:
        model = extreme_model(family, seed)
        proof = farkas.solve(model, proof="full", mip_gap=0, sensitivity="none").proof
        optimum = farkas.check_proof(model, proof).bound
        assert_answer(model, None if optimum is None else float(optimum), mip_gap=0)


def test_the_default_gap_does_not_grow_with_a_makespan_in_unix_seconds():
    plain = family_model("job_shop", 0, size=6)
    model = restated(plain, origin=np.where(plain.integer, 0, 1.8e9)).replace(objective_constant=0)
    assert_answer(model, 1.8e9 + solve_with_highs(plain)[1])


def funds(total, short, claims=30):
    """Two funds, which together hold `short` less than is claimed."""
    amounts = np.floor(total * np.random.default_rng(0).dirichlet(np.ones(claims)))
    first = amounts.sum() // 3
    return Model(
        cost=np.arange(2 * claims) % 7,
        matrix=np.vstack([np.tile(np.eye(claims), 2), np.repeat(np.eye(2), claims, axis=1)]),
        row_lower=[*amounts, -np.inf, -np.inf],
        row_upper=[*amounts + np.inf, first, amounts.sum() - first - short],
    )


@pytest.mark.parametrize("total", [1e7, 1.3e11, 1e13])
def test_one_unit_short_is_infeasible_at_any_size_and_in_a_scenario_too(total):
    short, enough = funds(total, 1), funds(total, 0)
    assert assert_answer(short, None).verification.checked == ["farkas_certificate"]
    scenario = {"name": "short", "constraints": {"c32": {"upper": short.row_upper[-1]}}}
    solution = farkas.solve(enough, scenarios=[scenario])
    assert (solution.status, solution.scenarios[0].status) == ("optimal", "infeasible")


def test_a_repair_of_one_unit_is_not_lost_among_trillions():
    repair = farkas.solve(farkas.read(FOLDER / "reported" / "large-equations-no-whole-point.lp")).repair
    assert repair.constraints and repair.total >= 1


def test_amounts_in_cents_that_balance_as_decimals_are_feasible():
    cents = np.random.default_rng(1).integers(10**11, 10**12, 20)
    for integer in (False, True):
        model = Model(
            cost=np.ones(21),
            matrix=np.vstack([np.eye(21)[:20], [*np.ones(20), 0]]),
            row_lower=[*cents / 100, -np.inf],
            row_upper=[*cents + np.inf, cents.sum() / 100],
            integer=[False] * 20 + [integer],
        )
        assert farkas.solve(model).objective == pytest.approx(cents.sum() / 100, rel=1e-15)


def test_prices_and_ranges_are_the_same_from_a_far_origin():
    plain = farkas.read(FOLDER / "textbook" / "brewery.lp")
    plain = plain.replace(sense="minimize", cost=-plain.cost, row_upper=[480, 160, 981])
    near, afar = farkas.solve(plain), farkas.solve(restated(plain, origin=1.8e9))
    assert afar.degenerate is near.degenerate is False
    assert afar.shadow_prices == pytest.approx(near.shadow_prices) and afar.cost_ranges == pytest.approx(
        near.cost_ranges
    )


@pytest.mark.parametrize("seed", range(10))
def test_remainders_fix_a_number_without_counting_up_to_it(seed):
    rng = np.random.default_rng(seed)
    moduli = rng.choice([11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61], 7, replace=False)
    day = int(rng.integers(math.prod(moduli.tolist())))
    matrix, remainders = np.column_stack([np.ones(7), -np.diag(moduli)]), day % moduli
    assert_answer(
        Model(cost=np.eye(8)[0], matrix=matrix, row_lower=remainders, row_upper=remainders, integer=True), day
    )


@pytest.mark.parametrize("seed", range(20))
def test_a_target_is_missed_by_what_the_common_divisor_leaves(seed):
    rng = np.random.default_rng(seed)
    sizes = rng.integers(2, 30) * rng.integers(5, 400, 3) * [1, -1, rng.choice([-1, 1])]
    step, target = math.gcd(*sizes.tolist()), rng.integers(1, 10 ** rng.integers(2, 12)) + 0.25
    model = Model(
        cost=[0, 0, 0, 1],
        matrix=[[*sizes, -1], [*sizes, 1]],
        row_lower=[-np.inf, target],
        row_upper=[target, np.inf],
        integer=[True, True, True, False],
    )
    assert_answer(model, min(target % step, -target % step))


@pytest.mark.parametrize("seed", range(10))
def test_coins_of_large_values_pay_an_amount_or_are_known_not_to(seed):
    """Two coprime coins a and b cannot pay ab − a − b, and can pay every larger amount."""
    a = int(np.random.default_rng(seed).integers(1000, 50_000))
    b = next(b for b in range(2 * a + 77, 3 * a) if math.gcd(a, b) == 1)
    for amount, optimum in ((a * b - a - b, None), (a * b - a - b + 1, 0)):
        assert_answer(Model(cost=[0, 0], matrix=[[a, b]], row_lower=amount, row_upper=amount, integer=True), optimum)
