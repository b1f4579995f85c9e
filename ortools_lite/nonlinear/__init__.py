"""Nonlinear optimisation: optimality conditions, descent, trust regions and constrained methods.

>>> solve(NLP("max x y; x + 2y <= 4; x, y >= 0")).x
(x = 2, y = 1)
"""

from ortools_lite.nonlinear.cases import kkt_points
from ortools_lite.nonlinear.conditions import check_point
from ortools_lite.nonlinear.conjugate import conjugate_gradients
from ortools_lite.nonlinear.descending import descent
from ortools_lite.nonlinear.linearising import moving_rectangle, separable
from ortools_lite.nonlinear.model import NLP
from ortools_lite.nonlinear.probing import annealing, rubber_wall
from ortools_lite.nonlinear.projected import projected_gradient
from ortools_lite.nonlinear.racing import race
from ortools_lite.nonlinear.roots import bisection, broyden, newton_root, regula_falsi, secant
from ortools_lite.nonlinear.searching import line_search
from ortools_lite.nonlinear.sequences import augmented_lagrangian, barrier, penalty
from ortools_lite.nonlinear.solving import solve
from ortools_lite.nonlinear.trust import trust_region
from ortools_lite.nonlinear.trust_steps import trust_step

__all__ = [
    "NLP",
    "annealing",
    "augmented_lagrangian",
    "barrier",
    "bisection",
    "broyden",
    "check_point",
    "conjugate_gradients",
    "descent",
    "kkt_points",
    "line_search",
    "moving_rectangle",
    "newton_root",
    "penalty",
    "projected_gradient",
    "race",
    "regula_falsi",
    "rubber_wall",
    "secant",
    "separable",
    "solve",
    "trust_region",
    "trust_step",
]
