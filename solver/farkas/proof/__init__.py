"""Proofs of an integer program's bound, in rational arithmetic and the VIPR format. See docs/proofs.md.

`search` is a second, plain branch-and-bound that knows the optimum. The floating-point engine is its `guide`, and is
trusted with nothing: `derivations` turns each hint into exact steps on the `program`, which `writer` writes down.
"""
