"""A knapsack: a list of items with values and weights, and a capacity somewhere near it."""

import re
from dataclasses import replace

from ...core.errors import InputError
from ...methods.discrete.knapsack.problem import MAX_ITEMS, Knapsack
from .blocks import require_inside, rows_below, without_margin, without_unnamed_totals
from .cells import Cell, Line, Sheet
from .numerals import Numerals, is_numeric
from .words import meanings

_UNIT = re.compile(r"(?:[(\[]|\bin )(?:in )?(\w+)")
_IN_ONE_CELL = re.compile(r"([^:=]{1,40})[:=] *(.+)")


def header_of(sheet: Sheet) -> int:
    """The row with headings for values and for weights, or 0."""
    for i, line in sheet.lines.items():
        words = {word for cell in line.values() for word in meanings(cell)}
        if "value" in words and words & {"weight", "size"}:
            return i
    return 0


def read_knapsack(sheet: Sheet) -> Knapsack:
    header = header_of(sheet) or header_of(sheet := sheet.transposed())
    sheet, label, capacity = _without_capacity(sheet, header)
    headings = sheet.lines[header]
    values = _column(headings, "value")
    weights = _column(headings, "weight") or _column(headings, "size")
    units = [_UNIT.search(cell.text[:200].lower()) for cell in (label, headings[weights])]
    if units[0] and units[1] and units[0][1] != units[1][1]:
        raise label.error(f"the capacity is in {units[0][1]}, and the weights are in {units[1][1]}")
    copies, rows = _column(headings, "copies"), rows_below(sheet, header)
    if len(rows) > MAX_ITEMS + 1:
        raise InputError(f"the table is beyond the limit of {MAX_ITEMS:,} items")
    if not rows:
        raise headings[values].error("no item follows these headings")
    left = min(min(sheet.lines[i]) for i in rows)
    named = [j for j, cell in headings.items() if "item" in meanings(cell)]
    labels = named[0] if named else left if left not in (values, weights, copies) else 0
    require_inside(sheet, rows, [labels, *headings])
    for j, cell in headings.items():
        if j not in (labels, values, weights, copies):
            sheet.leave_out(cell, "a column that is neither the values nor the weights")
    number = Numerals(sheet, [capacity, *(sheet.at(i, j) for i in rows for j in (values, weights))])
    items = without_margin(sheet, labels, rows, [values, weights], number)
    if len(items) == len(rows):
        items = without_unnamed_totals(sheet, labels, rows, [values, weights], number)
    for cell in (capacity, *(sheet.at(i, weights) for i in items)):
        if number(cell, "the capacity" if cell is capacity else "the weight") < 0:
            raise cell.error("a weight or a capacity cannot be negative")
    return Knapsack(
        [number(sheet.at(i, values), "the value") for i in items],
        [number(sheet.at(i, weights)) for i in items],
        number(capacity),
        sheet.names((sheet.at(i, labels) for i in items), "item") if labels else None,
        not copies or _is_binary([sheet.at(i, copies) for i in items]),
    )


def _column(headings: Line, word: str) -> int:
    found = [j for j, cell in headings.items() if word in meanings(cell)]
    if len(found) > 1:
        first, second = (headings[j] for j in found[:2])
        raise second.error(f"{second.shown} and {first.shown} mean the same; keep one of them")
    return found[0] if found else 0


def _is_binary(cells: list[Cell]) -> bool:
    binary = cells[0].text == "1"
    for cell in cells:
        if not (cell.text == "1" if binary else "endless" in meanings(cell)):
            raise cell.error(
                "the number of copies must be 1 for every item, or unlimited for every item; "
                "for other limits, write the problem as a program with a row named upper"
            )
    return binary


def _without_capacity(sheet: Sheet, header: int) -> tuple[Sheet, Cell, Cell]:
    """The capacity stands in its label's cell, beside it, or under it."""
    found: list[tuple[Cell, list[Cell]]] = []
    for i, line in sheet.lines.items():
        for j, cell in line.items():
            if len(found) > 1:
                break
            joined = _IN_ONE_CELL.fullmatch(cell.text)
            if joined and "capacity" in meanings(cell._replace(text=joined[1])):
                found.append((cell, [cell._replace(text=joined[2])]))
            elif "capacity" in meanings(cell):
                after = [c for k, c in line.items() if (k > j or len(line) == 2) and is_numeric(c)]
                below = [other[j] for k, other in sheet.lines.items() if k > i and j in other]
                after = after or [c for k, c in line.items() if k > j and c.text[0].isdigit()]
                found.append((cell, after or (below if i == header else below[:1])))
    if not found:
        raise InputError("the capacity is missing: add a row with the word capacity and the number")
    (label, cells), *others = found
    if others:
        raise others[0][0].error(f"a knapsack has one capacity, and {label.place} names it already")
    if len({cell.text for cell in cells}) != 1:
        raise label.error("one number must follow this, the capacity")
    gone = {cell[:2] for cell in (label, *cells)}
    lines = {
        i: rest
        for i, line in sheet.lines.items()
        if (rest := {j: cell for j, cell in line.items() if cell[:2] not in gone})
    }
    if header_of(rest_of_sheet := replace(sheet, lines=lines)) != header:
        raise label.error("the capacity needs a cell of its own, apart from the headings")
    return rest_of_sheet, label, cells[0]
