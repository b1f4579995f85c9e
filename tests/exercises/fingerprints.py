"""Students share seeds and store their answers, so a released exercise must never change."""

import hashlib

from ortools_lite import practice


def fingerprint(topic):
    exercises = [
        practice(topic, seed=seed, level=level) for seed in range(5) for level in (1, 2, 3)
    ]
    return hashlib.sha256(str([e.problem for e in exercises]).encode()).hexdigest()[:12]
