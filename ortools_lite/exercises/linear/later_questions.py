"""The fixed exercises of the chapters on degeneracy, duality, sensitivity and applications."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from ortools_lite.core.display import Block
from ortools_lite.core.errors import unknown
from ortools_lite.core.feedback import Feedback
from ortools_lite.core.markup import listing
from ortools_lite.core.numbers import point_text
from ortools_lite.exercises.answers import read_names, read_point
from ortools_lite.exercises.base import Exercise, Solution
from ortools_lite.exercises.linear.modelling import Modelling
from ortools_lite.exercises.linear.stories import Story
from ortools_lite.exercises.questions import Choice, Program
from ortools_lite.linear.applications.fitting import chebyshev_fit
from ortools_lite.linear.applications.flows import maximum_flow
from ortools_lite.linear.model import LP
from ortools_lite.linear.tableau import Tableau


class MinimumCut(Exercise):
    _how = 'Answer with the nodes on the side of s, as in "s, c, d".'

    def __init__(self, capacities: Mapping[tuple[str, str], int]) -> None:
        self.problem, self._flow = capacities, maximum_flow(capacities, "s", "t")

    def _statement(self) -> Sequence[Block]:
        arcs = (f"{a} → {b}: {capacity}" for (a, b), capacity in self.problem.items())
        return [f"Find a minimum cut between s and t. The capacities are {'; '.join(arcs)}."]

    def _judge(self, answer: object) -> Feedback:
        side = set(read_names(list(answer) if isinstance(answer, set) else answer))
        for name in sorted(side - set(self._flow.nodes)) if side else ["nothing"]:
            raise unknown(name, "node", self._flow.nodes)
        if "s" not in side or "t" in side:
            return Feedback("The side of s holds s, and does not hold t.", "no cut")
        total = sum(c for (a, b), c in self.problem.items() if a in side and b not in side)
        if total == self._flow.value:
            return Feedback(f"The arcs that leave it hold {total}, and a flow of {total} exists.")
        return Feedback(
            f"The arcs that leave this side hold {total}, and another cut holds less. Arcs that "
            "enter a side do not count.",
            "not minimal",
        )

    def _hints(self) -> Sequence[str]:
        return [
            "Send as much as you can along paths from s to t.",
            "Then collect the nodes to which s could still send more.",
        ]

    def solution(self) -> Solution:
        return Solution(self._flow.source_side, self._flow)


class BestLine(Exercise):
    _how = "Answer with (a, b)."

    def __init__(self, points: Sequence[int], values: Sequence[int]) -> None:
        self.problem = chebyshev_fit(points, values)

    def _statement(self) -> Sequence[Block]:
        data = map(point_text, zip(self.problem.points, self.problem.values, strict=True))
        return [f"Which line a + b t has the least largest error on {listing(data)}?"]

    def _judge(self, answer: object) -> Feedback:
        (a, b), fit = read_point(answer, ["a", "b"]), self.problem
        errors = [value - a - b * t for t, value in zip(fit.points, fit.values, strict=True)]
        if max(map(abs, errors)) == fit.value:
            return Feedback(f"The errors are {point_text(errors)}: three extreme ones alternate.")
        if (b, a) == fit.coefficients:
            return Feedback("The constant comes first, and the slope second.", "order")
        advice, mistake = (
            ("Shifting the line would lower the largest.", "not centred")
            if max(errors) != -min(errors)
            else ("Fewer than three extreme ones alternate, so tilt the line.", "no alternation")
        )
        return Feedback(f"Your errors are {point_text(errors)}. {advice}", mistake)

    def _hints(self) -> Sequence[str]:
        return [
            "Choose three of the points, and solve for a, b and errors h, -h, h.",
            "If another point has a larger error, exchange it for a neighbour of the same sign.",
        ]

    def solution(self) -> Solution:
        return Solution(self.problem.coefficients, self.problem)


def greatest_gain(tableau: Tableau, rates: dict[str, Fraction]) -> str:
    def gain(name: str) -> Fraction | float:
        return -rates[name] * min(tableau.ratios(name).values(), default=float("inf"))

    return max(rates, key=gain)


def dual_column(row: list[int], costs: list[int]) -> int | None:
    helping = [j for j, entry in enumerate(row) if entry < 0]
    return min(helping, key=lambda j: Fraction(costs[j], -row[j]), default=None)


def allowed_changes(values: list[int], rates: list[int]) -> tuple[Fraction | None, Fraction | None]:
    zeros = [(Fraction(-v, r), r) for v, r in zip(values, rates, strict=True) if r]
    low = max((t for t, rate in zeros if rate > 0), default=None)
    return low, min((t for t, rate in zeros if rate < 0), default=None)


def alternations(errors: list[int]) -> int:
    largest, last, count = max(map(abs, errors)), 0, 0
    for error in errors:
        if abs(error) == largest and error != last:
            last, count = error, count + 1
    return count


def _rule_case(text: str, mistake: str, advice: str) -> tuple[tuple[object, ...], str, str]:
    tableau = LP(text).tableau()
    return (tableau, tableau.improving()), mistake, advice


def _story(
    text: Sequence[str], model: str, meanings: Mapping[str, str], *traps: tuple[str, str, str, str]
) -> Modelling:
    """Each trap replaces a piece of the model's text, and has a name and advice."""
    wrong = tuple((LP(model.replace(old, new)), name, advice) for old, new, name, advice in traps)
    return Modelling(Story(tuple(text), LP(model), meanings, wrong))


