from typing import Literal

OptionsProof = Literal["auto", "full", "none"]

OPTIONS_PROOF_VALUES: set[OptionsProof] = {
    "auto",
    "full",
    "none",
}


def check_options_proof(value: str) -> OptionsProof:
    return value
