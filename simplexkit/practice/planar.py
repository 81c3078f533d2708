"""What the drills about two variables share: the picture, and the graphical solution in words."""

from collections.abc import Iterator

from ..core import geometry
from ..core.model import Model
from ..core.numbers import Vector, plain
from ..core.result import Result
from ..labs.plane import outcome
from ..labs.scene import listed, named_spaces, spelled, window_for
from ..render import figures, regions
from ..render.notation import TEXT
from .problem import Part, Picture


def picture(model: Model, *marks: figures.Trace) -> Picture:
    return Picture(regions.region(named_spaces(model), window_for(model, None), model.names, marks))


def broken_by(model: Model, x: Vector) -> str:
    """The conditions that a point violates, written out."""
    spaces = [space for space in geometry.half_spaces(model) if space.slack(x) < 0]
    return listed(
        spelled(s)
        if s.row is None
        else f"{s.name}, where the left side is {plain(model.rows[s.row].at(x))}"
        for s in spaces
    )


def graphical_solution(result: Result) -> Iterator[Part]:
    model = result.model
    spaces, box = named_spaces(model), window_for(model, None)
    sentence, marks = outcome(result, spaces, box)
    uphill = tuple(model.sign * c for c in model.objective)
    if corners := geometry.vertices(spaces, 2):
        values = listed(f"{plain(model.value(x))} at {TEXT.point(x)}" for x in corners)
        yield (
            f"The objective improves in the direction {TEXT.point(uphill)}. At the vertices "
            f"it is {values}."
        )
    yield sentence
    if result.objective is not None:
        marks = [*regions.level_line(uphill, model.sign * result.objective, box), *marks]
    yield Picture(regions.region(spaces, box, model.names, marks))