QUESTIONS: dict[str, Callable[[], Exercise]] = {
    "zero-step": lambda: Choice(
        ["In a feasible tableau, every legal pivot has a step of length 0. What follows?"],
        {
            "The point is optimal.": "Try max x with x <= y and y <= 1, at the origin.",
            "The method will cycle.": (
                "It may stall for a while, but most rules get away on most problems, and Bland's"
                " always does."
            ),
            "The point is degenerate, and may or may not be optimal.": (
                "A basic variable is 0. Another basis of this point may prove it optimal, or show a"
                " way out."
            ),
            "The problem is unbounded.": (
                "That needs a column in which no row sets a limit. Here rows set the limit 0."
            ),
        },
        right="c",
        hints=[
            "Which entry makes a ratio 0? Does a negative reduced cost prove that a better point"
            " exists?"
        ],
    ),
    "greatest-gain": lambda: Program(
        [
            "Write the pivot rule greatest_gain(tableau, rates). rates holds the candidates with "
            "their negative rates, and tableau.ratios(name) the ratio of each row that limits one. "
            "Return the candidate whose whole step gains the most."
        ],
        greatest_gain,
        [
            _rule_case(
                "max 3x + 2y; x <= 1; y <= 5",
                "best rate",
                "The gain is the rate times the length of the step.",
            ),
            _rule_case(
                "max 9x + y; x <= 2; y <= 5",
                "longest step",
                "The gain is the rate times the length of the step.",
            ),
            _rule_case(
                "max x + y; x <= 9; y <= 5; x - y <= 2",
                "wrong ratio",
                "The step ends at the least ratio.",
            ),
            _rule_case(
                "max 9x + y; x - y <= 7", "no limit", "A step that no row limits beats any other."
            ),
        ],
        hints=[
            "The length of a step is min(tableau.ratios(name).values()).",
            (
                'min(..., default=float("inf")) covers a step without a limit. Mind that rates are'
                " negative."
            ),
        ],
    ),
    "zero-cost": lambda: Choice(
        [
            "This tableau of a minimum is optimal. How many optimal points are there?",
            Tableau("u1 x2; x1 1 -1 -4; u2 1 2 0; z 3 0 -12"),
        ],
        {
            "One.": (
                "x2 is free of cost, but any x2 > 0 would make u2 negative. The zero gives another"
                " basis of the same point."
            ),
            "Exactly two.": "With two optimal points, the whole segment between them is optimal.",
            "A whole segment.": "The cost of x2 is 0. But how far can x2 rise?",
            "A whole ray.": "x1 sets no limit on x2. What about u2?",
        },
        right="a",
        hints=["An optimal point needs u1 = 0. Do the ratio test for x2."],
    ),
    "heating-story": lambda: _story(
        [
            (
                "A greenhouse needs at least 10 units of heat tonight, from gas at 5 a unit or from"
                " a heat pump. The burner gives at most 8 units."
            ),
            (
                "One unit of electricity gives 3 units of heat. The greenhouse's own turbine yields"
                " 4 units of electricity for free. It can buy more from the grid, or sell to it, at"
                " 12 a unit, but the line carries at most 2 units either way. All electricity that"
                " is not sold runs the pump."
            ),
            (
                "Minimise the cost. Use the variables gas and grid, where grid is the electricity"
                " bought, and is negative for a sale."
            ),
        ],
        "min 5 gas + 12 grid; heat: gas + 3 grid >= -2; burner: gas <= 8; line: -2 <= grid <= 2;"
        " gas >= 0; grid free",
        {
            "heat": "the need for heat",
            "burner": "the limit of the burner",
            "line": "the limit of the line",
        },
        (
            "grid free",
            "grid >= 0",
            "sign forgotten",
            "In your model grid cannot be negative. Write `grid free`.",
        ),
        (">= -2", ">= 10", "turbine forgotten", "The pump runs on the turbine's electricity too."),
    ),
    "dual-ratio-test": lambda: Program(
        [
            "Write dual_column(row, costs). row holds the entries of a violated row in the"
            " condensed layout, and costs the reduced costs (all >= 0). Return the position of the"
            " entering variable, counted from 0, or None if the problem is infeasible."
        ],
        dual_column,
        [
            (([-1, -4, -1], [3, 8, 5]), "wrong ratio", "The least cost / size of entry wins."),
            (
                ([2, -1, -2], [1, 3, 8]),
                "positive entry",
                "Only a negative entry raises the row's variable.",
            ),
            (([0, -2], [0, 6]), "zero entry", "A column with the entry 0 does not help."),
            (([-3, -1], [1, 0]), "zero ratio", "A cost of 0 gives the ratio 0."),
            (([1, 0], [2, 2]), "no column", "No variable can raise this row."),
        ],
        hints=[
            "First list the positions whose entry is negative.",
            "min(positions, key=..., default=None) does the rest.",
        ],
    ),
    "empty-dual": lambda: Choice(
        ["The dual of a problem is infeasible. What follows for the problem itself?"],
        {
            "It is unbounded.": "Only if it has a feasible point. Both sides can be empty.",
            "It is infeasible.": "Dualise max x with -x <= 1.",
            "It has an optimum, but no duals.": (
                "By strong duality, an optimum comes with a dual solution."
            ),
            "It is infeasible or unbounded.": (
                "An optimum would give a dual solution, and both other cases occur."
            ),
        },
        right="d",
        hints=["Go through the four cases, and keep those with an infeasible dual."],
    ),
    "buyer-story": lambda: _story(
        [
            (
                "A workshop has 40 boards and 60 hours. A table takes 4 boards and 3 hours and"
                " brings 50. A shelf takes 1 board and 2 hours and brings 20."
            ),
            (
                "A rival wants to buy all the boards and hours, as cheaply as possible. The"
                " workshop agrees only if, for each product, selling what it takes brings at least"
                " as much as making it. Model the rival's problem, with the prices board and hour."
            ),
        ],
        "min 40 board + 60 hour; table: 4 board + 3 hour >= 50; shelf: board + 2 hour >= 20",
        {"table": "the condition for a table", "shelf": "the condition for a shelf"},
        (
            "3 hour >= 50; shelf: board",
            "hour >= 50; shelf: 3 board",
            "table transposed",
            "Each row must price what one product takes.",
        ),
    ),
    "allowed-changes": lambda: Program(
        [
            "Write allowed_changes(values, rates). Each basic variable has a value >= 0, and moves "
            "at its rate when a right side rises by t. Return the least and the greatest t that "
            "keep them all >= 0, with None for a missing end."
        ],
        allowed_changes,
        [
            (([6, 8], [2, -4]), "signs", "Solve value + t * rate >= 0 for each variable."),
            (
                ([6, 1, 8, 3], [1, 1, -1, -1]),
                "loosest limit",
                "On each side, the limit nearest to 0 counts.",
            ),
            (([5, 4, 4], [0, 2, -2]), "zero rate", "A variable that does not move sets no limit."),
            (([4, 9], [2, 3]), "missing end", "Nothing limits t from above here."),
            (([0, 2], [1, -1]), "zero value", "A variable that is 0 allows no fall at all."),
        ],
        hints=[
            "A variable is 0 at t = -value / rate.",
            "A positive rate limits t from below, and a negative one from above.",
        ],
        accepts=lambda outcome, *data: tuple(outcome) == allowed_changes(*data),
    ),
    "two-prices": lambda: Choice(
        [
            "At a degenerate optimum, the steel row of a profit model has the price 7 below its"
            " right side, and 2 above it. Which small deal pays?"
        ],
        {
            "Buying steel at 5.": "More steel is worth the price above.",
            "Selling steel at 5.": "Less steel loses the price below.",
            "Both.": "Then you could buy and sell the same steel at 5, and gain.",
            "Neither.": "Buying pays below 2, and selling above 7. Between the two, do nothing.",
        },
        right="d",
        hints=["Buying moves the right side up, and selling moves it down."],
    ),
    "which-restart": lambda: Choice(
        [
            "You add a row that the optimal point violates. What is true of the old basis, with the"
            " new slack added?"
        ],
        {
            "It is feasible, so primal steps go on.": "The new slack is negative.",
            "It is dual feasible, so dual steps go on.": (
                "The objective's row has not changed, and only the new row is violated."
            ),
            "It is neither, so one must start again.": "Has any reduced cost changed?",
            "It proves the new problem infeasible.": "Only if no variable can raise the new slack.",
        },
        right="b",
        hints=["Look at the last column and the last row separately."],
    ),
    "overtime-story": lambda: _story(
        [
            (
                "A print shop makes posters, which bring 8 and take 2 hours and 1 roll of paper"
                " each, and banners, which bring 15 and take 3 hours and 4 rolls. It has 40 hours"
                " and 45 rolls."
            ),
            (
                "It can add up to 10 hours of overtime, at a cost of 3 each. Maximise the profit,"
                " with the variables posters, banners and overtime."
            ),
        ],
        "max 8 posters + 15 banners - 3 overtime; hours: 2 posters + 3 banners - overtime <= 40;"
        " paper: posters + 4 banners <= 45; extra: overtime <= 10",
        {
            "hours": "the limit on hours",
            "paper": "the limit on paper",
            "extra": "the limit on overtime",
        },
        (
            "- overtime <= 40",
            "+ overtime <= 40",
            "sign of overtime",
            "In your model overtime uses hours up. It adds to them.",
        ),
        (
            "- overtime <= 40",
            "<= 50",
            "overtime for free",
            "In your model the extra hours are there without being paid for.",
        ),
    ),
    "storage-story": lambda: _story(
        [
            (
                "A boatyard must deliver 30 hulls in May and 60 in June. It can build at most 50 a"
                " month, for 7 each in May and 9 each in June. A hull that is left after May's"
                " delivery costs 1 to store, and the shed holds 15. Nothing is in stock before May,"
                " and any left after June are given away."
            ),
            (
                "Minimise the cost. Use the variables may and june for the hulls built, and no"
                " others. They need not be whole numbers."
            ),
        ],
        "min 8 may + 9 june - 30; first: may >= 30; total: may + june >= 90; shed: may <= 45; yard:"
        " june <= 50",
        {
            "first": "the delivery in May",
            "total": "the delivery in June",
            "shed": "the size of the shed",
            "yard": "the capacity in June",
        },
        (
            "8 may",
            "7 may",
            "storage cost forgotten",
            "Each hull built in May beyond the first 30 also costs 1 to store.",
        ),
        (
            "may <= 45",
            "may <= 50",
            "shed forgotten",
            "In your model more hulls can be left after May than the shed holds.",
        ),
    ),
    "closed-route": lambda: Choice(
        [
            "In an optimal transport plan, a depot has the price 2 and a town the price 9. A"
            " carrier offers a new route between them. At which cost per unit is it worth a look?"
        ],
        {
            "Below 7.": (
                "A unit gains 9 - 2 on the way. At 7 or more, the old prices still prove the old"
                " plan optimal."
            ),
            "Below 9.": "The unit is already worth something at the depot.",
            "Below 11.": (
                "The route takes a unit away from the depot, so that price counts against it."
            ),
            "At any cost, since another route can only help.": (
                "It cannot hurt. But it helps only if its dual row is violated."
            ),
        },
        right="a",
        hints=["Write down the dual row of the new route."],
    ),
    "whole-vertices": lambda: Choice(
        [
            "Which is true of a feasible transport problem whose supplies and demands are whole"
            " numbers?"
        ],
        {
            "Every optimal plan is whole.": "Take the average of two optimal plans.",
            "Some optimal plan is whole, whatever the costs.": (
                "Every vertex is whole, and some vertex is optimal."
            ),
            "Some optimal plan is whole, but only if the costs are whole too.": (
                "The costs choose among the vertices. They do not move them."
            ),
            "The optimal cost is whole.": "Ship one unit at the cost 1/2.",
        },
        right="b",
        hints=["Which data decide where the vertices lie?"],
    ),
    "minimum-cut": lambda: MinimumCut(
        {
            ("s", "a"): 7,
            ("s", "b"): 4,
            ("a", "c"): 3,
            ("b", "a"): 2,
            ("b", "d"): 6,
            ("a", "d"): 1,
            ("c", "t"): 8,
            ("d", "c"): 2,
            ("d", "t"): 5,
        }
    ),
    "best-line": lambda: BestLine([0, 1, 2, 4], [0, 1, 2, 8]),
    "count-alternations": lambda: Program(
        [
            "Write alternations(errors). errors lists the errors from left to right, not all 0. "
            "Return the greatest number of them that have the largest size and alternate in sign. "
            "They need not be neighbours."
        ],
        alternations,
        [
            (([2, -2, 2],), "off by one", "Count the points, not the changes of sign."),
            (([3, -1, 1, -3],), "small errors", "Only errors of the largest size count."),
            (([2, 2, -2, -2],), "same sign", "Of several in a row with one sign, only one counts."),
            (([-4, 1, 3, -4],), "size", "The largest size may belong to a negative error."),
            (([1, 0, -1, 0, 1],), "neighbours", "Smaller errors in between do no harm."),
        ],
        hints=[
            "Find the largest size first.",
            "Walk along the list, and remember the last error that you counted.",
        ],
    ),
}
