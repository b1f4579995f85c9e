"""The classroom simplex on the smaller Netlib problems. HiGHS only reads the files."""

import csv
import os
from pathlib import Path

import highspy
import pytest
from scipy.sparse import csc_array

from ortools_lite.linear import LP, Row, Variable, conflict, dual_simplex, simplex

DATA = os.environ.get("ORTOOLS_LITE_PUBLIC_DATA")
FILES = [f"netlib/{name}.mps" for name in ("afiro", "sc50a", "kb2", "adlittle", "blend", "recipe")]
FILES += [f"infeasible/{name}.mps" for name in ("galenet", "itest6", "woodinfe")]


def load(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    model = highs.getLp()
    a = model.a_matrix_
    matrix = csc_array(
        (a.value_, a.index_, a.start_), shape=(model.num_row_, model.num_col_)
    ).toarray()
    names = model.col_names_

    def limits(*pair):
        return [None if abs(limit) == highspy.kHighsInf else limit for limit in pair]

    columns = zip(names, model.col_lower_, model.col_upper_, strict=True)
    rows = zip(model.row_names_, matrix, model.row_lower_, model.row_upper_, strict=True)
    return LP.from_parts(
        [Variable(name, *limits(*pair)) for name, *pair in columns],
        [
            Row(name, dict(zip(names, row, strict=True)), *limits(*pair))
            for name, row, *pair in rows
        ],
        dict(zip(names, model.col_cost_, strict=True)),
    )


@pytest.mark.skipif(not DATA, reason="ORTOOLS_LITE_PUBLIC_DATA does not name the public problems")
@pytest.mark.parametrize("method", ["repair", "two-phase", "direct", "dual"])
@pytest.mark.parametrize("file", FILES)
def test_reference_values(file, method):
    with Path(DATA, "reference.csv").open(encoding="utf-8") as table:
        reference = next(row for row in csv.DictReader(table) if row["file"] == file)
    lp = load(Path(DATA, file))
    if method == "dual":
        result = dual_simplex(lp, rule="most-negative", trace=False)
    else:
        options = {"direct": True} if method == "direct" else {"phase_one": method}
        result = simplex(lp, trace=False, **options)
    assert result.status == reference["status"]
    assert result.verify()
    assert not reference["value"] or result.value == pytest.approx(
        float(reference["value"]), rel=1e-8
    )
    assert LP(str(lp)) == lp


@pytest.mark.skipif(not DATA, reason="ORTOOLS_LITE_PUBLIC_DATA does not name the public problems")
@pytest.mark.parametrize("file", [file for file in FILES if file.startswith("infeasible")])
def test_conflicts(file):
    assert conflict(load(Path(DATA, file))).verify()
