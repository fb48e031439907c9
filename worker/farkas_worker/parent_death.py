"""The parent-death signal: a process is killed when its parent ends, so that `kill -9` of a server leaves nothing.

As a script, `parent_death.py PARENT COMMAND...` becomes the command, so it serves for programs that are not ours too.
It runs without site-packages, and imports only the standard library.
"""

import ctypes
import os
import signal
import sys
import time

PR_SET_PDEATHSIG = 1
WATCH_SECONDS = 0.2


def die_with(parent: int) -> None:
    """From now on, and across exec, this process is killed when the parent ends."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    else:
        fork_watcher(parent)
    if os.getppid() != parent:
        sys.exit("the parent process has ended already")


def fork_watcher(parent: int) -> None:
    """Where the kernel has no parent-death signal, fork a process that polls the parent and sends the kill."""
    watched = os.getpid()
    if os.fork():
        return
    os.closerange(0, 1024)  # Pipes and locks must close when the watched process ends.
    try:
        while os.getppid() == watched:
            os.kill(parent, 0)
            time.sleep(WATCH_SECONDS)
    except ProcessLookupError:
        os.kill(watched, signal.SIGKILL)
    finally:
        os._exit(0)


if __name__ == "__main__":
    die_with(int(sys.argv[1]))
    os.execv(sys.argv[2], sys.argv[2:])
