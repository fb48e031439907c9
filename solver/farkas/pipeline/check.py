"""`check_proof`: the checker of proofs, for anyone who has a model and a VIPR file."""

import gzip
import io
import os
import zlib
from pathlib import Path

from farkas.model import Model, beyond_plain, is_plain, quadratic_of
from farkas.model.errors import ProofError
from farkas.verify import vipr

GZIP_MAGIC = b"\x1f\x8b"


def check_proof(model: Model, proof: bytes | str | os.PathLike[str]) -> vipr.Verdict:
    """Check a VIPR proof about this model in rational arithmetic. `proof` is its bytes or its path, gzipped or not.

    Returns `bound` and `best`, as fractions in the model's own sense and with its constant. No point is better than
    `bound`, which is None if there is no point at all. `best` is the objective of the proof's solution, if it has one.

    Raises:
        ProofError: A step is wrong, or the proof is about another model.
    """
    if quadratic_of(model) is not None:
        raise ProofError("a VIPR proof has no quadratic objective, and the model has one")
    if not is_plain(model):
        raise ProofError(f"a VIPR proof has no {beyond_plain(model)}, and the model has them")
    data = proof if isinstance(proof, bytes) else Path(proof).read_bytes()
    try:
        return vipr.check_proof(model, gzip.open(io.BytesIO(data)) if data[:2] == GZIP_MAGIC else io.BytesIO(data))
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise ProofError(f"the gzip data is damaged ({error})") from None
