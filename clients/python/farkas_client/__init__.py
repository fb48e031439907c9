"""The Python client of Farkas: linear and small integer programming as a service.

The names in `__all__` are the whole public interface. Imports inside the package are relative, because the server's
wheel carries it under another name for `farkas solve --server`.
"""

from typing import TYPE_CHECKING, Any, NoReturn

from .client import AsyncFarkas, Farkas
from .errors import (
    AccessError,
    FarkasError,
    JobCancelledError,
    JobFailedError,
    LimitError,
    ModelError,
    NotFoundError,
    OptionWarning,
    UnavailableError,
    WaitTimeoutError,
)
from .job import AsyncJob, Job
from .optimize import Bounds, LinearConstraint, OptimizeResult, linprog, milp
from .result import Result

if TYPE_CHECKING:
    from .pulp_solver import FarkasSolver

__all__ = [
    "AccessError",
    "AsyncFarkas",
    "AsyncJob",
    "Bounds",
    "Farkas",
    "FarkasError",
    "FarkasSolver",
    "Job",
    "JobCancelledError",
    "JobFailedError",
    "LimitError",
    "LinearConstraint",
    "ModelError",
    "NotFoundError",
    "OptimizeResult",
    "OptionWarning",
    "Result",
    "UnavailableError",
    "WaitTimeoutError",
    "linprog",
    "milp",
]


def _needs_pulp(*arguments: object, **options: object) -> NoReturn:
    raise ModuleNotFoundError("FarkasSolver needs PuLP: pip install pulp", name="pulp")


def __getattr__(name: str) -> Any:
    """PuLP is optional, so it is imported only for those who ask for its solver."""
    if name != "FarkasSolver":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    try:
        from .pulp_solver import FarkasSolver
    except ModuleNotFoundError:
        return _needs_pulp
    return FarkasSolver
