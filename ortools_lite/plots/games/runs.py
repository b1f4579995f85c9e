"""The states of a run that a picture shows."""

from ortools_lite.core.results import Result
from ortools_lite.core.steps import S, Trace


def state_at(run: Result[S] | Trace[S], step: int | None) -> S:
    if isinstance(run, Result):
        return run.state if step is None else run.trace[step].state
    return run[-1 if step is None else step].state


def states_up_to(run: Result[S] | Trace[S], step: int | None) -> list[S]:
    trace = run.trace if isinstance(run, Result) else run
    last = len(trace) if step is None else trace[step].index
    return [each.state for each in trace if each.index <= last] or [state_at(run, step)]
