"""A linear or integer program in the layout of a spreadsheet's solver."""

from fractions import Fraction

from ...core.model import Model, Row, Variable
from ...core.numbers import ONE, ZERO
from .cells import Cell, Line, Sheet, head
from .numerals import Numerals, is_numeric
from .program_layout import Layout, find_layout
from .words import DASHES, meanings, relation


def read_program(sheet: Sheet) -> Model:
    layout = find_layout(sheet)
    rows = [layout.objective, *layout.constraints, *layout.special.values()]
    cells = (cell for i in rows for j, cell in sheet.lines[i].items() if j != layout.labels)
    number = Numerals(sheet, cells)
    columns = _variable_columns(sheet, layout, number)
    names = sheet.names((sheet.at(layout.header, j) for j in columns), "variable")
    sheet.require_unmerged(rows, columns)
    sheet.require_unmerged(layout.constraints, [*columns, layout.relations, layout.sides])
    _require_width(sheet, layout, columns, number)
    index = {j: k for k, j in enumerate(columns)}

    def terms(line: Line) -> dict[int, Fraction]:
        return {
            index[j]: number(cell, "a coefficient")
            for j, cell in line.items()
            if j in index and cell.text not in DASHES
        }

    costs = terms(sheet.lines[layout.objective])
    constraints = [
        Row(name, tuple(terms(sheet.lines[i]).items()), *_sides(sheet, layout, i, number))
        for i, name in zip(layout.constraints, _row_names(sheet, layout), strict=True)
    ]
    variables = [
        _variable(name, {key: sheet.at(i, j) for key, i in layout.special.items()}, number)
        for j, name in zip(columns, names, strict=True)
    ]
    return Model(
        "max" if "max" in meanings(layout.mark) else "min",
        tuple(costs.get(k, ZERO) for k in range(len(columns))),
        tuple(constraints),
        tuple(variables),
        _constant(sheet, layout, number),
    )


def _variable_columns(sheet: Sheet, layout: Layout, number: Numerals) -> list[int]:
    """The last column before the relations often holds the sheet's own sums of the rows."""
    *others, last = layout.columns
    cells = [sheet.at(i, last) for i in layout.constraints]
    headings = [sheet.at(i, last) for i in (layout.header, *layout.remarks)]
    heading = next((cell for cell in headings if cell.text), headings[0])
    words, solution = meanings(heading), sheet.lines.get(layout.special.get("solution", 0), {})
    if not (others and cells):
        return layout.columns
    suspect = not headings[0].text or "sum" in words or (bool(solution) and last not in solution)
    products = any("SUMPRODUCT" in cell.formula.upper() for cell in cells)
    if (
        "used" in words
        or (products and all(cell.formula or not cell.text for cell in cells))
        or (suspect and all(_is_sum(sheet, layout, i, last, number) for i in layout.constraints))
        or (suspect and all(cell.formula for cell in cells))
    ):
        sheet.note(heading, "this column is left out, as the sheet's own sums of the rows")
        return others
    if "sum" in words or products or all(_refers(cell) for cell in cells):
        sheet.note(heading, f"{heading.shown} is read as a variable; delete it if it holds sums")
    return layout.columns


def _refers(cell: Cell) -> bool:
    """Whether the cell is computed from others, unlike =1/3."""
    return any(map(str.isalpha, cell.formula))


def _is_sum(sheet: Sheet, layout: Layout, i: int, j: int, number: Numerals) -> bool:
    """Whether the cell shows its row's value at the sheet's own solution, perhaps rounded."""
    point, cell = sheet.lines.get(layout.special.get("solution", 0), {}), sheet.at(i, j)
    if not is_numeric(cell) or cell.flaw:
        return False
    pairs = [(a, point[k]) for k, a in sheet.lines[i].items() if k in point and k < j]
    total = sum((number(a) * number(x) for a, x in pairs if is_numeric(a) and is_numeric(x)), ZERO)
    return abs(number(cell) - total) * 100 <= abs(total)


