"""Structured logs on standard error: JSON lines, or plain ones for a terminal."""

import io
import logging
import os
import sys
from typing import TYPE_CHECKING

import structlog
from structlog.typing import Processor

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

# Until `configure_logs` is called. Standard output may be a key or a backup.
structlog.configure(logger_factory=lambda *_: structlog.PrintLogger(sys.stderr))
log = structlog.get_logger()


class _LossyStderr(io.RawIOBase):
    """Standard error that drops what it cannot write, so that a full disk or a closed pipe costs only log lines."""

    def __init__(self) -> None:
        self._is_in_line = False  # Whether a failure has left a line unfinished, which must not spoil the next.

    def write(self, data: "ReadableBuffer") -> int:
        given = bytes(data)
        left = b"\n" + given if self._is_in_line else given
        try:
            while left:
                written = os.write(self.fileno(), left)
                self._is_in_line, left = not left[:written].endswith(b"\n"), left[written:]
            self._is_in_line = False
        except OSError:
            pass
        return len(given)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 2

    def isatty(self) -> bool:
        return os.isatty(self.fileno())


def tolerate_failing_stderr() -> None:
    sys.stderr = io.TextIOWrapper(_LossyStderr(), "utf-8", "backslashreplace", write_through=True)


def configure_logs(level: str, log_format: str) -> None:
    """Send this process's logs, and its libraries' warnings, through one renderer."""
    tolerate_failing_stderr()
    stamps: list[Processor] = [structlog.processors.add_log_level, structlog.processors.TimeStamper("iso")]
    rendering: list[Processor] = [structlog.processors.format_exc_info, structlog.processors.JSONRenderer()]
    if log_format == "text" or (log_format == "auto" and sys.stderr.isatty()):
        # A rich traceback would show local variables, and so keys.
        plain = structlog.dev.plain_traceback
        rendering = [structlog.dev.ConsoleRenderer(colors=sys.stderr.isatty(), exception_formatter=plain)]
    structlog.configure(
        processors=stamps + rendering,
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.WriteLoggerFactory(sys.stderr),
        cache_logger_on_first_use=True,
    )
    handler = logging.StreamHandler()
    bridge = structlog.stdlib.ProcessorFormatter
    handler.setFormatter(bridge(foreign_pre_chain=stamps, processors=[bridge.remove_processors_meta, *rendering]))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
