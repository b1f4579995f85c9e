"""What HiGHS makes of a file."""

from math import inf

import highspy
import numpy as np
from scipy.sparse import csc_array


def limits(part):
    return [
        -inf if part.lower is None else float(part.lower),
        inf if part.upper is None else float(part.upper),
    ]


def assert_highs_reads(path, lp, *, split=False):
    """Number by number, in order. `split`: each two-sided row is written as two."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    model, rows = highs.getLp(), []
    for row in lp.rows:
        entries, (low, high) = [float(row.coefficients.get(n, 0)) for n in lp.names], limits(row)
        two = split and -inf < low != high < inf
        rows += [
            [*entries, *pair] for pair in ([(low, inf), (-inf, high)] if two else [(low, high)])
        ]
    a = model.a_matrix_
    matrix = csc_array((a.value_, a.index_, a.start_), shape=(model.num_row_, model.num_col_))
    whole = [int(kind) for kind in model.integrality_] or [0] * model.num_col_
    pairs = [
        (np.c_[matrix.toarray(), model.row_lower_, model.row_upper_].ravel(), np.ravel(rows)),
        (np.c_[model.col_lower_, model.col_upper_], [limits(v) for v in lp.variables]),
        (model.col_cost_, [float(lp.objective.get(name, 0)) for name in lp.names]),
        (whole, [v.integer for v in lp.variables]),
        (model.offset_, float(lp.constant)),
    ]
    for theirs, ours in pairs:
        np.testing.assert_allclose(theirs, ours, rtol=1e-14, atol=1e-15)
    assert (model.sense_ == highspy.ObjSense.kMaximize) == lp.maximize
