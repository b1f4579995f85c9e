"""Timing, and the line that each benchmark reports."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Ratio:
    """Our time over the peer's. The target is met if that is at most `most`."""

    what: str
    ours: float
    peer: float
    most: float

    @property
    def met(self) -> bool:
        return self.ours / self.peer <= self.most

    def __str__(self) -> str:
        return (
            f"{self.what}: {self.ours * 1000:.1f} ms against {self.peer * 1000:.1f} ms, ratio"
            f" {self.ours / self.peer:.3f} (target {self.most:.3f},"
            f" {'met' if self.met else 'MISSED'})"
        )


def seconds(action: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - start
