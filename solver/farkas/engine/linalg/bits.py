"""Bits of 64-bit words. Compiled, each of these is one machine instruction: see the .pxd."""

import cython
import numpy as np

if not cython.compiled:

    def bit(place: int) -> np.uint64:
        return np.uint64(1 << (int(place) & 63))

    def lowest_bit(word: np.uint64) -> int:
        return (int(word) & -int(word)).bit_length() - 1

    def highest_bit(word: np.uint64) -> int:
        return int(word).bit_length() - 1
