"""Says whether a pivot is one that the dual simplex method may choose."""

from fractions import Fraction

from ortools_lite.core.feedback import Feedback
from ortools_lite.core.markup import listing
from ortools_lite.core.numbers import number_text
from ortools_lite.linear.rules import least
from ortools_lite.linear.tableau import Pivot, Tableau


def negative_costs(tableau: Tableau) -> list[str]:
    return list(tableau._negative(len(tableau.basic)))


def helping_rows(tableau: Tableau, column: str) -> list[str]:
    """The rows in which a dual step raises the cost of this column."""
    return [name for name in tableau.basic if tableau.entry(name, column) > 0]


def _ratio_tests(tableau: Tableau) -> dict[str, dict[str, Fraction]]:
    """The ratios of each row that may leave."""
    if not (negative := negative_costs(tableau)):
        return {leave: tableau.dual_ratios(leave) for leave in tableau.violated}
    target = negative[-1]
    return {
        leave: {target: -tableau.costs[target] / tableau.entry(leave, target)}
        | tableau.dual_ratios(leave)
        for leave in helping_rows(tableau, target)
    }


def legal_dual_pivots(tableau: Tableau) -> list[Pivot]:
    tests = _ratio_tests(tableau)
    return [Pivot(enter, leave) for leave, ratios in tests.items() for enter in least(ratios)]


def judge_dual_pivot(tableau: Tableau, enter: str, leave: str) -> Feedback:
    tests, negative = _ratio_tests(tableau), negative_costs(tableau)
    if negative and enter not in tests.get(leave, {}):
        return Feedback(
            f"The tableau is not dual feasible: {listing(negative)} can improve the objective. "
            f"Phase 1 comes first. It takes a row that falls as {negative[-1]} rises, and the "
            "least ratio in that row.",
            "not dual feasible",
        )
    if leave not in tests:
        return Feedback(
            f"{leave} is {number_text(tableau.values[leave])}, so its row is not violated. A dual "
            "step starts from a basic variable that is negative.",
            "row not violated",
        )
    if enter not in tests[leave]:
        change = "falls further" if tableau.entry(leave, enter) else "does not change"
        return Feedback(
            f"As {enter} rises, {leave} {change}. Only the variables that raise {leave} take part "
            "in the ratio test.",
            "column does not help",
        )
    ratio = number_text(tests[leave][enter])
    if enter not in least(tests[leave]):
        return Feedback(
            f"The ratio of cost to entry is {ratio} for {enter}, but another column has a smaller "
            "one. The least ratio wins; otherwise a reduced cost passes 0.",
            "wrong ratio",
        )
    return Feedback(
        f"Row {leave} may leave, and {enter} has its least ratio, {ratio}. So no reduced cost "
        "turns negative."
    )
