"""A linear program as it is written on the board, restated as LP.

The compiled parser knows only the LP format. A text that it refuses comes here, and each statement that LP has no way
to say is restated; the rest is left as it stands. So a text that is LP never changes its meaning, and a statement
that is neither gets the parser's own error.
"""
