"""What a solve is asked, checked before any work begins."""

from farkas.request import check_request

__all__ = ["check_request"]
