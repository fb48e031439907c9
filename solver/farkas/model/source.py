"""What a model remembers of the file that it was read from."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property


@dataclass(frozen=True)
class Source:
    """The parts of a file that a model's floats cannot hold.

    `fractions` are the positive numbers, such as "1/3", that the file spells and no short decimal does. `workbook` is
    the whole of a workbook, which a report gives back filled in, and `sheet` is the one that holds the model.
    """

    fractions: tuple[str, ...] = ()
    workbook: bytes = field(default=b"", repr=False)
    sheet: str = ""

    def exact(self, number: float) -> Fraction:
        """The number that the user wrote: 0.1 is 1/10, and not the nearest binary fraction."""
        if (fraction := self._fraction_of.get(abs(number))) is not None:
            return fraction if number > 0 else -fraction
        return _shortest_decimal(number)

    @cached_property
    def _fraction_of(self) -> dict[float, Fraction]:
        return {float(fraction): fraction for fraction in map(Fraction, self.fractions)}


NO_SOURCE = Source()


def beyond_decimals(numbers: Iterable[Fraction]) -> tuple[str, ...]:
    """Those of the numbers that would not come back from their floats, as `Source.fractions` lists them."""
    sizes = sorted(set(map(abs, numbers)))
    return tuple(str(size) for size in sizes if float(size) and size != _shortest_decimal(float(size)))


def _shortest_decimal(number: float) -> Fraction:
    return Fraction(repr(float(number)))
