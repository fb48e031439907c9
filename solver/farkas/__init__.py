"""Linear and small integer programming: a model in, a checked solution out.

The names in `__all__` are the library's whole public interface. Every submodule is private.
"""

from farkas.errors import FarkasError, ModelError
from farkas.formats import read
from farkas.model import Model
from farkas.progress import Progress
from farkas.saving import write
from farkas.solution import Solution
from farkas.solving import solve
from farkas.status import Basis, Status

__all__ = ["Basis", "FarkasError", "Model", "ModelError", "Progress", "Solution", "Status", "read", "solve", "write"]
