"""Where the interior-point method stands, and what it found."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ortools_lite.core.display import Block, Displayable
from ortools_lite.core.numbers import number_text
from ortools_lite.core.results import Check, Result, Status, Verification
from ortools_lite.core.table import Entry, Table
from ortools_lite.core.vector import FloatVector
from ortools_lite.sdp import checking
from ortools_lite.sdp.arrays import Arrays
from ortools_lite.sdp.checking import Certificate
from ortools_lite.sdp.floats import Array, shown
from ortools_lite.sdp.model import SDP

_MOST_SHOWN = 12  # variables, or rows of the dual matrix


def error_text(error: float) -> str:
    return "below 1e-09" if error < 1e-9 else f"{error:.1g}"


def _rounded(vector: FloatVector) -> FloatVector:
    return FloatVector((name, shown(value)) for name, value in vector.items())


@dataclass(frozen=True, repr=False)
class Iterate(Displayable):
    """`value` is the objective at x, and `bound` that of the dual matrix.

    `residuals` holds three relative errors: primal (of x), dual (of that matrix), and gap.
    """

    problem: SDP
    x: FloatVector
    value: float
    bound: float
    residuals: FloatVector
    exact: ClassVar[bool] = False

    @property
    def _footprint(self) -> int:
        return 150 * len(self.x)

    def table(self) -> Table:
        rows: list[tuple[str, Entry]] = [*_rounded(self.x).items()] if len(self.x) <= 6 else []
        rules = [len(rows)] if rows else []
        rows += [("value", shown(self.value)), ("dual value", shown(self.bound))]
        rows += [(f"{name} residual", error_text(e)) for name, e in self.residuals.items()]
        return Table(rows, row_rules=rules)

    def _blocks(self) -> Sequence[Block]:
        return [self.table()]


class SDPResult(Result[Iterate]):
    """A verdict holds within a tolerance, which `verify()` states."""

    problem: SDP

    def _proof(self, what: str, *statuses: Status) -> Certificate:
        if self.status not in statuses or not isinstance(self.certificate, Certificate):
            raise self._missing(what)
        return self.certificate

    def _named(self, vector: Array | None) -> FloatVector:
        assert vector is not None
        return FloatVector(zip(self.problem.names, vector, strict=True))

    @property
    def x(self) -> FloatVector:
        """The optimal point. Without one, `.state.x` is where the run stood."""
        return self._named(self._proof("optimal point", Status.OPTIMAL).x)

    @property
    def value(self) -> float:
        costs = self.problem.objective
        x = self._named(self._proof("optimal value", Status.OPTIMAL).x)
        return float(sum(float(a) * (x[name] if name else 1) for name, a in costs.items()))

    @property
    def duals(self) -> tuple[Array, ...]:
        """The dual matrix Y, block by block. It proves the optimum, or infeasibility."""
        return self._proof("dual matrix", Status.OPTIMAL, Status.INFEASIBLE).dual or ()

    @property
    def point(self) -> FloatVector:
        """A feasible point of an unbounded problem."""
        return self._named(self._proof("start of a ray", Status.UNBOUNDED).x)

    @property
    def ray(self) -> FloatVector:
        """A direction in which the point stays feasible and improves for ever."""
        return self._named(self._proof("ray", Status.UNBOUNDED).ray)

    @property
    def residuals(self) -> FloatVector:
        """The relative errors of the last step: primal, dual and gap."""
        return self.state.residuals

    def verify(self) -> Verification:
        proof = self.certificate
        if not isinstance(proof, Certificate):
            return self._no_verdict()
        errors = _errors(Arrays(self.problem), self.status, proof)
        checks = [
            Check(claim, "within the tolerance", True)
            if error <= proof.tolerance
            else Check(claim, f"relative error {error:.1e}", False)
            for claim, error in errors.items()
        ]
        return Verification(self.reason, checks, proof.tolerance)

    def _blocks(self) -> Sequence[Block]:
        blocks: list[Block] = [self._verdict()]
        few = 0 < len(self.problem.names) <= _MOST_SHOWN
        if self.status == Status.OPTIMAL:
            value = number_text(shown(self.value))
            blocks.append(f"The value is {value}" + (f", at {_rounded(self.x)}." if few else "."))
        elif self.status == Status.UNBOUNDED:
            if few:
                blocks.append(
                    f"Start at {_rounded(self.point)}, and go along {_rounded(self.ray)}."
                )
        elif self.status != Status.INFEASIBLE:
            blocks.append(self.state.table())
        elif sum(map(len, self.duals)) <= _MOST_SHOWN:
            for k, Y in enumerate(self.duals, 1):
                blocks += [f"Block {k} of Y:", Table((np.round(Y, 4) + 0.0).tolist())]
        return blocks


def _errors(data: Arrays, status: Status, proof: Certificate) -> dict[str, float]:
    x, weights = proof.x, proof.multipliers
    if status == Status.UNBOUNDED and x is not None and proof.ray is not None:
        return {
            "the point is feasible": checking.point_error(data, x),
            "the ray stays feasible, and improves": checking.ray_error(data, proof.ray),
        }
    if proof.dual is None or weights is None:
        return {}
    Y = data.shape.flat(proof.dual)
    errors = {"Y is positive semidefinite": checking.dual_sign_error(data, Y)}
    if status == Status.INFEASIBLE:
        claim = "F(x) • Y is the same negative number for all x"
        return errors | {claim: checking.refutation_error(data, Y, weights)}
    if status != Status.OPTIMAL or x is None:
        return {}
    return errors | {
        "x is feasible": checking.point_error(data, x),
        "Y meets the dual equations": checking.dual_error(data, Y, weights),
        "the value equals the dual bound": checking.gap_error(data, x, Y, weights),
    }
