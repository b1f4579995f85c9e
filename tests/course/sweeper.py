"""Runs in a notebook's kernel, after its last cell: operates every control of every widget."""

import sys

import ipywidgets as widgets
from IPython import get_ipython
from ipywidgets.widgets.widget import _instances

from ortools_lite.widgets.base import Explorer

MOST_POSITIONS = 21


def positions(control):
    """The trait to set, and its values from one end to the other."""
    if isinstance(control, widgets.Checkbox | widgets.ToggleButton):
        return "value", [False, True]
    if isinstance(control, widgets.Textarea | widgets.Text):
        return "value", [control.value + "\n", control.value or "1, 2"]
    if isinstance(control, widgets.IntSlider | widgets.FloatSlider):
        count = round((control.max - control.min) / control.step) + 1
        return "value", [control.min + k * control.step for k in spread(count)]
    if getattr(control, "options", None):
        return "index", spread(len(control.options))
    return "value", []


def spread(count):
    return sorted({round(k * (count - 1) / (MOST_POSITIONS - 1)) for k in range(MOST_POSITIONS)})


def sweep():
    """Raises if anything fails. Returns the number of actions."""
    failures, actions = [], 0
    everything = list(_instances.values())
    explorers = [widget for widget in everything if isinstance(widget, Explorer)]
    # A button's handler and an `interact` do not raise: they report to the shell.
    shell = get_ipython()

    def attempt(what, action, *arguments):
        nonlocal actions
        actions += 1
        shell.showtraceback = lambda *_, **__: failures.append(f"{what}: {sys.exception()!r}")
        try:
            action(*arguments)
        except Exception as error:
            failures.append(f"{what}: {error!r}")
        del shell.showtraceback
        failures.extend(f"{what}: {e.error!r}" for e in explorers if e.error)
        assert not failures, f"The sweep failed. {failures[0]}"

    attempt("at the start", lambda: None)
    for direction in (1, -1):  # so each control also meets the others at both of their ends
        for control in everything[::direction]:
            if isinstance(control, widgets.Button):
                attempt(f"button {control.description!r}", control.click)
                continue
            trait, values = positions(control)
            for value in values[::direction]:
                attempt(f"{control.description!r} at {value!r}", setattr, control, trait, value)
    return actions
