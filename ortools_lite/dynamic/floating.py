"""The values of a policy in floating point, with memory that goes with the transitions."""

import math
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import bicgstab

from ortools_lite.dynamic.pairs import Array, Pairs, size

_MOST_DENSE = 400  # states
_WIDEST_BAND = 8  # times the transitions and states
_SWEEPS, _ROUNDS, _KRYLOV_STEPS = 6, 200, 100


@np.errstate(all="ignore")  # an overflow shows in the residual, which the caller checks
def float_values(pairs: Pairs, policy: Array, guess: Array, accuracy: float = 0) -> Array:
    """Solve v = gains + discount * P v, until no equation is off by more than the accuracy.

    Rounding may prevent that. Nothing rests on it: error bounds come from the values themselves.
    """
    matrix, gains, count = pairs.matrix[policy], pairs.gains[policy], len(policy)
    discount, lengths = float(pairs.discount), np.diff(matrix.indptr)
    matrix.data *= discount
    if (values := _eliminated(matrix, gains, lengths)) is not None:
        return values
    values, before = guess, math.inf
    for _ in range(_ROUNDS):
        for _ in range(_SWEEPS):
            previous, values = values, matrix @ values
            values += gains
        change = values - previous
        low, high = change.min(), change.max()
        residual = max(high, -low)
        if lengths.all() and discount < 1:
            # The part of the change that all states share comes back in each sweep: sum it up.
            values += (low + high) / 2 * discount / (1 - discount)
            residual = (high - low) / 2
        if not max(accuracy, pairs.rounding(values) / 8) < residual < before:
            break
        if residual > before / 2:  # sweeps spread news slowly here
            system = sparse.eye_array(count, format="csr") - matrix
            left = gains - system @ values
            step, _ = bicgstab(system, left / residual, rtol=1e-4, maxiter=_KRYLOV_STEPS)
            if size(left - residual * (system @ step)) < residual:
                values = values + residual * step
        before = residual
    return np.asarray(values)


def _eliminated(matrix: Any, gains: Array, lengths: Array) -> Array | None:
    """By elimination, if the matrix is small or all moves are short. Else it might fill up."""
    count = len(gains)
    offsets = np.repeat(np.arange(count, dtype=matrix.indices.dtype), lengths) - matrix.indices
    below, above = int(offsets.max(initial=0)), -int(offsets.min(initial=0))
    try:
        if count <= _MOST_DENSE:
            return np.linalg.solve(np.eye(count) - matrix.toarray(), gains)
        if (2 * below + above + 1) * count > _WIDEST_BAND * (matrix.nnz + count):
            return None
        places = (above + offsets.astype(np.int64)) * count + matrix.indices
        band = np.bincount(places, -matrix.data, (below + above + 1) * count).reshape(-1, count)
        band[above] += 1
        return np.asarray(linalg.solve_banded((below, above), band, gains, check_finite=False))
    except np.linalg.LinAlgError:  # a discount that rounds to 1
        return None
