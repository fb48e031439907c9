"""SCIP, the oracle for logical constraints."""

import time

import pyscipopt


def scip_answer(path, *, gap, time_limit=60):
    """The objective, or None without a proved optimum, and the CPU seconds of the solve alone."""
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.setParams({"limits/gap": gap, "limits/time": time_limit})
    began = time.process_time()
    scip.optimize()
    seconds = time.process_time() - began
    return scip.getObjVal() if scip.getStatus() in ("optimal", "gaplimit") else None, seconds
