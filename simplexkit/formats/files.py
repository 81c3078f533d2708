"""Models from files and streams, whatever their format, and models as files."""

import gc
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from gzip import GzipFile, compress
from io import BytesIO
from pathlib import PurePath
from typing import TYPE_CHECKING, BinaryIO
from warnings import warn

from ..core.errors import InputError, InputWarning
from ..core.model import Model
from .encodings import decode
from .solvers.cplex import read_lp
from .solvers.draft import Draft
from .solvers.mps import read_mps
from .solvers.portable import MARK, restored
from .solvers.writing import write_lp, write_mps
from .typed import parse

if TYPE_CHECKING:
    from .tables import Problem

MAX_BYTES = 200_000_000
WRITERS = {".mps": write_mps, ".qps": write_mps, ".lp": write_lp}
_GZIP = b"\x1f\x8b"
_TABLES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
_WORKBOOKS = (b"PK\3\4", b"PK\5\6", b"\xd0\xcf\x11\xe0")
_NUMBER_CELL = re.compile(r'[,;\t|][ "=$€£(−+-]{0,5}[0-9][0-9./]{0,40}[ "%€)]{0,5}(?:[,;\t|]|$)')
_TYPED = re.compile(r"[\w)] ?[<>≤≥]=? ?[\w(-]|\w \+ \w|\t\+\t")
_MPS = re.compile(r"^ROWS[ \t]*$", re.M | re.I)
_END = re.compile(r"^[ \t]*end[ \t]*(?:\\.*)?$", re.M | re.I)


def read(path: str | os.PathLike[str]) -> Model:
    """The model in a file: typed text, MPS, QPS, LP, CSV or xlsx, gzipped or not."""
    return model_of(read_problem(path))


def read_problem(path: str | os.PathLike[str], sheet: str | None = None) -> "Problem":
    """As `read`, but a table's problem keeps its kind. Errors name the file."""
    try:
        with open(path, "rb") as file:
            if os.fstat(file.fileno()).st_size > MAX_BYTES:
                raise _too_long("")
            data = b"".join(chunks(file))
        return load_problem(data, os.fspath(path), sheet)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: {error.strerror}") from None
    except InputError as error:
        error.args = (f"{os.fspath(path)}: {error}",)
        raise


def chunks(stream: BinaryIO | GzipFile) -> Iterator[bytes]:
    """A stream's bytes, as long as they keep to the limit."""
    size = 0
    while chunk := stream.read(1 << 20):
        if (size := size + len(chunk)) > MAX_BYTES:
            raise _too_long("")
        yield chunk


def load(data: bytes, name: str = "") -> Model:
    """The model in a file's bytes. The content decides the format, and the name is a hint."""
    return model_of(load_problem(data, name))


def load_problem(data: bytes, name: str = "", sheet: str | None = None) -> "Problem":
    data, suffix = unzipped(data), suffix_of(name)
    if suffix in _TABLES or data.startswith(_WORKBOOKS) or sheet is not None:
        return _table(data, name, sheet)
    text = decode(data)
    if suffix in WRITERS or not _may_be_table(text):
        return from_text(text, name)
    try:
        return _table(data, name, sheet)
    except InputError as as_table:
        try:
            return from_text(text, name)
        except InputError as as_text:
            raise (as_text if _TYPED.search(text[:1000]) else as_table) from None


def model_of(problem: "Problem") -> Model:
    return problem if isinstance(problem, Model) else problem.model()


def _may_be_table(text: str) -> bool:
    """Whether one of the first lines has a number in a cell of its own, in no solver's format."""
    lines = text[:1_000_000].splitlines()[:1000]
    if any(_MPS.match(line) or _END.match(line) for line in lines):
        return False
    return len(lines) > 1 and any(map(_NUMBER_CELL.search, lines))


def _table(data: bytes, name: str, sheet: str | None) -> "Problem":
    from .tables import read_table

    return read_table(data, name, sheet=sheet)


@contextmanager
def _no_collections() -> Iterator[None]:
    """Reading makes no cycles, and searching a growing model for them is slower than linear."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_no_collections()
def from_text(text: str, name: str = "") -> Model:
    suffix = suffix_of(name)
    if suffix in (".mps", ".qps") or _MPS.search(text := _with_line_feeds(text)):
        return _finished(read_mps(text), text)
    if suffix != ".lp" and not _END.search(text):
        return parse(text)
    try:
        return _finished(read_lp(text), text)
    except InputError as strict:
        # Typed text is allowed an End too, and students call its files .lp.
        try:
            model = parse(text)
        except InputError as typed:
            raise (strict if suffix == ".lp" or text.startswith("\\ ") else typed) from None
        if suffix == ".lp":
            warn(f"read as typed text, since as CPLEX LP: {strict}", InputWarning, stacklevel=2)
        return model


def written(problem: "Problem", name: str) -> tuple[bytes, list[str]]:
    """The content of a file of that name, and what its reader should be told."""
    notes: list[str] = []
    if (suffix := suffix_of(name)) == ".csv":
        from .tables import write_table

        text = "\ufeff" + write_table(problem)  # Without the mark, Excel assumes a code page.
    elif suffix in WRITERS:
        text, notes = WRITERS[suffix](model_of(problem))
    else:
        raise InputError(
            f"{name}: the name must end in one of {', '.join(WRITERS)}, .csv, or that and .gz"
        )
    data = text.encode(errors="replace")
    return compress(data, mtime=0) if name.lower().endswith(".gz") else data, notes


def suffix_of(name: str) -> str:
    return PurePath(name.lower().removesuffix(".gz")).suffix


def unzipped(data: bytes) -> bytes:
    if not data.startswith(_GZIP):
        return data
    try:
        with GzipFile(fileobj=BytesIO(data)) as stream:
            return b"".join(chunks(stream))
    except InputError:
        raise _too_long(" once it is unzipped") from None
    except (OSError, EOFError, zlib.error):
        raise InputError("this gzip file is damaged or cut off") from None


def _finished(draft: Draft, text: str) -> Model:
    model = draft.model()
    if MARK in text:
        model = restored(model, _with_line_feeds(text))
    for warning in draft.warnings:
        warn(warning, InputWarning, stacklevel=2)
    return model


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _too_long(when: str) -> InputError:
    return InputError(f"the input is beyond the limit of {MAX_BYTES:,} bytes{when}")
