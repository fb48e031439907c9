"""What a solve found out, and where each variable stands."""

from enum import IntEnum, StrEnum


class Status(StrEnum):
    """What is known about the model. The first three are proved; the rest say why the solve ended early."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time_limit"
    ITERATION_LIMIT = "iteration_limit"
    NODE_LIMIT = "node_limit"
    SOLUTION_LIMIT = "solution_limit"
    CUTOFF = "cutoff"
    INTERRUPTED = "interrupted"
    NUMERICAL_TROUBLE = "numerical_trouble"


class Basis(IntEnum):
    """The entries of a basis array, which lists the columns and then the rows. Stored jobs hold these numbers."""

    BASIC = 0
    AT_LOWER = 1
    AT_UPPER = 2
    FREE = 3


class Run(IntEnum):
    """How a simplex run ended, numbered as in `farkas.model.constants`, which only compiled modules can read."""

    OPTIMAL, INFEASIBLE, UNBOUNDED, CUT_OFF, ITERATION_LIMIT, STOPPED, TROUBLE = range(7)
