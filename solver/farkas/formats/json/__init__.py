"""The two forms of a model in JSON."""
