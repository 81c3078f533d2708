"""The steps of branch and bound. They hold no tableau, since a search may take thousands."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ....core.model import Model, Row, Terms
from ....core.numbers import Vector, plain
from ....core.result import Split
from ....core.steps import Standing, Step
from ....core.words import sum_of

Outcome = Literal["dropped", "infeasible", "pruned", "integral", "branched"]


def spelled(terms: Terms, names: tuple[str, ...]) -> str:
    """
    >>> spelled(((0, Fraction(-1)), (1, Fraction(3))), ("x", "y"))
    '-x + 3 y'
    """
    return sum_of((a, names[j]) for j, a in terms)


def inequality(split: Split, upper: bool, names: tuple[str, ...]) -> str:
    """One side of a split."""
    side = f"<= {plain(split.value)}" if upper else f">= {plain(split.value + 1)}"
    return f"{spelled(split.terms, names)} {side}"


@dataclass(frozen=True)
class Repair(Step):
    """A dual pivot. A row's name stands for its left side."""

    enter: str
    leave: str
    above: bool

    @property
    def exchange(self) -> tuple[str, str]:
        return self.enter, self.leave

    @property
    def reason(self) -> str:
        side = "above its upper" if self.above else "below its lower"
        return (
            f"{self.leave} is {side} limit and leaves; {self.enter} has the smallest dual ratio "
            "and enters."
        )


@dataclass(frozen=True)
class AddedRow(Step):
    """A constraint that was held back, and that the point `x` of a subproblem violates."""

    number: int
    x: Vector
    value: Fraction
    row: Row

    @property
    def reason(self) -> str:
        return (
            f"The relaxation gives {plain(self.value)}, but its point violates the constraint "
            f"'{self.row.name}', which is now added."
        )


@dataclass(frozen=True)
class Visit(Step):
    """What became of one subproblem. Values are in the model's own sense.

    The subproblems are numbered as they are opened. `value` is that of the relaxation, or of the
    parent's if it is dropped unsolved, and `bound` is that value rounded to a possible one.
    `before` is the best value known before the visit. The first child is the "at most" side.
    """

    model: Model
    number: int
    side: tuple[Split, bool] | None
    outcome: Outcome
    x: Vector | None
    value: Fraction | None
    bound: Fraction | None
    before: Fraction | None
    split: Split | None
    children: tuple[int, ...]
    after: Standing

    @property
    def standing(self) -> Standing:
        return self.after

    @property
    def condition(self) -> str:
        return inequality(*self.side, self.model.names) if self.side else ""

    @property
    def reason(self) -> str:
        opening = f"With {self.condition}" if self.side else "At the root"
        if self.value is None or self.bound is None:
            return f"{opening} the relaxation is infeasible, so the subproblem is closed."
        whose = ", the parent's" if self.outcome == "dropped" else " the"
        text = f"{opening}{whose} relaxation gives {plain(self.value)}"
        if self.outcome == "integral":
            return f"{text} at an integer point, the best so far."
        if self.split is None:
            assert self.before is not None
            if self.bound != self.value:
                text += f", so at best {plain(self.bound)} at an integer point"
            return f"{text}. That does not beat {plain(self.before)}, so the subproblem is pruned."
        assert self.x is not None
        names, terms = self.model.names, self.split.terms
        at = sum(a * self.x[j] for j, a in terms)
        if self.split.value < at < self.split.value + 1:
            text += f", and {spelled(terms, names)} = {plain(at)} is not whole"
        else:
            text += f". The sum {spelled(terms, names)} is whole, but its limit is not"
        sides = (inequality(self.split, upper, names) for upper in (True, False))
        return f"{text}. Branch: {' or '.join(sides)}."
