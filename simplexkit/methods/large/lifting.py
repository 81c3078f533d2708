"""Exact solutions from factors modulo a prime, digit by digit, after Dixon.

Each solve modulo p gives one more digit in base p of every unknown. A fraction is fixed by
enough of its digits, and what is read off them counts only once it satisfies the equations.
"""

from collections.abc import Mapping
from itertools import count
from operator import mul

from ...core.matrices import Line
from .factors import Entries, Factors
from .integers import PRIME, long, root

_MARGIN = 24  # In bits. Digits that stand for no short fraction rarely seem to by so much.


class System:
    """The largest invertible part of an integer matrix, whose `rows` and `columns` it names.

    >>> system = System({0: {0: 1, 1: 2}, 1: {0: 3, 1: -1}})
    >>> system.solve([(4, 3)[i] for i in system.rows])
    Line(numerators=(10, 9), denominator=7)
    """

    def __init__(self, matrix: Mapping[int, Entries]) -> None:
        self._matrix, self._factors = matrix, Factors(matrix)
        self.rows, self.columns = self._factors.rows, self._factors.columns
        self._weight = sum([sum(map(abs, row.values())) for row in matrix.values()])
        self._denominator = long(1)  # The last one. All divide the determinant, so they are alike.

    def solve(self, b: list[int], transposed: bool = False) -> Line:
        """The x with Ax = b, or with A'x = b, not always in lowest terms."""
        known, unknown = (self.columns, self.rows) if transposed else (self.rows, self.columns)
        modular = self._factors.solve_transposed if transposed else self._factors.solve
        rest, largest = dict(zip(known, b, strict=True)), max(map(abs, b), default=0)
        digits: list[Entries] = []
        # One blend of the unknowns tells when the digits are enough, and gives the denominator.
        blend, modulus, due = 0, long(1), 1
        while True:
            digits.append(digit := modular(rest))
            blend += sum(map(mul, digit.values(), count(1000))) * modulus
            modulus *= PRIME
            if len(digits) == due:
                due += 1 + due // 16
                for start in sorted({long(1), self._denominator}):
                    if not (guessed := _read_off([blend], modulus, start)):
                        continue
                    # The digits that went into finding the denominator are not needed again.
                    spare = (guessed[1] // start).bit_length() // PRIME.bit_length()
                    used = digits[: len(digits) - spare]
                    below = PRIME ** len(used)
                    if found := _read_off(_joined(used, unknown), below, guessed[1]):
                        tops, bottom = found
                        # `below` divides A tops - bottom b, which is 0 if it is smaller.
                        top = max(map(abs, tops), default=0)
                        if self._weight * top + bottom * largest < below:
                            self._denominator = bottom
                            return Line(tuple(map(int, tops)), int(bottom))
            rest = self._left_over(rest, digit, transposed)

    def _left_over(self, b: Entries, digit: Entries, transposed: bool) -> Entries:
        """The right-hand side for the next digit."""
        if transposed:
            left = self._factors.zeros[1] | b
            for i, value in digit.items():
                for j, a in self._matrix[i].items() if value else ():
                    left[j] -= a * value
            return {j: left[j] // PRIME for j in b}
        left = {}
        for i, rest in b.items():
            for j, a in self._matrix[i].items():
                rest -= a * digit[j]
            left[i] = rest // PRIME
        return left


def _joined(digits: list[Entries], keys: list[int]) -> list[int]:
    """The numbers that have these digits, the lowest first."""
    numbers = [digits[-1][k] for k in keys]
    for digit in reversed(digits[:-1]):
        numbers = [v * PRIME + digit[k] for v, k in zip(numbers, keys, strict=True)]
    return numbers


def _read_off(residues: list[int], modulus: int, start: int) -> tuple[list[int], int] | None:
    """Numerators over a multiple of `start`, as far as the digits are enough for them.

    A good start halves the digits needed, since only the numerators are then unknown.
    """
    if not (room := root(modulus // start >> _MARGIN)):
        return None
    limit, denominator = room * start, start
    found, negative = [], modulus - limit
    for residue in residues:
        top = residue * denominator % modulus
        if top >= negative:
            top -= modulus
        elif top > limit:
            # Euclid's algorithm, stopped half-way, finds the fraction that has these digits.
            above, factor, earlier = modulus, 1, 0
            while top > limit:
                quotient, remainder = divmod(above, top)
                above, top, earlier, factor = top, remainder, factor, earlier - quotient * factor
            top, denominator = top if factor > 0 else -top, denominator * abs(factor)
            if denominator > limit:
                return None
        found.append((top, denominator))
    tops = [top if below is denominator else top * (denominator // below) for top, below in found]
    return tops, denominator
