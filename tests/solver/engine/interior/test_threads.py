"""BLAS gets the threads that a solve asks for, though its setting is the whole process's."""

import threading

import pytest
from threadpoolctl import threadpool_info

import farkas
from farkas.engine.interior.blas import blas_threads
from farkas.monitor.monitor import Monitor
from tests.support.random_models import random_lp


def counts(folder="scipy.libs"):
    """Of one wheel's BLAS. Other tests load solvers that bring theirs."""
    return {library["num_threads"] for library in threadpool_info() if folder in library["filepath"]}


def test_a_solve_with_another_number_waits_its_turn():
    seen = []

    def other():
        with blas_threads(Monitor(threads=1)):
            seen.append(counts())

    with blas_threads(Monitor(threads=2)):
        (thread := threading.Thread(target=other)).start()
        thread.join(0.2)
        assert counts("numpy.libs") == {1}
        with blas_threads(Monitor(threads=1)):  # As inside a progress callback, which must not wait for itself.
            seen.append(counts())
    thread.join()
    assert seen == [{2}, {1}]


def test_two_threads_reach_the_same_optimum_as_one():
    model, seen = random_lp("sparse", 0, size=60), []
    one = farkas.solve(model, method="interior")
    two = farkas.solve(model, method="interior", threads=2, log=lambda line: seen.append(counts()))
    assert {2} in seen and (two.status, two.objective) == (one.status, pytest.approx(one.objective))
