"""Linear programs in rational arithmetic, from a floating-point basis. It loads FLINT, so import it late."""
