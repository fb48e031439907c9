from typing import Literal

OptionsProof = Literal["auto", "full", "none"]

OPTIONS_PROOF_VALUES: set[OptionsProof] = {
    "auto",
    "full",
    "none",
}


def check_options_proof(value: str) -> OptionsProof:
    if value in OPTIONS_PROOF_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {OPTIONS_PROOF_VALUES!r}")
