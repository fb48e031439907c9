"""How large the work may grow, and what ends it early."""

from farkas.schema.steps import StoppedBy

MAX_ROWS = 50  # Of the model. A larger tableau fits no board, and exact arithmetic on it is slow.
MAX_COLUMNS = 100
MAX_STEPS = 1000
MAX_INEQUALITIES = 500  # One elimination can square their number.
MAX_DIGITS = 1000  # Repeated cuts can double the digits each time, and Python will not print 4,300 of them.
TABLEAU_ALLOWANCE = 8_000_000  # Characters, in all tableaux together. Past it the steps go on without them.


class LimitReachedError(Exception):
    """The error that ends a method early. The message is the sentence that the student reads."""

    def __init__(self, limit: StoppedBy, note: str) -> None:
        super().__init__(note)
        self.limit = limit
