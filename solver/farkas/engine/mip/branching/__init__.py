"""Choosing how to divide a node."""
