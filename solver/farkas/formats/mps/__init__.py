"""The MPS format, fixed and free, read and written."""
