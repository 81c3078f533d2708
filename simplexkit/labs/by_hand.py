"""Pivot by hand: any non-zero entry may be clicked, and the lab says what came of it."""

from ..core.errors import InputError
from ..core.model import Model
from ..core.numbers import plain
from ..core.standard import StandardForm
from ..core.tableau import Tableau
from ..render import html
from ..render.notation import HTML, TEXT
from .controls import Memory, Toggle
from .lab import Lab, State, View, lab
from .scene import Scene, Window, convention, listed, window_for

MAX_MOVES = 200


@lab
def pivoting(model: Model, *, window: Window | None = None) -> Lab:
    """Click your own pivots on a model whose rows are inequalities."""
    start = StandardForm.of(model).slack_tableau()
    drawable = len(model.variables) in (2, 3)
    scene = Scene(model, window or (wide_window(model) if drawable else None))

    controls = [convention(), Toggle("ratios", "Show the ratios", False), Memory("moves", [])]
    return Lab("Pivot by hand", controls, lambda state: hand_view(scene, start, state))


def hand_view(scene: Scene, start: Tableau, state: State) -> View:
    """Where the state's `moves` lead from `start`, in its `convention` and with its `ratios`."""
    moves = state["moves"]
    tableaus = _replay(start, moves)
    tableau = tableaus[-1]

    def clickable(i: int, j: int, text: str) -> str:
        if not (i and j and tableau.sign(i, j)):
            return text
        label = (
            f"Pivot on {plain(tableau[i, j])}: {tableau.nonbasic(j)} enters, "
            f"{tableau.basic(i)} leaves"
        )
        return html.button(text, {"moves": [*moves, [i, j]]}, label=label, kind="sk-cell")

    panel = html.tableau(tableau, state["convention"], decorate=clickable)
    panel += '<p class="sk-actions">'
    panel += html.button("Undo", {"moves": moves[:-1]}, enabled=bool(moves))
    panel += html.button("Start again", {"moves": []}, enabled=bool(moves)) + "</p>"
    if moves:
        good, words = judge_pivot(tableaus[-2], *moves[-1])
        panel += html.paragraph(words, "good" if good else "bad")
    if state["ratios"] and tableau.is_feasible:
        panel += "".join(_ratio_line(tableau, j) for j in tableau.improving)
    path = [scene.point(t) for t in tableaus]
    where = f"At {TEXT.point(path[-1])}, where the objective is {plain(tableau.value)}."
    pictures = scene.walk(path, tableau, optimal=tableau.is_optimal)
    return View(f"{where} {_standing(tableau)}", panel, pictures)


def wide_window(model: Model) -> Window:
    """Room for the infeasible corners that wrong pivots lead to."""
    return [
        (low - (high - low) / 3, high + (high - low) / 3) for low, high in window_for(model, None)
    ]


def _replay(start: Tableau, moves: list[object]) -> list[Tableau]:
    if len(moves) > MAX_MOVES:
        raise InputError(f"that is beyond the limit of {MAX_MOVES} pivots; reset the lab")
    tableaus = [start]
    for move in moves:
        match move:
            case [int(row), int(column)]:
                tableaus.append(tableaus[-1].pivot(row, column))
            case _:
                raise InputError("a pivot is a row number and a column number")
    return tableaus


def judge_pivot(before: Tableau, row: int, column: int) -> tuple[bool, str]:
    """Whether the simplex method could take this pivot, and what it does."""
    after = before.pivot(row, column)
    enter, leave = before.nonbasic(column), before.basic(row)
    step, cost = after[row, 0], before[0, column]
    negative = [f"{after.basic(i)} = {plain(after[i, 0])}" for i in after.rows if after[i, 0] < 0]
    if not before.is_feasible:
        if negative:
            return False, f"The point is still outside the region: {listed(negative)}."
        return True, "That pivot leads back into the region."
    if before[row, column] < 0:
        outcome = f"drives {enter} down to {plain(step)}" if step else "does not move the point"
        return False, (
            f"The pivot {plain(before[row, column])} is negative: {leave} grows as {enter} rises, "
            f"so it sets no limit. Pivoting on it {outcome}. The ratio test takes "
            "positive entries only."
        )
    if negative:
        first = before.blocking(column)[0]
        return False, (
            f"Too far: {leave} reaches 0 at {enter} = {plain(step)}, but {before.basic(first)} "
            f"reaches 0 already at {enter} = {plain(before.ratios(column)[first])}. "
            f"Now {listed(negative)}. The smallest ratio decides the row."
        )
    if cost <= 0:
        effect = "got worse" if cost and step else "did not improve"
        return False, (
            f"The point is still feasible, but the reduced cost of {enter} was {plain(cost)}, so "
            f"the objective {effect}. The simplex method enters a positive reduced cost."
        )
    if not step:
        return (
            True,
            (
                f"A legal pivot, and a degenerate one: {leave} was already 0, so the point "
                "has not moved."
            ),
        )
    return True, (
        f"A legal pivot: {enter} rises to {plain(step)}, where {leave} reaches 0, and the "
        f"objective goes from {plain(before.value)} to {plain(after.value)}."
    )


def _standing(tableau: Tableau) -> str:
    if not tableau.is_feasible:
        return "This point is infeasible."
    if tableau.is_optimal:
        return "This tableau is optimal."
    for column in tableau.improving:
        if not tableau.blocking(column):
            return f"Nothing stops {tableau.nonbasic(column)}: the program is unbounded."
    return "A reduced cost is positive: click a pivot."


def _ratio_line(tableau: Tableau, column: int) -> str:
    ratios = [
        f"{HTML.number(r)} for {HTML.name(tableau.basic(i))}"
        for i, r in tableau.ratios(column).items()
    ]
    name = HTML.name(tableau.nonbasic(column))
    return f'<p class="sk-quiet">Ratios under {name}: {listed(ratios)}.</p>'
