"""What the store raises, beside redis-py's own errors for a Redis that is away."""


class StoreError(Exception):
    """The store cannot be started or used. The message tells the operator why."""


class NoSuchJobError(Exception):
    """The job was never there, has been deleted, has expired, or is another caller's."""


class NoRoomError(Exception):
    """A submission was refused for now, by the limit of this name and size. The caller's jobs hold `usage` bytes."""

    def __init__(self, limit: str, size: int, usage: int) -> None:
        super().__init__(limit, size, usage)
        self.limit, self.size, self.usage = limit, size, usage


class NoKeyError(Exception):
    """A submission's caller had no valid key by the time that it reached the store."""


class KeyReusedError(Exception):
    """An idempotency key came again with another request."""
