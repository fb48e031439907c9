"""What a presolve rule that makes a pass over the whole problem is to the reducer."""


class Rule:
    """A pass of reductions. A subclass takes the `Workspace` as its one argument, and lives as long as that does."""

    def reduce(self) -> None:
        """Make every change through the workspace, and ask `running()` between reductions."""
        raise NotImplementedError
