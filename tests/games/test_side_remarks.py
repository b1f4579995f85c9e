"""What the lectures add in passing to two of their games."""

from fractions import Fraction

from ortools_lite.games import StrategicGame, classic, repeated


def test_a_deviation_loses_over_two_rounds():
    dilemma = classic("prisoners-dilemma")
    assert repeated(dilemma, "defect", "punish-once", rounds=2).payoffs[0] == -5
    assert repeated(dilemma, "cooperate", "punish-once", rounds=2).payoffs[0] == -4


def test_an_uneven_pair_changes_who_pairs_up_but_no_coalitions_value():
    def naming(last):
        def payoffs(a, b, c):
            pairs = {(1, 1, -2): a + b == "BA", (1, -2, 1): a + c == "CA", last: b + c == "CB"}
            return next((paid for paid, formed in pairs.items() if formed), (0, 0, 0))

        return StrategicGame(
            payoffs, strategies={"A": ["B", "C"], "B": ["A", "C"], "C": ["A", "B"]}
        )

    even, uneven = naming((-2, 1, 1)), naming((-2, Fraction(11, 10), Fraction(9, 10)))
    for coalition in ("A", "B", "C", "AB", "AC", "BC", "ABC"):
        assert uneven.coalition_game().value(coalition) == even.coalition_game().value(coalition)
    paid = {(0, 1): "BAA", (0, 2): "CAA", (1, 2): "BCB"}
    paid = {pair: uneven.payoffs(*named) for pair, named in paid.items()}
    holds = [
        pair
        for pair, now in paid.items()
        if not any(all(then[i] > now[i] for i in other) for other, then in paid.items())
    ]
    assert holds == [(0, 2)]
