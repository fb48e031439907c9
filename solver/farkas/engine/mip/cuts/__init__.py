"""Cutting planes: separators that find them, and the pool that chooses among them."""
