"""Sparse LU factors of an integer matrix, modulo a prime, so that no entry grows."""

from collections.abc import Iterable, Mapping
from heapq import heapify, heappop, heappush

from .integers import PRIME

Entries = dict[int, int]  # A vector, or the non-zero entries of a row or a column.


class Factors:
    """Gaussian elimination that takes short rows and columns first, after Markowitz.

    `rows` and `columns` name the pivots in their order. They leave out dependent rows and columns,
    so what they name is always invertible.
    """

    def __init__(self, matrix: Mapping[int, Entries]) -> None:
        self.rows: list[int] = []
        self.columns: list[int] = []
        # Columns of L and rows of U without their pivots, each with the inverse of its pivot.
        self._lower: list[tuple[int, int, Entries]] = []
        self._upper: list[tuple[int, int, int, Entries]] = []
        self._inverses = _Inverses()
        rows = {i: dict(row) for i, row in matrix.items()}
        columns: dict[int, set[int]] = {j: set() for j in set().union(*rows.values())}
        for i, row in rows.items():
            for j in row:
                columns[j].add(i)
        self.zeros = dict.fromkeys(rows, 0), dict.fromkeys(columns, 0)
        self._peel(rows, columns)
        self._eliminate(rows, columns)

    def _peel(self, rows: dict[int, Entries], columns: dict[int, set[int]]) -> None:
        """Pivots that are alone in their column or row need no arithmetic, and most are."""
        lonely = [j for j, column in columns.items() if len(column) == 1]
        for c in lonely:
            if column := columns.pop(c):
                right = rows.pop(r := column.pop())
                self._note(r, c, right.pop(c), {}, right)
                for j in right:
                    (column := columns[j]).remove(r)
                    if len(column) == 1:
                        lonely.append(j)
        lonely = [i for i, row in rows.items() if len(row) == 1]
        for r in lonely:
            if row := rows.pop(r):
                c, pivot = row.popitem()
                below = {i: rows[i].pop(c) for i in columns.pop(c) if i != r}
                self._note(r, c, pivot, below, row)
                lonely += [i for i in below if len(rows[i]) == 1]

    def _eliminate(self, rows: dict[int, Entries], columns: dict[int, set[int]]) -> None:
        short_rows, short_columns = _Shortest(rows), _Shortest(columns)
        while (c := short_columns.first()) is not None:
            r = min(columns[c], key=lambda i: len(rows[i]))
            if fill := (len(rows[r]) - 1) * (len(columns[c]) - 1):
                short = short_rows.first()
                assert short is not None
                j = min(rows[short], key=lambda j: len(columns[j]))
                if (len(rows[short]) - 1) * (len(columns[j]) - 1) < fill:
                    r, c = short, j
            right, others = rows.pop(r), columns.pop(c) - {r}
            pivot, below = right.pop(c), {i: rows[i].pop(c) for i in others}
            if below:
                inverse = self._inverses[pivot]
                right = {j: a * inverse % PRIME for j, a in right.items()}
            for j in right:
                columns[j] |= others
                columns[j].remove(r)
            for i, factor in below.items():
                target = rows[i]
                for j, a in right.items():
                    if left := (target.get(j, 0) - factor * a) % PRIME:
                        target[j] = left
                    else:
                        target.pop(j, None)
                        columns[j].remove(i)
            short_rows.note(below)
            short_columns.note(right)
            self._note(r, c, pivot, below, right)

    def _note(self, r: int, c: int, pivot: int, below: Entries, right: Entries) -> None:
        """The pivot goes to L if it has entries below it, and `right` is then divided by it."""
        self.rows.append(r)
        self.columns.append(c)
        if below:
            self._lower.append((r, self._inverses[pivot], below))
        self._upper.append((r, c, 1 if below else self._inverses[pivot], right))

    def solve(self, b: Entries) -> Entries:
        """The x with Ax = b modulo the prime, by column. It is 0 in a dependent column."""
        b, x = self.zeros[0] | b, self.zeros[1].copy()
        for r, inverse, below in self._lower:
            if b[r]:
                b[r] = value = b[r] * inverse % PRIME
                for i, a in below.items():
                    b[i] -= a * value
        for r, c, inverse, right in reversed(self._upper):
            rest = b[r]
            for j, a in right.items():
                rest -= a * x[j]
            if rest:
                x[c] = rest * inverse % PRIME
        return x

    def solve_transposed(self, b: Entries) -> Entries:
        """The y with A'y = b modulo the prime, by row."""
        b, y = self.zeros[1] | b, self.zeros[0].copy()
        for r, c, inverse, right in self._upper:
            if b[c]:
                y[r] = value = b[c] * inverse % PRIME
                for j, a in right.items():
                    b[j] -= a * value
        for r, inverse, below in reversed(self._lower):
            rest = y[r]
            for i, a in below.items():
                rest -= a * y[i]
            y[r] = rest and rest * inverse % PRIME
        return y


class _Inverses(dict[int, int]):
    def __missing__(self, pivot: int) -> int:
        inverse = self[pivot] = pivot if pivot in (1, -1) else pow(pivot, -1, PRIME)
        return inverse


class _Shortest:
    """The key of the shortest line that is not empty, while the lines change."""

    def __init__(self, lines: Mapping[int, Entries | set[int]]) -> None:
        self.lines, self.heap = lines, [(len(line), key) for key, line in lines.items()]
        heapify(self.heap)

    def note(self, changed: Iterable[int]) -> None:
        for key in changed:
            heappush(self.heap, (len(self.lines[key]), key))

    def first(self) -> int | None:
        while self.heap:
            length, key = self.heap[0]
            if length and len(self.lines.get(key, ())) == length:
                return key
            heappop(self.heap)
        return None
