"""Following a job's solver log as it grows."""


def new_lines(before: list[str], now: list[str]) -> list[str]:
    """What a log has gained. A long one loses lines from its middle, and a new attempt's begins afresh."""
    if now[: len(before)] == before:
        return now[len(before) :]
    for end in range(len(now), 0, -1):
        if now[end - 1] == before[-1] and now[max(end - 2, 0)] == before[-2:][0]:
            return now[end:]
    return now
