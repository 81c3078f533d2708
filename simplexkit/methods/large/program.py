"""A linear model in sparse whole numbers, and the exact solves at one of its bases."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import count
from math import lcm
from operator import mul

from ...core.matrices import Line
from ...core.model import Model, Row, Variable
from ...core.numbers import ZERO, Vector
from .integers import PRIME, fractions
from .lifting import System

# Where a variable is. A non-basic one that lacks that bound is at its other bound, or else at 0.
AT_LOWER, BASIC, AT_UPPER = 0, 1, 2


class Program:
    """Maximise `costs'x`, where variable n + i is the left-hand side of row i.

    Row i is multiplied by `scales[i]`, and then every variable by `unit`, to make all data whole.
    """

    def __init__(self, model: Model) -> None:
        self.model, self.n = model, len(model.variables)
        self.rows = [(row.places, row.line.numerators) for row in model.rows]
        self.scales = [row.line.denominator for row in model.rows]
        whole, self.cost_scale = model.costs
        sign = model.sign
        self.costs = {j: sign * c for j, c in enumerate(whole) if c}
        self.parts: tuple[Variable | Row, ...] = (*model.variables, *model.rows)
        sides = [p.lower for p in self.parts], [p.upper for p in self.parts]
        # Most limits are 0 or absent.
        ratios = [
            {k: v.as_integer_ratio() for k, v in enumerate(side) if v is not None and v is not ZERO}
            for side in sides
        ]
        self.unit = lcm(*{bottom for side in ratios for _, bottom in side.values()})
        self.lower, self.upper = ([None if v is None else 0 for v in side] for side in sides)
        scales = [1] * self.n + self.scales
        for limits, side in zip((self.lower, self.upper), ratios, strict=True):
            for k, (top, bottom) in side.items():
                limits[k] = top * (self.unit // bottom) * scales[k]

    @property
    def slack_basis(self) -> list[int]:
        return [AT_LOWER] * self.n + [BASIC] * len(self.rows)

    @cached_property
    def limits_cross(self) -> bool:
        pairs = zip(self.lower, self.upper, strict=True)
        return any(low > high for low, high in pairs if high is not None and low is not None)

    def point(self, values: Line) -> Vector:
        return fractions(values.numerators[: self.n], values.denominator * self.unit)

    def weights(self, prices: Line, divisor: int = 1) -> Vector:
        """Prices of the rows, as weights of the model's own."""
        sign, pairs = (1 if divisor > 0 else -1), zip(prices[0][self.n :], self.scales, strict=True)
        return fractions([sign * y * scale for y, scale in pairs], abs(divisor) * prices[1])


class Basis:
    """The solves at a basis. If the given one is singular, rows' own variables fill its gaps.

    Only the basic columns of the rows that are at a limit need to be factorised.
    """

    def __init__(self, program: Program, places: Sequence[int], prime: int = PRIME) -> None:
        self.program, n = program, program.n
        is_basic = [place == BASIC for place in places]
        self.system = System(
            {
                i: {j: a for j, a in zip(*row, strict=True) if is_basic[j]}
                for i, row in enumerate(program.rows)
                if not is_basic[n + i]
            },
            prime,
        )
        self.places = [AT_LOWER if place == BASIC else place for place in places[:n]]
        self.places += [BASIC] * len(program.rows)
        for i, j in zip(self.system.rows, self.system.columns, strict=True):
            self.places[n + i], self.places[j] = places[n + i], BASIC

    @cached_property
    def resting(self) -> dict[int, int]:
        """The values of the non-basic variables."""
        lower, upper = self.program.lower, self.program.upper
        return {
            k: (high if low is None or (place == AT_UPPER and high is not None) else low) or 0
            for k, place, low, high in zip(count(), self.places, lower, upper)
            if place != BASIC
        }

    def values(self, given: Mapping[int, int]) -> Line:
        """All variables, if the non-basic ones have the given values, and 0 where none is given."""
        rows, n, system = self.program.rows, self.program.n, self.system
        x = [0] * (n + len(rows))
        for k, value in given.items():
            x[k] = value
        at = x.__getitem__

        def side(i: int) -> int:
            places, entries = rows[i]
            return sum(map(mul, entries, map(at, places)))

        moved = any(x[:n])
        b = [x[n + i] - side(i) if moved else x[n + i] for i in system.rows]
        basic, denominator = system.solve(b)
        x[:] = [v and v * denominator for v in x]
        for j, v in zip(system.columns, basic, strict=True):
            x[j] = v
        x[n:] = [side(i) if self.places[n + i] == BASIC else v for i, v in enumerate(x[n:])]
        return Line(tuple(x), denominator)

    def prices(self, costs: Mapping[int, int]) -> Line:
        """The reduced cost of each variable of the model, and then the price of each row."""
        rows, n, system = self.program.rows, self.program.n, self.system
        reduced, y = [0] * n, [0] * len(rows)
        for k, cost in costs.items():
            if k < n:
                reduced[k] += cost
            else:  # A basic row's cost is one on the variables in it.
                y[k - n] = -cost
                for j, a in zip(*rows[k - n], strict=True):
                    reduced[j] += cost * a
        tight, denominator = system.solve([reduced[j] for j in system.columns], transposed=True)
        reduced, y = [d * denominator for d in reduced], [v * denominator for v in y]
        for i, price in zip(system.rows, tight, strict=True):
            y[i] = price
            for j, a in zip(*rows[i], strict=True) if price else ():
                reduced[j] -= price * a
        return Line((*reduced, *y), denominator)

    def outside(self, values: Line) -> dict[int, int]:
        """1 for each basic variable below its lower bound, and -1 for each above its upper one."""
        found, (tops, bottom) = {}, values
        for k, place in enumerate(self.places):
            if place == BASIC:
                low, high = self.program.lower[k], self.program.upper[k]
                if low is not None and tops[k] < low * bottom:
                    found[k] = 1
                elif high is not None and tops[k] > high * bottom:
                    found[k] = -1
        return found

    def improving(self, prices: Line) -> list[int]:
        """The non-basic variables that are free to move the way that pays."""
        tops, lower, upper = prices.numerators, self.program.lower, self.program.upper
        return [
            k
            for k, value in self.resting.items()
            if tops[k] and value != (upper[k] if tops[k] > 0 else lower[k])
        ]
