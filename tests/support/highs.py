"""HiGHS as the oracle of the tests and the peer of the benchmarks."""

import highspy
import numpy as np
from scipy import sparse

from farkas import Model, Status

Kind = highspy.HighsModelStatus


def quiet_highs(**options):
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def read_with_highs(path):
    """The model as HiGHS's own reader sees it."""
    highs = quiet_highs()
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError, f"HiGHS cannot read {path}"
    lp = highs.getLp()
    a, q, quadratic = lp.a_matrix_, highs.getModel().hessian_, None
    if q.dim_:
        triangle = sparse.csc_array((q.value_, q.index_, q.start_), shape=(lp.num_col_, lp.num_col_))
        quadratic = triangle + sparse.tril(triangle, -1).T
    return Model(
        cost=lp.col_cost_,
        quadratic=quadratic,
        matrix=sparse.csc_array((a.value_, a.index_, a.start_), shape=(lp.num_row_, lp.num_col_)),
        row_lower=lp.row_lower_,
        row_upper=lp.row_upper_,
        lower=lp.col_lower_,
        upper=lp.col_upper_,
        integer=[int(kind) % 2 for kind in lp.integrality_] or False,
        sense="maximize" if lp.sense_ == highspy.ObjSense.kMaximize else "minimize",
        objective_constant=lp.offset_,
        variable_names=lp.col_names_ or None,
        constraint_names=lp.row_names_ or None,
    )


def loaded_highs(model, **options):
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = model.matrix.shape
    lp.col_cost_, lp.offset_ = model.cost, model.objective_constant
    lp.col_lower_, lp.col_upper_ = model.lower, model.upper
    lp.row_lower_, lp.row_upper_ = model.row_lower, model.row_upper
    lp.a_matrix_.start_, lp.a_matrix_.index_ = model.matrix.indptr, model.matrix.indices
    lp.a_matrix_.value_ = model.matrix.data
    if model.sense == "maximize":
        lp.sense_ = highspy.ObjSense.kMaximize
    if model.integer.any():
        lp.integrality_ = [highspy.HighsVarType(int(whole)) for whole in model.integer]
    highs = quiet_highs(**options)
    highs.passModel(lp)
    return highs


def solve_with_highs(model, **options):
    """The status, and the objective if there is an optimum.

    HiGHS may not tell infeasible from unbounded, so without an optimum the model is solved again with no costs.
    """
    highs = loaded_highs(model, **{"mip_rel_gap": 0.0, "presolve": "off", **options})
    highs.run()
    kind = highs.getModelStatus()
    if kind == Kind.kOptimal:
        return Status.OPTIMAL, highs.getObjectiveValue()
    if not model.cost.any():
        assert kind == Kind.kInfeasible, f"HiGHS ended with {kind}"
        return Status.INFEASIBLE, None
    feasibility, _ = solve_with_highs(model.replace(cost=np.zeros_like(model.cost)), **options)
    if feasibility == Status.INFEASIBLE:
        return Status.INFEASIBLE, None
    assert kind in (Kind.kUnbounded, Kind.kUnboundedOrInfeasible), f"HiGHS ended with {kind}"
    return Status.UNBOUNDED, None
