"""Long integers: GMP's where gmpy2 is installed, and Python's own otherwise."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import gcd, isqrt
from numbers import Rational
from typing import Any, NamedTuple

from ...core.numbers import ZERO, Vector

# The next primes after 3^80 and 3^320. GMP multiplies so fast that the larger one pays.
try:
    import gmpy2

    long: Callable[[int], int] = gmpy2.mpz
    common_factor: Callable[[int, int], int] = gmpy2.gcd
    root: Callable[[int], int] = gmpy2.isqrt
    PRIME = long(3**320 + 46)
except ImportError:
    long, common_factor, root, PRIME = int, gcd, isqrt, 3**80 + 20


@Rational.register
class _InLowestTerms(NamedTuple):
    """`Fraction` takes a rational number as it is, without a second and slower gcd."""

    numerator: int
    denominator: int


def fractions(numerators: Iterable[int], denominator: int) -> Vector:
    """The quotients, for a positive denominator."""
    if denominator.bit_length() < 400:
        return tuple([Fraction(top, denominator) if top else ZERO for top in numerators])
    below, bottoms = long(denominator), {}

    def quotient(top: int) -> Any:
        if (common := common_factor(top, below)) not in bottoms:
            bottoms[common] = int(below // common)
        return _InLowestTerms(int(top // common), bottoms[common])

    return tuple([Fraction(quotient(long(top))) if top else ZERO for top in numerators])
