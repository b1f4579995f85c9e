"""Reads the public nonlinear test problems, for the benchmark and the tests."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from ortools_lite.nonlinear import NLP


@dataclass(frozen=True)
class Public:
    """`values` holds the optimum, and any local minimum that is named as a right answer too."""

    name: str
    text: str
    start: tuple[float, ...]
    start_value: float
    values: tuple[float, ...]

    def problem(self) -> NLP:
        return NLP(self.text)


def public_problems() -> list[Public]:
    """Empty unless ORTOOLS_LITE_PUBLIC_DATA names the folder that holds nonlinear.md."""
    folder = os.environ.get("ORTOOLS_LITE_PUBLIC_DATA")
    if not folder:
        return []
    problems = []
    for section in Path(folder, "nonlinear.md").read_text(encoding="utf-8").split("\n## ")[1:]:
        found = re.search(
            r"(minimise.*?)\nstart +\((.*?)\), where f = (\S+)\noptimum +(\S+)", section, re.DOTALL
        )
        assert found, section
        text, start, first, optimum = found.groups()
        values = re.findall(r"computed: (\S+)\)", section) or [optimum]
        values += re.findall(r"local minimum, (\S+)", section)
        problems.append(
            Public(
                section.splitlines()[0].split(",")[0],
                text,
                tuple(map(float, start.split(","))),
                float(first),
                tuple(map(float, values)),
            )
        )
    return problems
