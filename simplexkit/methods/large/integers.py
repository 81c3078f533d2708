"""Long integers: GMP's where gmpy2 is installed, and Python's own otherwise."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import count
from math import gcd, isqrt
from numbers import Rational
from typing import Any, NamedTuple

from ...core.numbers import ZERO, Vector

_BATCH = 16

# The next primes after 3^80 and 3^480. GMP multiplies so fast that the larger one pays.
try:
    import gmpy2

    long: Callable[[int], int] = gmpy2.mpz
    common_factor: Callable[[int, int], int] = gmpy2.gcd
    root: Callable[[int], int] = gmpy2.isqrt
    PRIME = long(3**480 + 326)
except ImportError:
    long, common_factor, root, PRIME = int, gcd, isqrt, 3**80 + 20


def next_prime(prime: int) -> int:
    """Fermat's test is enough, since a solution is proved without relying on it.

    >>> next_prime(3**80 + 2) - 3**80
    20
    """
    return next(prime + k for k in count(2, 2) if pow(2, prime + k - 1, prime + k) == 1)


@Rational.register
class _InLowestTerms(NamedTuple):
    """`Fraction` takes a rational number as it is, without a second and slower gcd."""

    numerator: int
    denominator: int


def fractions(numerators: Sequence[int], denominator: int) -> Vector:
    """The quotients, for a positive denominator."""
    tops = list(set(numerators) - {0})
    if denominator.bit_length() < 400:
        values = [Fraction(top, denominator) for top in tops]
    else:
        values = list(_long_fractions([*map(long, tops)], long(denominator)))
    found = dict(zip(tops, values, strict=True))
    return tuple([found[top] if top else ZERO for top in numerators])


def _long_fractions(tops: list[int], bottom: int) -> Iterator[Fraction]:
    """A long gcd is slow, and a product is quick. So one gcd serves a batch of numerators.

    Most of them share little with the denominator, and those that share much are multiples of its
    `core`, which would spoil a batch.
    """
    core = bottom
    for k in range(0, len(tops), _BATCH):
        batch, product = [(top, not top % core) for top in tops[k : k + _BATCH]], 1
        for top, apart in batch:
            product = product if apart else product * top % bottom
        shared = common_factor(product, bottom)
        for top, apart in batch:
            common = common_factor(top, bottom if apart else shared)
            if not apart and 2 * common.bit_length() > bottom.bit_length():
                core = common_factor(core, common)
            lowest: Any = _InLowestTerms(int(top // common), int(bottom // common))
            yield Fraction(lowest)
