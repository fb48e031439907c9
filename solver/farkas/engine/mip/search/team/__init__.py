"""A search on several threads, which takes the same path every time."""
