"""Arrays that carry more than numbers: labels are honoured, and what would be lost in silence is refused."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.model.text import printable

Labels: TypeAlias = tuple[str, ...]

_BARE = (list, tuple, float, int, Columns)


class Axis:
    """The order of a model's variables or of its constraints, as names and as pandas labels.

    `orders` are the lists of labels that are known to be in that order: the first that is met with each set of labels
    decides. `names` are the user's, if there are any.
    """

    def __init__(self, kind: str, names: Sequence[str] | None, prefix: str, orders: Sequence[Labels] = ()) -> None:
        if isinstance(names, set | frozenset):
            raise ModelError(f"{kind}_names: a set has no order; give a list")
        self.kind, self.prefix, self.orders = kind, prefix, list(orders)
        self.names = None if names is None else tuple(names)
        self.warnings: list[str] = []

    def places(self, field: str, index: Any) -> list[int] | slice:
        """Where in a labelled array each entry of the model is."""
        labels = tuple(map(str, index))
        default_names = tuple(f"{self.prefix}{k}" for k in range(1, len(labels) + 1))
        names = [] if _is_count(labels) or self.names in (None, default_names) else [self.names]
        orders = [order for order in (*names, *self.orders) if order]
        for order in (*orders, default_names):
            if order == labels:
                return slice(None)
            if len(order) == len(labels) == len(set(labels)) and set(order) == set(labels):
                place_of = {label: k for k, label in enumerate(labels)}
                return [place_of[label] for label in order]
        for order in orders:
            if not (_is_count(labels) or _is_count(order) or set(order).isdisjoint(labels)):
                raise ModelError(f"{field}: {_difference(labels, order, self.kind)}")
        if names and not all(label.lstrip("-").isdigit() for label in labels):
            self.warnings.append(
                f"The labels of `{field}` are none of the {self.kind} names, so it was taken in order."
            )
        self.orders.append(labels)
        return slice(None)


def in_order(field: str, given: Any, *axes: Axis) -> Any:
    """A pandas or an xarray object as bare numbers in the model's order. Anything else comes back as it is."""
    if given is None or (type(given) is np.ndarray and given.dtype.kind != "c") or isinstance(given, _BARE):
        return given
    if isinstance(given, np.ndarray) and np.any(getattr(given, "mask", False)):
        raise ModelError(f"{field}: some entries are masked; fill them in")
    if getattr(getattr(given, "dtype", None), "kind", "") == "c":
        raise ModelError(f"{field}: expected real numbers, not complex ones")
    if hasattr(given, "coords") and hasattr(given, "to_pandas"):
        given = given.to_pandas() if 0 < given.ndim <= 2 else given
    if not hasattr(given, "iloc") or len(given.axes) != len(axes):
        return given
    places = tuple(axis.places(field, index) for axis, index in zip(axes, given.axes, strict=True))
    return given.iloc[places if len(places) > 1 else places[0]].to_numpy()


def _is_count(labels: Labels) -> bool:
    """Whether they are 0, 1, 2 and so on, which pandas gives to what has no labels."""
    return all(label == str(k) for k, label in enumerate(labels))


def _difference(labels: Labels, order: Labels, kind: str) -> str:
    if unknown := sorted(set(labels) - set(order)):
        return f'the label "{printable(unknown[0])}" is not a {kind} of the model'
    if missing := sorted(set(order) - set(labels)):
        return f'it has no entry for the {kind} "{printable(missing[0])}"'
    return "a label is repeated, so its entries cannot be put in the model's order"
