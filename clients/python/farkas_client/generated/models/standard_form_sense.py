from typing import Literal

StandardFormSense = Literal["maximize", "minimize"]

STANDARD_FORM_SENSE_VALUES: set[StandardFormSense] = {
    "maximize",
    "minimize",
}


def check_standard_form_sense(value: str) -> StandardFormSense:
    if value in STANDARD_FORM_SENSE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STANDARD_FORM_SENSE_VALUES!r}")
