from farkas_worker.solver_log import HEAD_BYTES, TAIL_BYTES, BoundedLog


def test_a_short_log_is_kept_whole():
    log = BoundedLog()
    log.extend(["one", "twö"])
    assert log.text().decode() == "one\ntwö\n"


def test_a_long_log_keeps_its_head_and_its_tail_and_counts_the_rest():
    log, lines = BoundedLog(), [f"line {k}" for k in range(50_000)]
    log.extend(lines)
    kept = log.text().decode().splitlines()
    [gap] = [k for k, line in enumerate(kept) if line.startswith("[")]
    left_out = len(lines) - len(kept) + 1
    assert kept == [*lines[:gap], f"[{left_out:,} lines left out]", *lines[gap + left_out :]]
    assert HEAD_BYTES + TAIL_BYTES - 50 < len(log.text()) < HEAD_BYTES + TAIL_BYTES + 50
