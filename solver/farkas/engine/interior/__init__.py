"""The interior-point method, its sparse factorisation, and the ways from its last iterate to an exact answer."""
