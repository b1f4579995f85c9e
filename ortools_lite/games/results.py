"""What the results of this subject share."""

from typing import Any, ClassVar

from ortools_lite.core.display import Paragraph
from ortools_lite.core.results import Result, Status
from ortools_lite.core.steps import S


class GameResult(Result[S]):
    """Its verdict opens with a word of its own, since an equilibrium is not "best" for anyone."""

    _word: ClassVar[str] = "Solved."

    def _found(self, what: str) -> Any:
        if self.certificate is None:
            raise self._missing(what)
        return self.certificate

    def _verdict(self, tint: str = "") -> Paragraph:
        if self.status in (Status.OPTIMAL, Status.FEASIBLE):
            return Paragraph(self.reason, lead=self._word, tint=tint)
        return super()._verdict(tint)
