"""The worked examples of the course, number by number."""

import math
from fractions import Fraction as F
from itertools import islice, permutations, product

import pytest

from ortools_lite import dynamic, linear
from ortools_lite.dynamic import (
    MDP,
    Staged,
    Stopping,
    backward_induction,
    evaluate,
    house_selling,
    policy_iteration,
    random_walk,
    secretary,
    secretary_cutoff,
    value_iteration,
)
from tests.dynamic.models import EXACT_METHODS, HALF, METHODS, P, R, fractions, machine, two_states

WALK = (0, 1, 2, 5, 4, 3, 7, 10, 13, 16, 15, 13, 10, 6, 0)


def sweeps(model, count, **options):
    steps = islice(value_iteration.steps(model, exact=True, **options), 1, count + 1)
    return [step.state.values for step in steps]


def cells(state):
    return [[cell.text for cell in row] for row in state.table().rows]


class TestStages:
    def test_where_the_best_policy_leads_and_what_each_stage_earns(self):
        policies = backward_induction(two_states(), horizon=3).policies

        def total(n, terminal):
            return sum(evaluate(two_states(), policies[:n], horizon=n, terminal=terminal)) / 2

        assert [total(n, [1, 0]) - total(n, [0, 0]) for n in (1, 2)] == [F(5, 8), F(19, 32)]
        assert [total(n, [0, 0]) for n in (1, 2, 3)] == [2, 2 + F(5, 2), 2 + F(5, 2) + F(27, 8)]

    def test_two_states_and_three_stages(self):
        result = backward_induction(two_states(), horizon=3)
        assert [cells(step.state) for step in result.trace] == [
            [["1", "0"], ["2", "0"]],
            [["1", "4", "5", "5", "b"], ["2", "1", "0", "1", "a"]],
            [["1", "7", "6", "7", "a"], ["2", "2", "4", "4", "b"]],
            [["1", "19/2", "9", "19/2", "a"], ["2", "5", "25/4", "25/4", "b"]],
        ]
        assert sum(result.values) / 2 == F(63, 8)
        assert result.policies == [("a", "b"), ("a", "b"), ("b", "a")]
        assert sum(evaluate(two_states(), ["b", "a"], horizon=3)) / 2 == 5
        assert [sum(evaluate(two_states(), ["b", "a"], horizon=n)) / 2 for n in (1, 2)] == [3, 4]
        assert evaluate(two_states(), result.policies, horizon=3) == result.values
        assert result.verify()

    def test_no_policy_that_reads_the_history_does_better(self):
        def chance(state, action, following):
            moves = P[state][action]
            return moves.get(following, 0) if isinstance(moves, dict) else moves == following

        def rewards(policy):
            paths, each = {(1,): HALF, (2,): HALF}, []
            for _ in range(3):
                each.append(sum(p * R[h[-1]][policy[h]] for h, p in paths.items()))
                paths = {
                    (*h, s): p * chance(h[-1], policy[h], s) for h, p in paths.items() for s in P
                }
            return each

        early = [h for n in (1, 2) for h in product(P, repeat=n)]
        last = {h: max(R[h[-1]], key=R[h[-1]].get) for h in product(P, repeat=3)}
        policies = (dict(zip(early, a, strict=True)) | last for a in product("ab", repeat=6))
        assert max(map(rewards, policies), key=sum) == [2, F(5, 2), F(27, 8)]

    def test_history_matters_for_an_unknown_coin(self):
        def win(history):
            good, bad = 3 ** history.count("w"), 3 ** history.count("l")
            return F(3 * good + bad, 4 * (good + bad))

        def options(stage, h):
            return {"pass": h, "bet": {h + "w": win(h), h + "l": 1 - win(h)}}

        def reward(stage, h, action):
            return (2 * win(h) - 1) * (action == "bet")

        models = [Staged(options, rewards=reward, start=[""], horizon=n) for n in (1, 2, 3, 4)]
        results = list(map(backward_induction, models))
        assert tuple(result.values[""] for result in results) == fractions("0 1/8 1/4 51/128")
        second, third = (results[2].stage(n).values for n in (2, 3))
        assert (second["w"], second["l"], third["ww"]) == (HALF, 0, F(2, 5))

    def test_knapsack(self):
        items = [(2, 3), (3, 4), (4, 5), (5, 7)]
        moves = [
            {room: {"leave": room} | ({"take": room - w} if w <= room else {}) for room in range(8)}
            for w, _ in items
        ]
        model = Staged(moves, rewards=lambda n, _, action: items[n - 1][1] * (action == "take"))
        result = backward_induction(model)
        assert [result.stage(n).values for n in (4, 3, 2, 1)] == [
            (0, 0, 0, 0, 0, 7, 7, 7),
            (0, 0, 0, 0, 5, 7, 7, 7),
            (0, 0, 0, 4, 5, 7, 7, 9),
            (0, 0, 3, 4, 5, 7, 8, 10),
        ]
        run = dynamic.simulate(model, result.policies, start=7)
        assert (run.actions, run.total) == (("take", "leave", "leave", "take"), 10)


