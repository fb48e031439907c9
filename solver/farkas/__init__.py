"""Linear and small integer programming: a model in, a checked solution out.

The names in `__all__` are the library's whole public interface. Every submodule is private.
"""

from farkas.errors import FarkasError, ModelError
from farkas.model import Model
from farkas.status import Status

__all__ = ["FarkasError", "Model", "ModelError", "Status"]
