"""Reading models from text, and comparing them, for the tests of the formats."""

import io
import zipfile

import numpy as np
import pytest

from farkas import ModelError
from farkas.formats import parse

NUMBERS = ("cost", "lower", "upper", "row_lower", "row_upper", "integer", "sense", "objective_constant")


def parsed(text):
    return parse(text if isinstance(text, bytes) else text.encode())


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def refusal(text):
    with pytest.raises(ModelError) as caught:
        parsed(text)
    return str(caught.value)


def contents(model, names=True):
    """Everything that defines the model, in a form that compares with == and prints."""
    fields = NUMBERS + (("variable_names", "constraint_names") if names else ())
    return {
        "matrix": model.matrix.toarray().tolist(),
        "quadratic": None if model.quadratic is None else model.quadratic.toarray().tolist(),
        **{key: np.array(getattr(model, key)).tolist() for key in fields},
    }


def costs(model):
    return dict(zip(model.variable_names, model.cost.tolist(), strict=True))


def bounds(model):
    return dict(zip(model.variable_names, zip(model.lower.tolist(), model.upper.tolist(), strict=True), strict=True))


def integers(model):
    return [name for name, integer in zip(model.variable_names, model.integer, strict=True) if integer]


def rows(model):
    """Each constraint as (lower, terms, upper), by name."""
    dense = model.matrix.toarray()
    return {
        name: (
            model.row_lower[i],
            {model.variable_names[j]: dense[i, j] for j in dense[i].nonzero()[0]},
            model.row_upper[i],
        )
        for i, name in enumerate(model.constraint_names)
    }


def warned(model, *phrases):
    """Whether the model has exactly one warning, and it holds all the phrases."""
    return len(model.warnings) == 1 and all(phrase in model.warnings[0] for phrase in phrases)
