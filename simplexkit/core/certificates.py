"""Checks of certificates. They read the user's model alone and share nothing with any method.

One idea serves for optimality and infeasibility: a weighted sum of the rows is an inequality that
every feasible point satisfies. An integer program needs one such sum for each leaf of a tree.
A convex objective lies above its tangent, so it is enough to check the tangent's linear program.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from .convexity import require_convex
from .errors import CertificateError
from .matrices import Line
from .model import Model, Row, Variable
from .numbers import ZERO, Vector, dot, plain
from .result import Leaf, Tree, Verdict


def check(model: Model, verdict: Verdict) -> Fraction | None:
    """Raise `CertificateError` unless the certificate proves the verdict. Returns an optimum."""
    match verdict:
        case Verdict(status="optimal", x=tuple(x), tree=tuple(tree)):
            return check_tree(model, tree, x)
        case Verdict(status="infeasible", tree=tuple(tree)):
            check_tree(model, tree, None)
        case Verdict(status="optimal", x=tuple(x), duals=tuple(duals)):
            return check_optimal(model, x, duals)
        case Verdict(status="infeasible", farkas=tuple(farkas)):
            check_infeasible(model, farkas)
        case Verdict(status="unbounded", x=tuple(x), ray=tuple(ray)):
            check_unbounded(model, x, ray)
        case _:
            raise CertificateError(f"the verdict '{verdict.status}' comes without a certificate")
    return None


def check_optimal(model: Model, x: Vector, duals: Vector) -> Fraction:
    """`x` is feasible, and the duals bound the objective by the very value that `x` attains."""
    value = check_feasible(model, x)
    if model.quadratic:
        require_convex(model)
    if (proved := _proved(model.tangent(x), model.rows, duals, model.sign)) != value:
        raise CertificateError(
            f"the duals prove the bound {plain(proved)}, the point gives {plain(value)}"
        )
    return value


def check_infeasible(model: Model, farkas: Vector) -> None:
    """The weighted sum of the rows is an inequality that no point within the bounds satisfies."""
    _check_empty(model, model.rows, farkas)


def check_tree(model: Model, tree: Tree, x: Vector | None) -> Fraction | None:
    """The leaves hold every integer point, and none holds one better than `x`, or any at all."""
    best = None if x is None else check_feasible(model, x)
    if x is not None and model.quadratic:
        raise CertificateError("a tree bounds a linear objective only")
    grain, waiting = _grain(model), [model.rows]
    for node in tree:
        if not waiting:
            raise CertificateError("the tree goes on after its last leaf")
        rows = waiting.pop()
        if not isinstance(node, Leaf):
            whole = all(model.variables[j].integer and a.denominator == 1 for j, a in node.terms)
            if not whole or node.value % 1:
                raise CertificateError("a split may lose integer points between its two sides")
            name, value = f"split {len(rows) - len(model.rows) + 1}", Fraction(node.value)
            waiting.append((*rows, Row(name, node.terms, lower=value + 1)))
            waiting.append((*rows, Row(name, node.terms, upper=value)))
        elif node.empty or best is None:
            _check_empty(model, rows, node.weights)
        else:
            proved = _proved(model, rows, node.weights, 1)
            if (gap := model.sign * (proved - best)) > 0 and gap >= grain:
                raise CertificateError(
                    f"a leaf has the bound {plain(proved)}, and the point gives {plain(best)}"
                )
    if waiting:
        raise CertificateError("the tree lacks a leaf")
    return best


def check_unbounded(model: Model, x: Vector, ray: Vector) -> None:
    """`x` is feasible, no limit lies ahead along the ray, and the objective improves along it."""
    # The ray is rational, so some multiple of it leads from integer points to integer points.
    check_feasible(model, x)
    whole = Line.of(ray).numerators
    rates: list[tuple[Row | Variable, int]] = [(row, row.whole_at(whole)) for row in model.rows]
    for part, rate in [*rates, *zip(model.variables, whole, strict=True)]:
        if (rate > 0 and part.upper is not None) or (rate < 0 and part.lower is not None):
            raise CertificateError(f"the ray runs into the limit of {part.name}")
    if model.sign * dot(model.tangent(x).objective, whole) <= 0:
        raise CertificateError("the objective does not improve along the ray")
    if model.sign * model.quadratic_part(ray) < 0:
        raise CertificateError("the objective turns back along the ray")


def check_feasible(model: Model, x: Vector) -> Fraction:
    """`x` meets every condition. Returns its value."""
    point = Line.of(model.point(x))
    if broken := model.violated_at(point):
        raise CertificateError(f"the point violates the condition on {broken[0].name}")
    return model.value_at(point)


def _check_empty(model: Model, rows: Sequence[Row], weights: Vector) -> None:
    parts: tuple[Row | Variable, ...] = (*rows, *model.variables)
    if any(p.lower is not None and p.upper is not None and p.lower > p.upper for p in parts):
        return  # Limits that cross are their own proof.
    (combined, scale), rhs = _weighted_sum(rows, weights, 1, len(model.variables))
    least = -_largest([-a for a in combined], model.variables)
    if least <= rhs:
        raise CertificateError(
            f"no contradiction: the weighted left side can be {plain(least / scale)}, "
            f"and the right side is {plain(rhs / scale)}"
        )


def _proved(model: Model, rows: Sequence[Row], weights: Vector, sign: int) -> Fraction:
    """The value that the rows, with `sign` times the weights, let no point's objective beat."""
    (combined, scale), rhs = _weighted_sum(rows, weights, sign, len(model.variables))
    (costs, below), factor = model.costs, model.sign * scale
    rest = [c * factor - a * below for c, a in zip(costs, combined, strict=True)]
    return (rhs + _largest(rest, model.variables) / below) / factor + model.constant


def _grain(model: Model) -> Fraction:
    """The values of the objective at two integer points differ by a multiple of this."""
    if any(c and not v.integer for c, v in zip(model.objective, model.variables, strict=True)):
        return ZERO
    whole, scale = model.costs
    return Fraction(gcd(*whole), scale)


def _weighted_sum(rows: Sequence[Row], weights: Vector, sign: int, n: int) -> tuple[Line, Fraction]:
    """The <= inequality that `sign` times the weights give, multiplied up to whole coefficients.

    The line holds those coefficients and the multiplier, and the fraction is the right-hand side.
    """
    whole, scale = Line.of(weights)
    common = lcm(*{row.line.denominator for row in rows})
    factors, combined = [sign * common * weight for weight in whole], [0] * n
    for row, factor in zip(rows, factors, strict=True):
        if share := factor // row.line.denominator:
            for j, a in zip(row.places, row.line.numerators, strict=True):
                combined[j] += share * a
    return Line(tuple(combined), scale * common), _largest(factors, rows)


def _largest(factors: Sequence[int], parts: Sequence[Row | Variable]) -> Fraction:
    """The largest sum of `factor * t`, with each t between its part's limits."""
    used, limits = [], []
    for factor, part in zip(factors, parts, strict=True):
        if factor:
            if (limit := part.upper if factor > 0 else part.lower) is None:
                side = "upper" if factor > 0 else "lower"
                raise CertificateError(f"wrong sign at {part.name}, which has no {side} limit")
            if limit is not ZERO:
                used.append(factor)
                limits.append(limit)
    return dot(used, limits)
