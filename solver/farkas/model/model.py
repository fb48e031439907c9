"""A linear, integer or quadratic program under its user's names, validated once."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from farkas.model.arrays import Floats, Mask
from farkas.model.columns import Columns
from farkas.model.errors import ModelError
from farkas.model.labels import Axis, Labels, in_order
from farkas.model.logic import Logical, checked_logic
from farkas.model.objectives import Objective, checked_objectives
from farkas.model.source import NO_SOURCE, Source

if TYPE_CHECKING:
    from scipy import sparse

Sense: TypeAlias = Literal["minimize", "maximize"]

NO_LIMIT = 1e20  # A bound of this size or more is no bound, and a cost or coefficient may not reach it.
ASYMMETRY = 1e-10  # A computed matrix, such as a covariance, is symmetric only up to rounding.


class Model:
    """Minimise or maximise cost·x + objective_constant, with lower ≤ x ≤ upper and row_lower ≤ matrix·x ≤ row_upper.

    `quadratic` is a symmetric matrix Q that adds ½·xᵀQx to the objective. It needs continuous variables, and `solve`
    needs it to be convex (concave, to be maximised). It reads as None where the objective is linear.

    `logic` lists logical constraints, and `objectives` several objectives in place of `cost`, which must then be zero.
    Each entry is a dictionary, by names, as in named JSON. Neither goes with `quadratic`.

    A scalar stands for every entry, and an absent limit is an infinity. pandas objects go by their labels.
    The engine runs without bounds checks, so
    every size and index is checked here. The arrays are copies: read them, and use `replace` to change one.
    `warnings` are notes from the reader, which every solution of this model repeats. `source` is the reader's too.
    """

    source = NO_SOURCE  # Also for a model that was pickled before there were sources.
    _quadratic: Columns | None = None  # Likewise.
    logic: tuple[Logical, ...] = ()
    objectives: tuple[Objective, ...] = ()
    _labels: tuple[tuple[Labels, ...], tuple[Labels, ...]] = (), ()

    def __init__(
        self,
        *,
        cost: ArrayLike,
        matrix: "ArrayLike | sparse.sparray | sparse.spmatrix | Columns | None" = None,
        quadratic: "ArrayLike | sparse.sparray | sparse.spmatrix | Columns | None" = None,
        row_lower: ArrayLike = -np.inf,
        row_upper: ArrayLike = np.inf,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = np.inf,
        integer: ArrayLike = False,
        sense: Sense = "minimize",
        objective_constant: float = 0.0,
        variable_names: Sequence[str] | None = None,
        constraint_names: Sequence[str] | None = None,
        name: str = "",
        warnings: Sequence[str] = (),
        source: Source = NO_SOURCE,
        logic: Iterable[Logical | Mapping[str, Any]] = (),
        objectives: Iterable[Objective | Mapping[str, Any]] = (),
    ) -> None:
        if sense not in ("minimize", "maximize"):
            raise ModelError(f'sense: "{sense}" is neither "minimize" nor "maximize"')
        self.name = name
        self.sense: Sense = sense
        self.source = source
        self.objective_constant = float(objective_constant)
        # `replace` sets the labels before it calls this, so that a labelled change is put in the same order.
        across = Axis("variable", variable_names, "x", self._labels[0])
        down = Axis("constraint", constraint_names, "c", self._labels[1])
        self.cost = _floats("cost", in_order("cost", cost, across))
        if self.cost.ndim != 1:
            raise ModelError("cost: expected a flat list with one number for each variable")
        columns = len(self.cost)
        self._columns = _by_columns(in_order("matrix", matrix, down, across), columns)
        rows = self._columns.rows
        self.variable_names = _names("variable", across.names, columns, "x")
        self.constraint_names = _names("constraint", down.names, rows, "c")
        self.integer = _flags(in_order("integer", integer, across), columns)
        lower, upper = in_order("lower", lower, across), in_order("upper", upper, across)
        self.lower, self.upper = _limits("variable", self.variable_names, lower, upper)
        row_lower, row_upper = in_order("row_lower", row_lower, down), in_order("row_upper", row_upper, down)
        self.row_lower, self.row_upper = _limits("constraint", self.constraint_names, row_lower, row_upper)
        quadratic = in_order("quadratic", quadratic, across, across)
        self._labels = tuple(across.orders), tuple(down.orders)
        self.warnings = (*warnings, *across.warnings, *down.warnings)
        self._check_coefficients()
        self._quadratic = None if quadratic is None else self._checked_quadratic(quadratic)
        self.logic = checked_logic(self, logic) if logic else ()
        self.objectives = checked_objectives(self.variable_names, objectives) if objectives else ()
        if self._quadratic is not None and not is_plain(self):
            raise ModelError(f"a quadratic objective is not supported together with {beyond_plain(self)}")
        if self.objectives and (self.cost.any() or self.objective_constant):
            raise ModelError("objectives: they take the place of the costs and the constant, which must be zero")

    @property
    def matrix(self) -> "sparse.csc_array[np.float64]":
        return self._columns.matrix

    @property
    def quadratic(self) -> "sparse.csc_array[np.float64] | None":
        return None if self._quadratic is None else self._quadratic.matrix

    def __repr__(self) -> str:
        rows, columns = self._columns.shape
        return f"<Model {self.name!r}: {self.sense}, {columns} variables, {rows} constraints>"

    def replace(self, **changes: Any) -> "Model":
        """A copy with some of the constructor's arguments changed."""
        fields = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        model = Model.__new__(Model)
        model._labels = self._labels
        Model.__init__(model, **{**fields, "matrix": self._columns, "quadratic": self._quadratic, **changes})
        return model

    def _check_coefficients(self) -> None:
        advice = "it must be a number smaller than 1e20 in size"
        if not abs(self.objective_constant) < NO_LIMIT:
            raise ModelError(f"the objective constant is {self.objective_constant}; {advice}")
        if (j := _first_unfit(self.cost)) is not None:
            raise ModelError(f'variable "{self.variable_names[j]}": the cost is {self.cost[j]}; {advice}')
        matrix = self._columns
        if (k := _first_unfit(matrix.value)) is not None:
            variable = self.variable_names[int(np.searchsorted(matrix.start, k, side="right")) - 1]
            constraint = self.constraint_names[matrix.index[k]]
            raise ModelError(
                f'constraint "{constraint}": the coefficient of "{variable}" is {matrix.value[k]}; {advice}'
            )

    def _checked_quadratic(self, given: Any) -> Columns | None:
        """Exactly symmetric, or None if it is all zero. One triangle alone could mean either of two objectives."""
        names, size = self.variable_names, len(self.cost)
        if not (isinstance(given, Columns) or hasattr(given, "tocsc")):
            given = _floats("quadratic", given)
        if given.shape != (size, size):
            raise ModelError(f"quadratic: expected {size} rows of {size} entries; got the shape {given.shape}")
        matrix = given if isinstance(given, Columns) else Columns.of_matrix(given)
        if not len(matrix.value):
            return None
        rows, columns, value = matrix.index.astype(np.int64), matrix.entry_columns(), matrix.value

        def entry(k: int) -> str:
            return f'quadratic: the entry of "{names[rows[k]]}" and "{names[columns[k]]}" is {value[k]}'

        if (k := _first_unfit(value)) is not None:
            raise ModelError(f"{entry(k)}; it must be a number smaller than 1e20 in size")
        if self.integer.any():
            raise ModelError(
                f'a quadratic objective needs continuous variables, and "{names[self.integer.argmax()]}" is an integer'
            )
        places, halves = np.unique(np.concatenate((columns * size + rows, rows * size + columns)), return_inverse=True)
        mean = np.bincount(halves, np.concatenate((value, value))) / 2
        roots = np.sqrt(abs(np.bincount(rows[rows == columns], value[rows == columns], size)))
        if (
            uneven := abs(value - mean[halves[: len(value)]]) > ASYMMETRY * (abs(value) + roots[rows] * roots[columns])
        ).any():
            raise ModelError(f"{entry(int(uneven.argmax()))}, and differs in the other order; Q must be symmetric")
        return Columns.of_places((size, size), places, mean)


