"""Inputs that have broken other solvers, through every exact method."""

from functools import partial

import pytest

from ortools_lite.linear import (
    LP,
    dual_simplex,
    interior_point,
    khachiyan,
    revised_simplex,
    side_by_side,
)

METHODS = {
    "dual": dual_simplex,
    "side by side": side_by_side,
    "revised": revised_simplex,
    "ellipsoid": khachiyan,
    "interior": partial(interior_point, exact=True),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("text", "status", "value"),
    [
        ("min x; x + y = 2; x + 3y = 0; x free", "infeasible", None),
        ("min x + 2y; 0x + 0y = 5; x + y = 3", "infeasible", None),
        ("min -3x + y", "unbounded", None),
        ("min 3x + y", "optimal", 0),
        ("max 3u1 + 5u2; u1 + 2u2 <= 8; 3u1 + u2 <= 9", "optimal", 21),
        ("max 3y1 + 5z; y1 + 2z <= 8; z: 3y1 + z <= 9", "optimal", 21),
    ],
)
def test_the_verdict_is_right_and_proved(method, text, status, value):
    result = METHODS[method](LP(text))
    assert result.status == status
    assert result.verify()
    assert value is None or result.value == value