class TestTruncatedCounterexamples:
    @pytest.mark.parametrize("last", [2, 10, 50])
    def test_the_best_of_ever_more_actions_stays_below_one(self, last):
        model = MDP({0: dict.fromkeys(range(1, last + 1))}, rewards=lambda _, a: 1 - F(1, a))
        result = policy_iteration(model)
        assert (result.values[0], result.policy[0]) == (1 - F(1, last), last)

    def test_waiting_pays_up_to_the_horizon(self):
        chain = {n: min(n + 1, 100) for n in range(1, 101)}
        problem = Stopping(chain, payoffs=lambda n: 1 - F(1, n))
        assert problem.stopping_set() == (100,)
        assert problem.stopping_set(tolerance=F(1, 10) - F(1, 100))[0] == 10
        assert set(evaluate(problem, "wait")) == {0}
        result = backward_induction(problem, horizon=10)
        assert (result.values[1], result.policies[-1][10]) == (F(9, 10), "stop")

    def test_ever_smaller_risks_cost_less_than_any_constant_one(self):
        def options(stage, state):
            risk = F(1, 100 * 2 ** (stage - 1))
            return {risk: {"gone": risk, "here": 1 - risk}} if state == "here" else {}

        model = Staged(options, costs=lambda n, _, risk: risk, start=["here"], horizon=20)
        assert float(backward_induction(model).values["here"]) == pytest.approx(0.0199, abs=5e-5)
        constant = MDP({2: {100: {0: F(1, 100), 2: F(99, 100)}}, 0: {}}, costs={2: F(1, 100)})
        assert policy_iteration(constant).values[2] == 1

    def test_value_iteration_rests_on_a_plateau(self):
        actions = range(3, 11)
        moves = {0: {"rest": 0}, 1: {a: a for a in actions}}
        moves[2] = {a: {0: F(1, a), 2: 1 - F(1, a)} for a in actions}
        moves |= {s: {"down": s - 1} for s in actions}
        model = MDP(moves, rewards=lambda s, a: -F(1, a) if s == 2 else -1 if s == 3 else 0)
        found = sweeps(model, 10)
        assert [v[1] for v in found] == [0] * 8 + [-1, F(-11, 10)]
        assert [v[2] for v in found] == [F(9, 10) ** k - 1 for k in range(1, 11)]
        assert value_iteration(model).values[1] == pytest.approx(-2, abs=1e-6)

    @pytest.mark.parametrize("most", [1, 4, 9])
    def test_remembering_the_start_earns_one_for_each_start(self, most):
        def options(stage, i):
            return {"go": i} if stage == 1 else {i: None}

        starts = list(range(1, most + 1))
        model = Staged(
            options, rewards=lambda n, _, a: 2**a if n == 2 else 0, start=starts, horizon=2
        )
        assert sum(v / 2**i for i, v in backward_induction(model).values.items()) == most


