"""Problems from SDPLIB, Gset and the Biq Mac library, through our own readers."""

import csv
import os
from pathlib import Path

import pytest

from ortools_lite import read, sdp, write

DATA = os.environ.get("ORTOOLS_LITE_PUBLIC_DATA")
pytestmark = pytest.mark.skipif(not DATA, reason="ORTOOLS_LITE_PUBLIC_DATA is not set")
LINES = Path(DATA, "reference.csv").read_text(encoding="utf-8").splitlines() if DATA else []

ROWS = list(csv.DictReader(LINES))


def of_kind(kind):
    rows = [row for row in ROWS if row["kind"].startswith(kind)]
    return pytest.mark.parametrize("row", rows, ids=lambda row: row["file"])


@of_kind("sdp")
def test_sdplib(row, tmp_path):
    result = sdp.solve(problem := read(f"{DATA}/{row['file']}"))
    assert result.status == row["status"] and result.verify()
    if row["value"]:
        assert result.value == pytest.approx(float(row["value"]), rel=1e-5)
    write(problem, tmp_path / "copy.dat-s")
    assert read(tmp_path / "copy.dat-s") == problem


@of_kind("maxcut")
def test_cuts(row):
    result, best = sdp.maxcut(read(f"{DATA}/{row['file']}", format="graph")), int(row["value"])
    assert result.verify()
    assert (0.98 if result.guaranteed else 0.95) * best <= result.value <= best <= result.bound
