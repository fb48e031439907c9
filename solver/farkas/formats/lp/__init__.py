"""The LP format, read and written."""