def columns_of(model: Model) -> Columns:
    return model._columns


def quadratic_of(model: Model) -> Columns | None:
    return model._quadratic


def is_plain(model: Model) -> bool:
    """Whether the arrays are the whole model. Whatever reads only them must ask this first."""
    return not (model.logic or model.objectives)


def beyond_plain(model: Model) -> str:
    """What keeps a model from being plain, in words for a refusal."""
    return "logical constraints" if model.logic else "several objectives"


def objective_value(model: Model, x: Floats) -> float:
    if (quadratic := model._quadratic) is None:
        return float(model.cost @ x) + model.objective_constant
    wide = x.astype(np.longdouble)  # The products of large values may cancel.
    products = quadratic.value * wide[quadratic.index] * wide[quadratic.entry_columns()]
    return float(model.cost @ wide + products.sum() / 2 + model.objective_constant)


def in_variable_order(model: Model, field: str, values: Any) -> Any:
    """Labelled values in the order of the model's variables."""
    return in_order(field, values, Axis("variable", model.variable_names, "x", model._labels[0]))


def objective_sign(model: Model) -> float:
    """What turns the model's objective, costs and duals into those of a minimisation, and back."""
    return -1.0 if model.sense == "maximize" else 1.0


def _first_unfit(values: Floats) -> int | None:
    sizes = abs(values)
    return None if sizes.max(initial=0.0) < NO_LIMIT else int((sizes < NO_LIMIT).argmin())


