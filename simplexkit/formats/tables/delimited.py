"""A sheet from text with commas, semicolons or tabs between its cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ...core.errors import InputError
from .cells import MAX_CELLS, MAX_TEXT, Cell, Line, Sheet, filled, too_many_cells
from .numerals import is_numeric
from .words import relation

DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([^\w"\r\n])"?[,;\t ]*(?:\r\n?|\n)', re.I)


def read_delimited(text: str) -> Sheet:
    text = text.lstrip("\ufeff")
    if "\0" in text:
        raise InputError("this is not a text file; save the table as CSV or xlsx")
    if max(map(text.count, DELIMITERS)) + max(map(text.count, "\r\n")) > MAX_CELLS:
        raise too_many_cells()
    if declared := _DECLARED.match(text):
        # A spreadsheet does not show this line, so it does not count as a row.
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = max(DELIMITERS, key=lambda delimiter: _merit(text, delimiter))
    if text.count(delimiter) > MAX_CELLS:
        raise too_many_cells()
    sheet, row = Sheet({}, delimiter=delimiter), 0
    try:
        for row, fields in enumerate(_records(text, delimiter, strict=True), 1):
            cells = (filled(Cell(row, k, entry)) for k, entry in enumerate(fields, 1) if entry)
            line: Line = {cell.column: cell for cell in cells if cell}
            if line:
                sheet.lines[row], sheet.widths[row] = line, len(fields)
    except csv.Error as error:
        cause = "a quotation mark is not closed, or text follows the closing one"
        if "limit" in str(error):
            cause = f"a cell is beyond the limit of {MAX_TEXT:,} characters, or {cause}"
        elif delimiter not in text:
            cause += "; save the table with commas, semicolons or tabs between its cells"
        raise InputError(cause, row + 1) from None
    return sheet


def _records(text: str, delimiter: str, strict: bool) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ", strict=strict)


def _merit(text: str, delimiter: str) -> int:
    """How many numbers and relations the delimiter sets free in the first rows."""
    count = 0
    if delimiter not in text:
        return -1
    with suppress(csv.Error):
        for fields in islice(filter(any, _records(text, delimiter, strict=False)), 100):
            cells = [Cell(1, 1, entry.strip()) for entry in islice(filter(None, fields), 50)]
            count += sum(is_numeric(c) or bool(relation(c)) for c in cells) * (len(fields) > 1)
    return count
