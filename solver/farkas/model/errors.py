"""The library's one tree of exceptions."""


class FarkasError(Exception):
    """The base of every error that Farkas raises on purpose."""


class ModelError(FarkasError, ValueError):
    """The model, or a question about it, cannot be used. The message says what is wrong and where."""


class LimitError(ModelError):
    """The model is larger than a limit allows. `limit` is that limit's name."""

    def __init__(self, message: str, limit: str) -> None:
        super().__init__(message, limit)
        self.limit = limit

    def __str__(self) -> str:
        return str(self.args[0])


class ProofError(FarkasError, ValueError):
    """A proof is wrong, unreadable, or about another model. The message names the step."""
