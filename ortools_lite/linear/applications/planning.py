"""The cheapest diet, and the most profitable production plan."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ortools_lite.core.display import Block
from ortools_lite.core.matrices import ZERO
from ortools_lite.core.numbers import exact, number_with_decimal
from ortools_lite.core.table import Table
from ortools_lite.core.vector import Vector
from ortools_lite.linear.applications.base import Application, grid, numbers
from ortools_lite.linear.model import LP
from ortools_lite.linear.parts import Row, Variable, evaluate
from ortools_lite.linear.slackness import reduced_costs
from ortools_lite.linear.writing import limited


class Plan(Application):
    """`amounts` by food or product; `totals` and `shadow_prices` by nutrient or resource."""

    @property
    def amounts(self) -> Vector:
        return self.result.x

    @property
    def totals(self) -> Vector:
        point = dict(self.amounts)
        return Vector((row.name, evaluate(row.coefficients, point)) for row in self.problem.rows)

    @property
    def shadow_prices(self) -> Vector:
        """The change of the value per unit of each row's binding limit."""
        return self.result.duals

    @property
    def _words(self) -> tuple[str, str]:
        return ("product", "resource") if self.problem.maximize else ("food", "nutrient")

    def _answer(self) -> Sequence[Block]:
        (item, kind), lp = self._words, self.problem
        costs, totals = reduced_costs(lp, self.shadow_prices), self.totals
        return [
            (
                f"The {'greatest profit' if lp.maximize else 'least cost'} is"
                f" {number_with_decimal(self.value)}."
            ),
            Table(
                ([n, x, costs[n]] for n, x in self.amounts.items()),
                header=[item, "amount", "reduced cost"],
            ),
            Table(
                (
                    [
                        r.name,
                        totals[r.name],
                        limited("", r).strip() if None in (r.lower, r.upper) else limited("...", r),
                        self.shadow_prices[r.name],
                    ]
                    for r in lp.rows
                ),
                header=[kind, "total", "limit", "shadow price"],
            ),
        ]


def _plan(
    worth: Mapping[Any, Fraction],
    table: Mapping[tuple[Any, Any], Fraction],
    lower: Mapping[Any, Fraction],
    upper: Mapping[Any, Fraction],
    most: object,
    **objective: Any,
) -> Plan:
    caps = numbers({} if most is None else most, "most", list(worth))
    rows = [
        Row(str(k), {str(j): table.get((j, k), ZERO) for j in worth}, lower.get(k), upper.get(k))
        for k in {**lower, **upper}
    ]
    variables = [Variable(str(j), ZERO, caps.get(j)) for j in worth]
    return Plan(LP.from_parts(variables, rows, {str(j): c for j, c in worth.items()}, **objective))


def diet(
    prices: object, contents: object, needs: object, *, limits: object = None, most: object = None
) -> Plan:
    """The cheapest mix of foods that holds at least `needs` of each nutrient.

    `contents[food][nutrient]` is per unit of food. `limits` caps nutrients, and `most` foods.

    >>> contents = {"oats": {"protein": 1, "energy": 3}, "barley": {"protein": 2, "energy": 2}}
    >>> diet({"oats": 3, "barley": 4}, contents, {"protein": 7, "energy": 13}).amounts
    (oats = 3, barley = 2)
    """
    costs, lower = numbers(prices, "prices"), numbers(needs, "needs")
    upper = numbers({} if limits is None else limits, "limits")
    table = grid(contents, "contents", list(costs), list(lower | upper))
    return _plan(costs, table, lower, upper, most)


def production(
    profits: object, usage: object, stock: object, *, most: object = None, fixed_cost: object = 0
) -> Plan:
    """The most profitable amounts of products that the `stock` of each resource allows.

    `usage[product][resource]` is per unit of product. `most` caps products.

    >>> usage = {"chairs": {"wood": 1, "time": 2}, "stools": {"wood": 1, "time": 1}}
    >>> plan = production({"chairs": 3, "stools": 2}, usage, {"wood": 4, "time": 5})
    >>> plan.amounts, plan.shadow_prices
    ((chairs = 1, stools = 3), (wood = 1, time = 1))
    """
    gains, upper = numbers(profits, "profits"), numbers(stock, "stock")
    table = grid(usage, "usage", list(gains), list(upper))
    return _plan(
        gains, table, {}, upper, most, maximize=True, constant=-exact(fixed_cost, "fixed_cost")
    )
