import random
from fractions import Fraction

import numpy as np

from farkas.formats.common.decimals import add, multiply, sum_runs
from tests.support.model_files import parsed

HARD = [
    *["9007199254740993", "9007199254740992.5000000000000000000001", "0.000000000000000000000000000001e30", "1e-400"],
    *["2.2250738585072011e-308", "4.9e-324", "1" + "0" * 900 + "e-890", "0." + "3" * 2000, "0e999999999999", "007.50"],
]


def random_decimal(rng):
    digits = str(rng.randrange(10 ** rng.randint(1, 21)))
    point = rng.randint(0, min(len(digits), 9))
    return f"{digits[:point]}.{digits[point:]}" + rng.choice(["", f"e{rng.randint(-40, 9)}"])


def test_numbers_are_read_as_the_nearest_float():
    rng = random.Random(0)
    texts = HARD + [random_decimal(rng) for _ in range(5000)]
    lp = "min\n" + "".join(f" + {text} x{j}\n" for j, text in enumerate(texts)) + "end"
    mps = (
        "ROWS\n N z\nCOLUMNS\n"
        + "".join(f" x{j} z {text.replace('e', 'D')}\n" for j, text in enumerate(texts))
        + "ENDATA"
    )
    assert parsed(lp).cost.tolist() == parsed(mps).cost.tolist() == [float(text) for text in texts]


def test_arithmetic_gives_the_float_nearest_to_the_decimal_result():
    rng = random.Random(1)
    values = np.array([rng.choice([-1, 1]) * float(random_decimal(rng)) for _ in range(3000)])
    exact = [Fraction(repr(value)) for value in values.tolist()]
    pairs = list(zip(exact[::2], exact[1::2], strict=True))
    assert add(values[::2], values[1::2]).tolist() == [float(a + b) for a, b in pairs]
    assert multiply(values[::2], values[1::2]).tolist() == [float(a * b) for a, b in pairs]
    assert sum_runs(values, np.arange(0, 3000, 3)).tolist() == [float(sum(exact[k : k + 3])) for k in range(0, 3000, 3)]
