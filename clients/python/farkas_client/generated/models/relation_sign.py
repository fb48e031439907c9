from typing import Literal

RelationSign = Literal["<=", "=", ">="]

RELATION_SIGN_VALUES: set[RelationSign] = {
    "<=",
    "=",
    ">=",
}


def check_relation_sign(value: str) -> RelationSign:
    if value in RELATION_SIGN_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {RELATION_SIGN_VALUES!r}")
