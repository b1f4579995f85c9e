"""How a classroom method ends. It claims an optimum only if the certificate holds."""

import numpy as np

from ortools_lite.core.algorithm import Ending, Steps
from ortools_lite.core.matrices import ZERO
from ortools_lite.core.results import Status
from ortools_lite.core.steps import Step
from ortools_lite.core.vector import FloatVector
from ortools_lite.linear.approximate import TOLERANCE, FloatOptimum
from ortools_lite.linear.certificates import Contradiction
from ortools_lite.linear.interior.iterate import Iterate

HUGE = 1e12
ADVICE = "That proves nothing; linear.interior_point gives a verdict."


def watched(
    start: Iterate, note: str, moves: Steps[Iterate], most: int | None = None
) -> Steps[Iterate]:
    """The start and the moves, until they end, leave the interior, explode or break down."""
    yield Step(start, note)
    if (weights := start._equations.contradiction) is not None:
        return Ending(Status.INFEASIBLE, "The equations contradict.", Contradiction(weights))
    scale, made = max(1, *(np.abs(v).max() / 1e6 for v in (start._x, start._s))), 0
    while True:
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                step = next(moves)
        except StopIteration as end:
            ending: Ending = end.value
            return ending
        except (np.linalg.LinAlgError, ArithmeticError):
            return Ending(Status.BREAKDOWN, f"Rounding made the step's system singular. {ADVICE}")
        if made == most:
            return Ending(Status.STEP_LIMIT, f"No convergence in {most} steps. {ADVICE}")
        yield step
        at, made = step.state, made + 1
        if not (at._x.min() > 0 and (at._s.min() > 0 or not at._interior_dual)):
            return Ending(Status.BREAKDOWN, f"The step has left the interior. {ADVICE}")
        if not max(at._x.max(), at._s.max()) < HUGE * scale:
            return Ending(Status.DIVERGING, f"The point grows beyond all bounds. {ADVICE}")


def converged(at: Iterate, tolerance: float, reason: str) -> Ending:
    """n products below the tolerance leave a gap of n times as much, and the check allows it."""
    problem, form = at.problem, at._equations.form
    weights = {row.name: ZERO for row in form.problem.rows} | dict(at.y.items())
    sense = -1 if problem.maximize else 1
    duals = FloatVector((name, sense * y) for name, y in form._weights_back(weights).items())
    allowed = max(float(f"{len(at._x) * tolerance:.2g}"), TOLERANCE)
    certificate = FloatOptimum(at.point, at.value, duals, allowed)
    if allowed < 0.1 and certificate.verify(problem):
        return Ending(
            Status.OPTIMAL,
            f"{reason} It is optimal within a tolerance of {allowed:g}.",
            certificate,
        )
    return Ending(
        Status.UNDECIDED, f"{reason} But it is not shown to be optimal. Try a smaller tolerance."
    )
