"""Linear and small integer programming: a model in, a checked solution out.

The names in `__all__` are the library's whole public interface. Every submodule is private. Each name is loaded when
it is first used, so importing the package costs next to nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from farkas import _pickled

if TYPE_CHECKING:
    from farkas._drop_ins import linprog, milp
    from farkas.formats.reading import read
    from farkas.formats.saving import write
    from farkas.model import Model
    from farkas.model.errors import FarkasError, ModelError, ProofError
    from farkas.model.progress import Progress
    from farkas.model.status import Basis, Status
    from farkas.pipeline.check import check_proof
    from farkas.pipeline.session import Session
    from farkas.pipeline.solve import solve
    from farkas.result.solution import Solution

__version__ = "0.1.0"
__all__ = [
    "Basis",
    "FarkasError",
    "Model",
    "ModelError",
    "Progress",
    "ProofError",
    "Session",
    "Solution",
    "Status",
    "check_proof",
    "linprog",
    "milp",
    "read",
    "solve",
    "write",
]

_HOMES = {
    "Basis": "model.status",
    "FarkasError": "model.errors",
    "Model": "model",
    "ModelError": "model.errors",
    "Progress": "model.progress",
    "ProofError": "model.errors",
    "Session": "pipeline.session",
    "Solution": "result.solution",
    "Status": "model.status",
    "check_proof": "pipeline.check",
    "linprog": "_drop_ins",
    "milp": "_drop_ins",
    "read": "formats.reading",
    "solve": "pipeline.solve",
    "write": "formats.saving",
}

_pickled.register_former_modules()

if not TYPE_CHECKING:  # A type checker would take any misspelt name for one of these.

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'farkas' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"farkas.{_HOMES[name]}"), name)
        return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
