"""What the labs of chapters 14 and 15 draw, also for degenerate sets."""

import random
from fractions import Fraction
from itertools import product

import pytest

from simplexkit import InputError, labs, parse
from simplexkit.methods.duality.alternatives import decide
from simplexkit.render.convex_sets import cone_walls

STOCK = [(1, 1), (7, 1), (4, 7), (1, 5)]
SHAPES = [[(1, 1)], [(1, 1), (1, 1)], [(0, 0), (2, 2), (1, 1)], STOCK]


def drawn(view, name):
    (trace,) = [t for t in view.figures[0]["data"] if t["name"] == name]
    return [p for p in zip(trace["x"], trace["y"], strict=True) if p[0] is not None]


def test_the_drawn_cone_holds_what_farkas_says():
    for seed in range(40):
        rng = random.Random(seed)
        rays = [(rng.randint(-1, 1), rng.randint(-1, 1)) for _ in range(rng.randint(1, 3))]
        walls = cone_walls([tuple(map(Fraction, ray)) for ray in rays])
        for b in product((-2, 0, 1, 2), repeat=2):
            inside = decide("farkas", zip(*rays, strict=True), b).side == "x"
            assert inside == all(wall.slack(b) >= 0 for wall in walls), (rays, b)


@pytest.mark.parametrize(("place", "level"), [("0", 20), ("1/2", 17.5), ("1", 15)])
def test_the_line_is_drawn_where_it_is_asked_for(place, level):
    view = labs.nearest_point(STOCK, (7, 6)).at(line=place)
    assert [2 * u + v for u, v in drawn(view, "separating line")] == pytest.approx([level] * 2)
    assert drawn(view, "nearest point") == [(5, 5)]


def test_the_path_of_a_witness_ends_at_b():
    view = labs.farkas_cone([(3, 1), (2, 2), (1, 3)], (5, 4)).at()
    assert drawn(view, "Ax, term by term")[-1] == (5, 4)


def test_the_loop_of_cancelling_columns_stays_in_the_picture():
    view = labs.which_alternative([(2, -2, 0, -2), (1, -2, 2, 2)], theorem="stiemke").at()
    loop, (_, edge) = drawn(view, "Ax, scaled to fit"), view.figures[0]["layout"]["xaxis"]["range"]
    assert loop[-1] == (0, 0) and 0 < max(abs(a) for point in loop for a in point) < edge


@pytest.mark.parametrize("points", SHAPES)
def test_points_and_segments_are_sets_too(points):
    assert "lies in C" in labs.nearest_point(points, (1, 1), steps=True).at(step=9).sentence
    assert "(1, 1)" in labs.two_sets(points, [(1, 1)]).at().sentence
    assert "supports C" in labs.supporting_line(points).at().sentence
    assert "inside" in labs.farkas_cone(points, (2, 2)).at(normals=True).sentence


def test_a_strict_pair_of_a_minimisation_with_an_open_region():
    lab = labs.strict_pair(parse("min x + y; x + y >= 2; x <= 3"))
    assert "both 0" in lab.at().sentence
    assert "x = (1, 1) and y = (1, 0)" in lab.at(pair="strict").sentence
    assert "unbounded" in lab.at(c2=-1).sentence


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: labs.nearest_point([(1, 2, 3)], (0, 0)), "point 1: 3 entries"),
        (lambda: labs.supporting_line([(0, 0)] * 13), "1 to 12"),
        (lambda: labs.two_sets(STOCK, STOCK, window=[(1, 0), (0, 1)]), "low < high"),
        (lambda: labs.which_alternative([[1] * 9]), "limit is 8"),
        (lambda: labs.which_alternative([[1]], theorem="farkas"), "not one of"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
