"""SciPy's BLAS, for compiled code that was built without SciPy's headers."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from scipy.linalg import cython_blas
from threadpoolctl import ThreadpoolController

from farkas.monitor.monitor import Monitor

WAIT_SECONDS = 0.1  # Between looks at the clock and the cancel flag.

_LIBRARIES = ThreadpoolController().select(user_api="blas")
# NumPy's wheel has its own BLAS. Its idle threads would spin on the cores that SciPy's need, so it always gets one.
_PATHS = [library["filepath"] for library in _LIBRARIES.info()]
_NUMPYS = _LIBRARIES.select(filepath=[path for path in _PATHS if "numpy" in "".join(Path(path).parts[-3:-1])])


class _Nesting(threading.local):
    """A solve inside another's progress callback must not wait for that one."""

    depth = 0


_turn, _limit, _own = threading.Condition(), ExitStack(), _Nesting()
_users = _count = 0


def routine(name: str) -> object | None:
    """The capsule with a routine's address, which is named by its C signature. None if it takes 64-bit sizes."""
    capsule: object = vars(cython_blas)["__pyx_capi__"][name]
    return capsule if "char *, int *, int *" in repr(capsule) else None


@contextmanager
def blas_threads(monitor: Monitor) -> Iterator[None]:
    """The number of threads decides the order of sums, and so the path of a solve.

    It is the whole process's, so a solve that asks for another number waits until those under way are done.
    """
    global _users, _count
    with _turn:
        while _users and _count != monitor.threads and not _own.depth and not monitor.should_stop():
            _turn.wait(WAIT_SECONDS)
        if _users == 0:
            _limit.enter_context(_LIBRARIES.limit(limits=monitor.threads))
            _limit.enter_context(_NUMPYS.limit(limits=1))
            _count = monitor.threads
        _users += 1
    _own.depth += 1
    try:
        yield
    finally:
        _own.depth -= 1
        with _turn:
            _users -= 1
            if _users == 0:
                _limit.close()
                _turn.notify_all()
