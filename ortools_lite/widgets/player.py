"""A button for each move of a game."""

from collections.abc import Mapping
from functools import partial
from typing import Any, Protocol, runtime_checkable

from ortools_lite.plots import plot
from ortools_lite.widgets.base import Explorer


@runtime_checkable
class Playable(Protocol):
    """A position that shows itself, and has a picture. The names of its moves never change."""

    def moves(self) -> Mapping[str, Any]:
        """The position after each move, or None for one that is not possible now."""


class Player(Explorer):
    """`position` is where the game stands, and `buttons` holds a button for each move."""

    def __init__(self, position: Playable, **options: Any) -> None:
        self.position: Any = position
        self._options = options
        self.buttons = {
            name: self.button(name, partial(self._make, name)) for name in position.moves()
        }
        super().__init__(list(self.buttons.values()))
        self.refresh()

    def _make(self, move: str) -> None:
        if (following := self.position.moves()[move]) is not None:  # a click may come too late
            self.position = following

    def refresh(self) -> None:
        for name, following in self.position.moves().items():
            self.buttons[name].disabled = following is None
        self.show(self.position, plot(self.position, **self._options))