def _floats(field: str, values: Any) -> Floats:
    try:
        return np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise ModelError(f"{field}: expected numbers ({error})") from None


def _vector(field: str, values: ArrayLike, size: int) -> Floats:
    vector = _floats(field, values)
    if vector.ndim == 0:
        return np.full(size, vector)
    if vector.shape != (size,):
        raise ModelError(f"{field}: expected {size} entries, got the shape {vector.shape}")
    return vector


def _flags(values: ArrayLike, size: int) -> Mask:
    kinds = _vector("integer", values, size)
    if (is_other := (kinds != 0) & (kinds != 1)).any():
        cause = "it takes a flag for each variable, and semi-continuous ones are listed in `logic`"
        raise ModelError(f"integer: {kinds[is_other.argmax()]:g} is neither true nor false; {cause}")
    flags: Mask = kinds != 0
    return flags


def _by_columns(given: Any, columns: int) -> Columns:
    if given is None:
        given = np.zeros((0, columns))
    if not (isinstance(given, Columns) or hasattr(given, "tocsc")):
        given = _floats("matrix", given)
    if len(given.shape) != 2 or given.shape[1] != columns:
        raise ModelError(f"matrix: expected rows of {columns} entries, one for each cost; got the shape {given.shape}")
    return given if isinstance(given, Columns) else Columns.of_matrix(given)


@lru_cache(maxsize=2)
def _numbered(prefix: str, size: int) -> tuple[str, ...]:
    return tuple(f"{prefix}{k}" for k in range(1, size + 1))


def given_names(model: Model) -> dict[str, tuple[str, ...] | None]:
    """The names as `Model` takes them: None for those that it would make anyway."""
    fields = {"variable_names": ("x", model.variable_names), "constraint_names": ("c", model.constraint_names)}
    return {
        field: None if names[:1] == (f"{prefix}1",) and names == _numbered(prefix, len(names)) else names
        for field, (prefix, names) in fields.items()
    }


def _names(kind: str, given: Sequence[str] | None, size: int, prefix: str) -> tuple[str, ...]:
    if given is None:
        return _numbered(prefix, size)
    names = tuple(given)
    if len(names) != size:
        raise ModelError(f"{kind}_names: expected {size} names, got {len(names)}")
    if not all(issubclass(kind_of_name, str) for kind_of_name in set(map(type, names))):
        raise ModelError(f"{kind}_names: every name must be a string")
    if len(set(names)) != size:
        raise ModelError(f'{kind} "{Counter(names).most_common(1)[0][0]}" is declared twice')
    return names


def _limits(kind: str, names: Sequence[str], lower: ArrayLike, upper: ArrayLike) -> tuple[Floats, Floats]:
    """Crossed limits are kept: they make a model infeasible, not invalid."""
    sides = []
    for side, given, outwards in (("lower", lower, -1.0), ("upper", upper, 1.0)):
        limit = _vector(f"{kind} {side} limits", given, len(names))
        reach = outwards * limit
        if not reach.min(initial=0.0) > -NO_LIMIT:
            k = int((reach > -NO_LIMIT).argmin())
            cause = "not a number" if np.isnan(limit[k]) else f"{limit[k]}, which no value can meet"
            raise ModelError(f'{kind} "{names[k]}": the {side} limit is {cause}')
        limit[reach >= NO_LIMIT] = outwards * np.inf
        sides.append(limit)
    return sides[0], sides[1]
