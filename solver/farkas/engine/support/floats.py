"""What the compiled modules take from C's math library, for when they run as plain Python."""

import math

INFINITY = math.inf
sqrt = math.sqrt


def floor(value: float) -> float:
    return float(math.floor(value)) if math.isfinite(value) else value


def ceil(value: float) -> float:
    return -floor(-value)
