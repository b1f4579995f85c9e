"""Decisions of one person who does not know what will happen, in exact fractions.

>>> from ortools_lite.decisions import DecisionTable, decide, value_of_information
>>> oil = DecisionTable([[150, -100], [0, 0]], rows="actions", prior=[0.5, 0.5])
>>> decide(oil, rule="bayes").best, value_of_information(oil).value
(('a1',), Fraction(50, 1))
"""

from ortools_lite.decisions.information import posterior, value_of_information
from ortools_lite.decisions.lotteries import Lottery, elicit
from ortools_lite.decisions.model import DecisionTable
from ortools_lite.decisions.preferences import ranking
from ortools_lite.decisions.regions import decision_regions
from ortools_lite.decisions.rules import compare_rules, decide

__all__ = [
    "DecisionTable",
    "Lottery",
    "compare_rules",
    "decide",
    "decision_regions",
    "elicit",
    "posterior",
    "ranking",
    "value_of_information",
]
