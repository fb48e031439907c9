"""The dual and primal revised simplex methods. `simplex.Simplex` is the way in."""
