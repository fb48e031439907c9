"""Structured logs on standard error: JSON lines, or plain ones for a terminal."""

import logging
import sys

import structlog
from structlog.typing import Processor

log = structlog.get_logger()


def configure_logs(level: str, log_format: str) -> None:
    """Send this process's logs, and its libraries' warnings, through one renderer."""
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
