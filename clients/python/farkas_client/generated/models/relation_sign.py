from typing import Literal

RelationSign = Literal["<=", "=", ">="]

RELATION_SIGN_VALUES: set[RelationSign] = {
    "<=",
    "=",
    ">=",
}


def check_relation_sign(value: str) -> RelationSign:
    return value
