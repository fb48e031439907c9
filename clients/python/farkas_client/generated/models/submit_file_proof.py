from typing import Literal

SubmitFileProof = Literal["auto", "full", "none"]

SUBMIT_FILE_PROOF_VALUES: set[SubmitFileProof] = {
    "auto",
    "full",
    "none",
}


def check_submit_file_proof(value: str) -> SubmitFileProof:
    if value in SUBMIT_FILE_PROOF_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SUBMIT_FILE_PROOF_VALUES!r}")
