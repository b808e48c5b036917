"""These methods compute the reference values of `tests/data/`. They share no code with the solver."""
