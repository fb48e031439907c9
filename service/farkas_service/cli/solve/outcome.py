"""What a solve hands back to the command, wherever it ran."""

from dataclasses import dataclass
from typing import Literal

Format = Literal["text", "csv", "html", "json", "latex", "xlsx"]

INTERRUPTED = 130  # What shells report after Ctrl-C.


@dataclass(frozen=True)
class Outcome:
    """The end of a solve as the command needs it: what to print, and what decides the exit code."""

    status: str
    objective: float | None
    output: bytes
    interrupted: bool
    job_id: str | None = None
    proof: bytes | None = None  # Gzipped.

    def headline(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.10g}"
        return f"{self.status}{objective}{f' (job {self.job_id})' if self.job_id else ''}"
