"""Small tools for compiled code."""