class TestDiscounting:
    @pytest.mark.parametrize("method", EXACT_METHODS)
    @pytest.mark.parametrize(
        ("discount", "policy", "values"),
        [(0.25, "ba", "16/3 4/3"), (0.5, "bb", "70/11 30/11"), (0.9, "ab", "1240/49 1080/49")],
    )
    def test_two_states(self, method, discount, policy, values):
        result = method(two_states(discount))
        assert (result.values, result.policy) == (fractions(values), tuple(policy))

    def test_sweeps_of_two_states(self):
        assert sweeps(two_states(0.5), 3) == [(5, 1), fractions("11/2 2"), fractions("6 37/16")]
        trace = value_iteration(two_states(0.5)).trace
        assert [trace[k].state.error_bound for k in (1, 2, 3)] == [5, 1, 0.5]
        true = fractions("70/11 30/11")
        errors = [max(t - v for t, v in zip(true, s.state.values, strict=True)) for s in trace[1:4]]
        assert errors == pytest.approx([1.727, 0.864, 0.415], abs=5e-4)

    def test_policy_iteration_on_the_machine(self):
        result = policy_iteration(machine())
        states = [step.state for step in result.trace]
        assert ["".join(a[0] for a in s.policy) for s in states] == ["kkkk", "krrr", "kkkr", "kkrr"]
        assert [state.values for state in states] == [
            fractions("77670/1331 8630/121 910/11 90"),
            (45, 55, 55, 55),
            fractions("225/7 275/7 305/7 295/7"),
            fractions("117/4 143/4 157/4 157/4"),
        ]
        assert [row[1:3] for row in cells(result.state)] == [
            [str(F(keep)), "157/4"] for keep in ("29.25", "35.75", "40.325", "44.325")
        ]
        assert evaluate(machine(), "replace") == (100,) * 4
        kept = [list(policy_iteration(machine(d)).policy).count("keep") for d in (3, 10, 20, 40)]
        assert kept == [1, 2, 3, 4]

    def test_value_iteration_on_the_machine(self):
        assert sweeps(machine(), 3) == [
            (0, 2, 5, 9),
            fractions("0.9 5.15 10.9 10.9"),
            fractions("2.7225 9.2225 12.7225 12.7225"),
        ]
        true = policy_iteration(machine()).values
        errors = [max(t - v for t, v in zip(true, s, strict=True)) for s in sweeps(machine(), 80)]
        assert next(k for k, error in enumerate(errors, 1) if error < 0.01) == 78

    def test_the_linear_program_of_the_machine(self):
        lp = machine().to_lp()
        bounded = linear.LP(f"{lp}\n" + "\n".join(f"{name} <= 100" for name in lp.names))
        assert (lp.maximize, len(bounded.names), len(bounded.rows)) == (True, 4, 12)
        result = linear.solve(lp)
        assert result.value == linear.solve(bounded).value == linear.solve(lp.dual()).value
        assert (result.value, sum(result.duals)) == (F(287, 2), 40)
        used = [name for name, count in result.duals.items() if count]
        assert used == ["keep_0", "keep_1", "replace_2", "replace_3"]

    def test_quality_control(self):
        model = dynamic.quality_control(
            failure=0.1, loss=10, inspection=2, repair=5, discount=0.9, days=200
        )
        rules = [lambda k, m=m: "inspect" if k >= m else "run" for m in (1, 2, 3, 4, 5, 201)]
        assert [float(evaluate(model, rule)[1]) for rule in rules] == pytest.approx(
            [35, 28.2368, 28.1279, 29.4378, 31.1458, 52.6316], abs=5e-5
        )
        result = value_iteration(model)
        assert result.values[:4] == pytest.approx([28.1279, 30.1421, 31.3801, 32.4736], abs=5e-5)
        assert result.policy == ["run"] * 2 + ["inspect"] * 198

    @pytest.mark.parametrize("method", METHODS)
    @pytest.mark.parametrize("exact", [True, False])
    def test_a_step_limit_does_not_pass_for_convergence(self, method, exact):
        moves = {"S": {"sell": None, "invest": "T"}, "T": {"collect": "T"}}
        rewards = {"S": {"sell": 95, "invest": 0}, "T": 1}
        model = MDP(moves, rewards=rewards, discount=0.99, exact=exact)
        result = method(model)
        assert (result.policy["S"], result.values["S"]) == ("invest", pytest.approx(99, abs=1e-6))
        if method is value_iteration:
            assert [result.trace[k].state.policy["S"] for k in (320, 321)] == ["sell", "invest"]
            cut = method(model, max_steps=300)
            assert (cut.status, bool(cut.verify())) == ("step_limit", False)
            assert cut.state.error_bound >= 4