def _require_width(sheet: Sheet, layout: Layout, columns: list[int], number: Numerals) -> None:
    """Rows reach the last variable, and have no number where none belongs."""
    special = [i for key, i in layout.special.items() if key not in ("solution", "constant")]
    for i in (layout.objective, *special):
        if sheet.widths.get(i, columns[-1]) < columns[-1]:
            cell = sheet.at(i, columns[-1])
            if i == layout.objective:
                raise cell.error("the row is too short; give each variable a coefficient, even 0")
            sheet.note(cell, "the row ends before this cell, which counts as empty")
    known, constraints = {layout.labels, *layout.columns}, set(layout.constraints)
    headed = {j for i in (layout.header, *layout.remarks) for j in sheet.lines[i]}
    for i in (layout.objective, *layout.constraints, *special):
        own: tuple[int, ...] = (layout.relations, layout.sides) if i in constraints else ()
        if own and relation(sheet.at(i, layout.relations)) == "between":
            own = (*own, layout.sides + 1)
        for j, cell in sheet.lines[i].items():
            if j in known or j in own or cell is layout.mark:
                continue
            if not is_numeric(cell) or (j > layout.sides and j in headed):
                sheet.leave_out(cell, "a remark beside the table")
            elif i != layout.objective:
                raise cell.error(f"the row is too long: {cell.shown} is under no variable")
            elif cell.formula or _is_sum(sheet, layout, i, j, number):
                sheet.leave_out(cell, "the sheet's own value of the objective")
            else:
                raise cell.error(
                    f"the row is too long: {cell.shown} is under no variable; "
                    "a constant of the objective goes in a row named constant"
                )


def _row_names(sheet: Sheet, layout: Layout) -> list[str]:
    cells = [sheet.at(i, layout.labels) for i in layout.constraints]
    taken, names = set(sheet.names((cell for cell in cells if cell.text), "constraint")), []
    for k, cell in enumerate(cells, 1):
        name = cell.name or f"r{k}"
        while not cell.text and name in taken:
            name += "'"
        names.append(name)
    return names


def _sides(
    sheet: Sheet, layout: Layout, i: int, number: Numerals
) -> tuple[Fraction | None, Fraction | None]:
    cell = sheet.at(i, layout.relations)
    if (kind := relation(cell)) == "strict":
        raise cell.error(f"a linear program has no {cell.text}; use <=, >= or =")
    side = number(sheet.at(i, layout.sides), "the right-hand side")
    if kind == "between":
        return side, number(sheet.at(i, layout.sides + 1), "the upper limit")
    return None if kind == "<=" else side, None if kind == ">=" else side


def _variable(name: str, cells: dict[str, Cell], number: Numerals) -> Variable:
    given = {key: cell for key, cell in cells.items() if cell.text and cell.text not in DASHES}
    kinds = {_kind(key, given[key]) for key in given.keys() & {"integer", "binary", "free", "type"}}
    lower = None if "free" in kinds else ZERO
    if "lower" in given:
        lower = _bound(given["lower"], "+", number)
        if "free" in kinds and lower is not None:
            raise given["lower"].error(f"{name} is marked as free, and has a lower bound too")
    upper = _bound(given["upper"], "-", number) if "upper" in given else None
    if upper is not None and upper < 0 and lower is not None and "lower" not in given:
        raise given["upper"].error("a negative upper bound needs a lower one, such as -inf")
    if "binary" in kinds:
        lower, upper = max(lower or ZERO, ZERO), ONE if upper is None else min(upper, ONE)
    return Variable(name, lower, upper, bool(kinds & {"integer", "binary"}))


def _kind(row: str, cell: Cell) -> str:
    words = meanings(cell)
    if kind := words & {"integer", "binary", "free", "continuous"}:
        return min(kind)
    if row != "type" and words & {"yes", "no"}:
        return row if "yes" in words else ""
    wanted = "integer, binary, free or continuous" if row == "type" else "yes or no"
    raise cell.error(cell.flaw or f"{wanted} is needed, not {cell.shown}")


def _bound(cell: Cell, wrong_sign: str, number: Numerals) -> Fraction | None:
    if not meanings(cell) & {"endless", "free"}:
        return number(cell, "a bound")
    if cell.text.replace("−", "-").startswith(wrong_sign):
        raise cell.error(f"no number satisfies the bound {cell.shown}")
    return None


def _constant(sheet: Sheet, layout: Layout, number: Numerals) -> Fraction:
    if "constant" not in layout.special:
        return ZERO
    line = sheet.lines[layout.special["constant"]]
    if len(line) > 2:
        raise head(line).error("the row of the objective's constant must hold one number")
    return number([*line.values()][-1], "the constant")
