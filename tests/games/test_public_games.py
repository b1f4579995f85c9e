"""The games of the Gambit project, through our own readers."""

import csv
import os
import re
from fractions import Fraction
from pathlib import Path

import pytest

from ortools_lite import read, write
from ortools_lite.games import backward_induction, equilibria, lemke_howson, minimax

DATA = os.environ.get("ORTOOLS_LITE_PUBLIC_DATA")
pytestmark = pytest.mark.skipif(not DATA, reason="ORTOOLS_LITE_PUBLIC_DATA is not set")
LINES = Path(DATA, "reference.csv").read_text(encoding="utf-8").splitlines() if DATA else []


def of_kind(kind):
    rows = [row for row in csv.DictReader(LINES) if row["kind"] == kind]
    return pytest.mark.parametrize("row", rows, ids=lambda row: row["file"])


@of_kind("nfg")
def test_the_number_of_extreme_equilibria(row, tmp_path):
    result, note = equilibria(game := read(f"{DATA}/{row['file']}")), row["source_of_value"]
    assert len(result.equilibria) == int(row["value"]) and result.verify()
    assert "{}x{};".format(*game.shape) in note
    assert f"; {sum(each.pure for each in result.equilibria)} pure" in note
    if game.total is not None:
        assert f"with value {minimax(game).value}" in note
    for label in range(1, sum(game.shape) + 1):
        assert lemke_howson(game, label=label).certificate in result.equilibria
    for name in ("copy.nfg", "copy.csv", "copy.xlsx"):
        write(game, tmp_path / name)
        assert read(tmp_path / name) == game


@of_kind("efg")
def test_the_first_players_payoff(row):
    tree, note = read(f"{DATA}/{row['file']}"), row["source_of_value"]
    value, game = Fraction(re.match(r"exactly (\S+);", note)[1]), tree.normal_form()
    assert note.endswith("{}x{}".format(*game.shape))
    if game.total is None:
        assert {each.payoffs[0] for each in equilibria(game).equilibria} == {value}
    else:
        result = minimax(game)
        assert result.value == value and result.verify()
    if tree.perfect_information:
        assert backward_induction(tree).value == value
