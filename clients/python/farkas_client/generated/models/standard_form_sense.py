from typing import Literal

StandardFormSense = Literal["maximize", "minimize"]

STANDARD_FORM_SENSE_VALUES: set[StandardFormSense] = {
    "maximize",
    "minimize",
}


def check_standard_form_sense(value: str) -> StandardFormSense:
    return value
