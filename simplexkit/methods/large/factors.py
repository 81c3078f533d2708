"""Sparse LU factors of an integer matrix, modulo a prime, so that no entry grows."""

from collections.abc import Iterable, Mapping
from heapq import heapify, heappop, heappush

Entries = dict[int, int]  # The non-zero entries of a row or a column.


class Factors:
    """Gaussian elimination that takes short rows and columns first, after Markowitz.

    `rows` and `columns` name the pivots in their order. They leave out dependent rows and columns,
    so what they name is always invertible. No entry may be a multiple of the prime.
    """

    def __init__(self, matrix: Mapping[int, Entries], prime: int) -> None:
        self.prime = prime
        self.rows: list[int] = []
        self.columns: list[int] = []
        # Columns of L and rows of U without their pivots, each with the inverse of its pivot.
        self._lower: list[tuple[int, int, Entries]] = []
        self._upper: list[tuple[int, int, int, Entries]] = []
        self._inverses = _Inverses(prime)
        rows = {i: dict(row) for i, row in matrix.items()}
        columns: dict[int, set[int]] = {j: set() for j in set().union(*rows.values())}
        for i, row in rows.items():
            for j in row:
                columns[j].add(i)
        self.height, self.width = max(rows, default=0) + 1, max(columns, default=0) + 1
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
        short_rows, short_columns, prime = _Shortest(rows), _Shortest(columns), self.prime
        while (c := short_columns.first()) is not None:
            r = min(columns[c], key=lambda i: len(rows[i]))
            if fill := (len(rows[r]) - 1) * (len(columns[c]) - 1):
                short = short_rows.first()
                assert short is not None
                j = min(rows[short], key=lambda j: len(columns[j]))
                if (len(rows[short]) - 1) * (len(columns[j]) - 1) < fill:
                    r, c = short, j
            # An entry is reduced only when it is used, so it may turn out to be 0 as late as this.
            if not (pivot := rows[r].pop(c) % prime):
                columns[c].remove(r)
                short_rows.note([r])
                short_columns.note([c])
                continue
            row, others = rows.pop(r), columns.pop(c) - {r}
            below = {i: a for i in others if (a := rows[i].pop(c) % prime)}
            inverse = self._inverses[pivot] if below else 1
            right = {j: b for j, a in row.items() if (b := a * inverse % prime)}
            for j in row:
                columns[j].remove(r)
            for j in right:
                columns[j].update(below)
            for i, factor in below.items():
                target = rows[i]
                for j, a in right.items():
                    target[j] = target.get(j, 0) - factor * a
            short_rows.note(others)
            short_columns.note(row)
            self._note(r, c, pivot, below, right)

    def _note(self, r: int, c: int, pivot: int, below: Entries, right: Entries) -> None:
        """The pivot goes to L if it has entries below it, and `right` is then divided by it."""
        self.rows.append(r)
        self.columns.append(c)
        if below:
            self._lower.append((r, self._inverses[pivot], below))
        self._upper.append((r, c, 1 if below else self._inverses[pivot], right))

    def solve(self, b: list[int]) -> list[int]:
        """The x with Ax = b modulo the prime, by column. It is 0 in a dependent column."""
        b, x, prime = b.copy(), [0] * self.width, self.prime
        for r, inverse, below in self._lower:
            if b[r]:
                b[r] = value = b[r] * inverse % prime
                for i, a in below.items():
                    b[i] -= a * value
        for r, c, inverse, right in reversed(self._upper):
            rest = b[r]
            for j, a in right.items():
                rest -= a * x[j]
            if rest:
                x[c] = (rest if inverse == 1 else rest * inverse) % prime
        return x

    def solve_transposed(self, b: list[int]) -> list[int]:
        """The y with A'y = b modulo the prime, by row."""
        b, y, prime = b.copy(), [0] * self.height, self.prime
        for r, c, inverse, right in self._upper:
            if b[c]:
                y[r] = value = (b[c] if inverse == 1 else b[c] * inverse) % prime
                for j, a in right.items():
                    b[j] -= a * value
        for r, inverse, below in reversed(self._lower):
            rest = y[r]
            for i, a in below.items():
                rest -= a * y[i]
            y[r] = rest and rest * inverse % prime
        return y


class _Inverses(dict[int, int]):
    def __init__(self, prime: int) -> None:
        self.prime = prime

    def __missing__(self, pivot: int) -> int:
        inverse = self[pivot] = pivot if pivot in (1, -1) else pow(pivot, -1, self.prime)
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
