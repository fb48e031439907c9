from typing import Literal

SubmitFileProof = Literal["auto", "full", "none"]

SUBMIT_FILE_PROOF_VALUES: set[SubmitFileProof] = {
    "auto",
    "full",
    "none",
}


def check_submit_file_proof(value: str) -> SubmitFileProof:
    return value