class TestStopping:
    @pytest.mark.parametrize("method", EXACT_METHODS)
    def test_the_value_of_the_walk(self, method):
        result = method(random_walk(WALK))
        assert result.values == [F(16 * x, 9) for x in range(9)] + list(WALK[9:])
        assert result.values == dynamic.concave_majorant(WALK)
        assert [x for x, a in result.policy.items() if a == "stop"] == [0, *range(9, 15)]

    def test_sweeps_of_the_walk(self):
        found = sweeps(random_walk(WALK), 19)
        assert found[0][:10] == fractions("0 1 3 5 4 11/2 7 10 13 16")
        assert found[1][:10] == fractions("0 3/2 3 5 21/4 11/2 31/4 10 13 16")
        assert found[17][3] == 5 < found[18][3]
        assert value_iteration(random_walk(WALK)).steps == 228  # the payoffs are the first of 229

    def test_rules_for_the_walk(self):
        walk = random_walk(WALK)
        rule, values = walk.look_ahead(), policy_iteration(walk).values
        assert (set(range(15)) - set(rule.states), rule.closed) == ({2, 5}, False)
        assert walk.value_of(rule.states) == sweeps(walk, 1)[0]
        for epsilon, more, loss in (0, (), 0), (HALF, (3,), F(1, 3)), (1, (1, 3), F(7, 9)):
            states = walk.stopping_set(tolerance=epsilon)
            assert states == (0, *more, *range(9, 15))
            assert max(v - w for v, w in zip(values, walk.value_of(states), strict=True)) == loss
        lowered = {x: WALK[x] for x in walk.stopping_set()}
        assert value_iteration(walk, start=lowered).status == "optimal"
        assert value_iteration(walk, start=16).status == "undecided"

    @pytest.mark.parametrize("method", EXACT_METHODS)
    @pytest.mark.parametrize(
        ("cost", "values", "states"),
        [
            (0, "0 2 4 6 0", (0, 3, 4)),
            (0.25, "0 3/2 7/2 6 0", (0, 3, 4)),
            (0.5, "0 1 3 6 0", (0, 1, 3, 4)),
            (1, "0 1 5/2 6 0", (0, 1, 3, 4)),
            (2.5, "0 1 1 6 0", (0, 1, 2, 3, 4)),
        ],
    )
    def test_waiting_costs(self, method, cost, values, states):
        problem = random_walk([0, 1, 1, 6, 0], cost=cost)
        result = method(problem)
        assert (result.values, problem.stopping_set()) == (fractions(values), states)
        assert tuple(x for x, action in result.policy.items() if action == "stop") == states

    def test_with_costs_sweeps_converge_from_both_sides(self):
        problem = random_walk([0, 1, 1, 6, 0], cost=0.25)
        assert sweeps(problem, 2) == [fractions("0 1 13/4 6 0"), fractions("0 11/8 13/4 6 0")]
        assert sweeps(problem, 2, start=6) == [
            fractions("23/4 23/4 23/4 6 23/4"),
            fractions("11/2 11/2 45/8 6 11/2"),
        ]
        assert value_iteration(problem, start=6).verify()

    @pytest.mark.parametrize("recall", [False, True])
    def test_selling_a_house(self, recall):
        house = house_selling(range(11), cost=1, recall=recall)
        values, rule = policy_iteration(house).values, house.look_ahead()
        assert (values, sum(values) / 11) == ([F(29, 5)] * 6 + [6, 7, 8, 9, 10], F(34, 5))
        assert (rule.states[0], rule.closed) == ((6, True) if recall else (4, False))
        firsts = [house_selling(range(11), cost=c, recall=recall) for c in (F(10, 11), 5)]
        assert [problem.stopping_set()[0] for problem in firsts] == [6, 0]

    def test_selling_a_house_with_discounting(self):
        house = house_selling(range(11), cost=1, discount=0.9)
        costs = tuple(-sum(house.value_of(range(i, 11))) / 11 for i in range(11))
        assert costs == fractions(
            "-5 -540/101 -130/23 -490/83 -225/37 -80/13 -85/14 -270/47 -5 -100/29 0"
        )
        assert policy_iteration(house).values == [F(59, 13)] * 5 + [5, 6, 7, 8, 9, 10]
        hasty = house.with_discount(0.5)
        assert (hasty.stopping_set()[0], sum(policy_iteration(hasty).values) / 11) == (2, F(26, 5))


class TestSecretary:
    def test_the_table_of_cutoffs(self):
        sizes = (1, 2, 3, 4, 5, 6, 10, 20, 100, 800)
        assert [secretary_cutoff(n) for n in sizes] == [0, 0, 1, 1, 2, 2, 3, 7, 37, 294]
        chances = [policy_iteration(secretary(n)).values[1] for n in sizes[:-1]]
        assert tuple(chances[:7]) == fractions("1 1/2 1/2 11/24 13/30 77/180 3349/8400")
        assert chances[7:] == pytest.approx([0.384209, 0.371043], abs=1e-6)
        k = secretary_cutoff(800)
        assert k / 800 * sum(1 / m for m in range(k, 800)) == pytest.approx(0.368275, abs=1e-6)

    def test_five_candidates(self):
        problem = secretary(5)
        assert policy_iteration(problem).values == fractions("13/30 13/30 3/5 4/5 1 0")
        assert "2 (1/2), 3 (1/6), 4 (1/12), 5 (1/20), none (1/5)" in str(problem)
        assert "3 (1/3), 4 (1/6), 5 (1/10), none (2/5)" in str(problem)

        def wins(order, k):
            return next((x for x in order[k:] if x > max(order[:k], default=-1)), None) == 4

        counted = [
            F(sum(wins(order, k) for order in permutations(range(5))), 120) for k in range(5)
        ]
        assert counted == [problem.value_of(range(k + 1, 6))[1] for k in range(5)]
        assert tuple(counted) == fractions("1/5 5/12 13/30 7/20 1/5")
        assert secretary(10).value_of(range(6, 11))[1] == F(1879, 5040)

    @pytest.mark.parametrize("n", range(1, 26))
    def test_the_cutoff_is_that_of_the_chain(self, n):
        problem, k = secretary(n), secretary_cutoff(n)
        assert (
            problem.stopping_set() == problem.look_ahead().states == (*range(k + 1, n + 1), "none")
        )
        assert n / math.e - 1 < k < n / math.e + 1 - 1 / math.e
