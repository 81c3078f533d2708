from fractions import Fraction
from math import hypot, pi

import pytest

from simplexkit import labs, parse
from simplexkit.core.errors import InputError
from simplexkit.formats.typed.polynomials import parse_polynomial_program
from simplexkit.render.contours import convex_region, level_curves

WINDOW = [(-2, 8), (-2, 8)]


def test_a_disc_is_drawn_round_and_closed():
    f = parse_polynomial_program("min x; x^2 + y^2 <= 4").rows[0].f
    box = ((Fraction(-3), Fraction(3)),) * 2
    (curve,) = level_curves(f, 0, box)
    assert curve[0] == curve[-1] and all(abs(hypot(*p) - 2) < 0.01 for p in curve)
    corners = convex_region([f], box)
    pairs = zip(corners, corners[1:] + corners[:1], strict=True)
    assert sum(a * d - b * c for (a, b), (c, d) in pairs) / 2 == pytest.approx(4 * pi, rel=0.01)


def test_a_point_outside_goes_to_an_exact_point_of_the_boundary():
    lab = labs.gradient_cone({"F": "max 3x + 4y"}, "x^2 + y^2 <= 25", (1, 1), WINDOW)
    assert "At (3, 4), −∇F lies in the cone, with the multiplier 1/2" in lab.at(x1=4, x2=5).sentence


@pytest.mark.parametrize(
    ("objective", "marked"),
    [
        ("min (x - 4)^2 + (x + y - 6)^2", [(4, 2)]),
        ("max 2x - x^2 - y^2", [(1, 0)]),
        ("min (x - y)^2", []),
        ("min x^2 - y^2", []),
        ("min x^4 + x^2 + y^2 - x", []),
    ],
)
def test_only_a_strictly_convex_quadratic_has_its_minimum_marked(objective, marked):
    (plot,) = labs.gradient_cone({"F": objective}, "x + y <= 3", (1, 1), WINDOW).at().figures
    dots = [trace for trace in plot["data"] if trace.get("name") == "least F"]
    assert [p for trace in dots for p in zip(trace["x"], trace["y"], strict=True)] == marked


def test_the_only_saddle_point_is_found():
    lab = labs.lagrangian_saddle({"P": "min (x - 3)^2; x^2 <= 1"})
    found = [
        (x, u) for x in range(3) for u in range(5) if "is a saddle" in lab.at(x=x, u=u).sentence
    ]
    assert found == [(1, 2)]


@pytest.mark.parametrize("program", ["min (x - 3)^2; x^2 <= 1", "min -x; x^2 <= 0"])
def test_the_point_stays_in_the_section_of_the_lagrangian(program):
    lab = labs.lagrangian_saddle({"P": program})
    for x in range(3):
        for u in range(5):
            section = lab.at(x=x, u=u).figures[1]
            low, high = section["layout"]["yaxis"]["range"]
            (height,) = section["data"][-1]["y"]
            assert low < height < high


def test_every_start_leads_to_the_same_optimum():
    lab = labs.wolfe_steps(parse("max 8x + 6y - x^2 - y^2; x + y <= 3; x + y >= 1; x <= 3"))
    starts = lab.controls[1].options
    assert len(starts) == 4
    for start in starts:
        assert lab.at(start=start, step=99).sentence.startswith("At (2, 1), with the value 17.")


def test_an_unbounded_program_ends_with_its_ray():
    lab = labs.wolfe_steps(parse("min (x - y)^2 - x; x - y <= 1"))
    assert lab.at(step=99).sentence.endswith("unbounded.")


def test_two_uncorrelated_assets_are_held_in_inverse_proportion_to_their_variances():
    view = labs.efficient_frontier(["<b>", "c"], [1, 2], [[1, 0], [0, 3]]).at(r=1)
    assert "is 0.75" in view.sentence and "75.0%" in view.html and "<b>" not in view.html


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: labs.chords_and_tangents(["x*y"]), "one variable"),
        (lambda: labs.lagrangian_saddle({"P": "min -x^2; x <= 1"}), "convex"),
        (lambda: labs.gradient_cone({"F": "min x"}, "x*y <= 1", (0, 0), WINDOW), "not convex"),
        (lambda: labs.wolfe_steps(parse("min x*y")), "not convex"),
        (lambda: labs.wolfe_steps(parse("min x^2 + y; x + y <= -1")), "infeasible"),
        (lambda: labs.efficient_frontier("ab", [1, 2], [[1, 2], [2, 1]]), "not convex"),
        (lambda: labs.efficient_frontier("ab", [1, 2], [[1, 1], [0, 1]]), "symmetric"),
    ],
)
def test_unfit_input_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()
