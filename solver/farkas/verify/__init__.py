"""The independent checker. It sees the original model and the answer, and imports none of the engine."""

from farkas.verify.checker import verify

__all__ = ["verify"]
