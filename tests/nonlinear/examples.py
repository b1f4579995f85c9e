"""The problems that the tests of the methods share, and ways to read their runs."""

import numpy as np
import pytest
from pytest import approx

from ortools_lite.nonlinear import NLP

pytestmark = pytest.mark.filterwarnings("error")

BANANA, START = NLP("min (1 - x)^2 + 100(y - x^2)^2"), (-1.2, 1)
BOWL = NLP("min 2x^2 + x y + 3/2 y^2 - x - 2y")
ZIGZAG = NLP("min x^2/2 + y^2/2000 - x - y")
WORKSHOP = NLP("max -(x - 3)^2 - 2(y - 2)^2; x + y <= 3; x <= 2; x, y >= 0")
CIRCLE = NLP("min x + y; x^2 + y^2 = 2")


def xs(result, j=0):
    return [step.state.x[j] for step in result.trace[1:]]


def path(result):
    return np.array([list(step.state.x) for step in result.trace[1:]], float)


def detail(result, name):
    return [step.state.details[name] for step in result.trace[1:]]


def near(values):
    return approx(np.array(values, float), abs=1e-6)
