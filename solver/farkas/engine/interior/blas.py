"""SciPy's BLAS, for compiled code that was built without SciPy's headers."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from scipy.linalg import cython_blas
from threadpoolctl import ThreadpoolController

_LIBRARIES = ThreadpoolController().select(user_api="blas")
_lock, _limit = threading.Lock(), ExitStack()
_users = 0


def routine(name: str) -> object | None:
    """The capsule with a routine's address, which is named by its C signature. None if it takes 64-bit sizes."""
    capsule: object = vars(cython_blas)["__pyx_capi__"][name]
    return capsule if "char *, int *, int *" in repr(capsule) else None


@contextmanager
def one_thread() -> Iterator[None]:
    """Threads would sum in another order, and so take another path. The limit holds until the last solve is done."""
    global _users
    with _lock:
        if _users == 0:
            _limit.enter_context(_LIBRARIES.limit(limits=1))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if _users == 0:
                _limit.close()
