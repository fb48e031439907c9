"""Messages between threads, delivered by counted work and not by the clock.

A thread's time is the work on its monitor. A message bears its sender's time, and is read by another thread once that
one's own time is later by a lag. The reader first waits until every sender has passed the same point, so what it reads
never depends on how the threads were scheduled. The lag lets them drift apart without waiting.
"""

import time
from collections import deque
from typing import Generic, TypeVar

from farkas.monitor.monitor import Monitor
from farkas.parameters.team import LAG_SHARE, LAG_WORK, NAP_SECONDS

Message = TypeVar("Message")


class Board(Generic[Message]):
    """`queues[reader][sender]` holds what is still to be read. Only the sender appends, and only the reader pops."""

    def __init__(self, monitors: list[Monitor]) -> None:
        self.monitors = monitors
        self.queues: list[list[deque[tuple[float, Message]]]] = [[deque() for _ in monitors] for _ in monitors]

    def lag(self, seat: int) -> float:
        return LAG_WORK + LAG_SHARE * self.monitors[seat].work

    def post(self, sender: int, message: Message) -> None:
        for reader, queues in enumerate(self.queues):
            if reader != sender:
                queues[sender].append((self.monitors[sender].work, message))

    def collect(self, reader: int) -> list[Message]:
        """What is due, oldest first. Nothing, if the reader is stopped while it waits."""
        horizon = self.monitors[reader].work - self.lag(reader)
        while any(monitor.work <= horizon for monitor in self.monitors):
            if self.monitors[reader].should_stop():
                return []
            time.sleep(NAP_SECONDS)
        return self.posted_by(reader, horizon)

    def posted_by(self, reader: int, horizon: float) -> list[Message]:
        due = []
        for queue in self.queues[reader]:
            while queue and queue[0][0] <= horizon:
                due.append(queue.popleft())
        return [message for _, message in sorted(due, key=lambda post: post[0])]
