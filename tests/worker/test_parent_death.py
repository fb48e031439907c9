import subprocess
import sys

import psutil
import pytest

from farkas_worker import parent_death
from tests.support.server import eventually, is_gone

CHILD = """
import os, runpy, sys, time
runpy.run_path(sys.argv[1])[sys.argv[2]](os.getppid())
print(os.getpid(), flush=True)
time.sleep(100)
"""
PARENT = "import subprocess, sys; subprocess.run([sys.executable, '-c', *sys.argv[1:]])"


@pytest.mark.parametrize("way", ["die_with", "fork_watcher"])
def test_a_process_does_not_outlive_a_killed_parent(way):
    with subprocess.Popen(
        [sys.executable, "-c", PARENT, CHILD, parent_death.__file__, way], stdout=subprocess.PIPE
    ) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        family = [child, *child.children()]
        parent.kill()
    assert eventually(lambda: all(map(is_gone, family)), seconds=30)
