"""The LP format of CPLEX, which most solvers read and write."""

import re
from fractions import Fraction
from typing import NamedTuple

from ...core.errors import InputError
from ...core.numbers import ONE, ZERO
from ...core.standard import fresh
from .draft import Draft, Numbers

_SECTIONS = {
    "max": r"max(?:imi[sz]e|imum)?",
    "min": r"min(?:imi[sz]e|imum)?",
    "rows": r"subject[ \t]+to:?|such[ \t]+that:?|s\.t\.|st\.?",
    "bounds": r"bounds?",
    "binary": r"binary|binaries|bin",
    "refused": r"semi-continuous|semis?|sos|(?:lazy|general)[ \t]+constraints|user[ \t]+cuts",
    "integer": r"generals?|gen|integers?",
    "end": r"end",
}
_KEYWORD = "|".join(f"(?P<{kind}>{words})" for kind, words in _SECTIONS.items())
_NAME = r"[^\s+\-*^<>=:\[\]\\]"
_INDEX = r"\[[^\s\[\]*^]{1,255}+\]"  # Gurobi writes names such as x[1,2].
_TOKEN = re.compile(
    rf"^[ \t]*(?:{_KEYWORD})(?!{_NAME}|{_INDEX}|[ \t]*[:<>=*^])"
    r"|(?P<skip>\\[^\n]*|[^\S\n]+|\n)"
    rf"|(?P<label>{_NAME}{{1,255}}+(?:{_INDEX})*+)[ \t]*:"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?)"
    r"|(?P<relation>[<>]=?|=[<>=]?)|(?P<sign>[+-])|(?P<symbol>[*^\[\]/:])"
    rf"|(?P<name>{_NAME}+(?:{_INDEX})*)",
    re.I | re.M | re.A,
)
_BLOCK_COMMENT = re.compile(r"\\\*(?:(?!\\\*).)*?\*\\|\\[^\n]*", re.S)
_RELATION_OR_BREAK = re.compile(r"[<>=\n]")
_INFINITY = ("inf", "infinity")
KEYWORDS = re.compile(rf"{_KEYWORD}|free|subject|such|lazy|user|inf.*|nan.*", re.I)


class _Token(NamedTuple):
    kind: str
    text: str
    at: int


def read_lp(text: str) -> Draft:
    return _Reader(_BLOCK_COMMENT.sub(lambda m: re.sub(r"[^\n]", " ", m[0]), text)).read()


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.draft, self.numbers, self.at = text, Draft(), Numbers(), 0
        self.tokens = [
            _Token(kind, match[kind], match.start(kind))
            for match in _TOKEN.finditer(text)
            if (kind := match.lastgroup or "skip") != "skip"
        ]
        self.tokens += [_Token("nothing", "", len(text.rstrip()))] * 3
        self.labels = {token.text for token in self.tokens if token.kind == "label"}

    @property
    def next(self) -> _Token:
        return self.tokens[self.at]

    def take(self, kind: str, wanted: str, text: str = "") -> _Token:
        if (token := self.tokens[self.at]).kind != kind or (text and token.text != text):
            found = repr(token.text[:40]) if token.text else "the end of the file"
            raise InputError(f"expected {wanted}, and found {found}")
        self.at += 1
        return token

    def skip(self, kind: str, text: str = "") -> str:
        """Take the next token if it is of this kind, and give its text."""
        token = self.tokens[self.at]
        fits = token.kind == kind and (not text or token.text.lower() == text)
        self.at += fits
        return token.text * fits

    def read(self) -> Draft:
        try:
            self.objective()
            while (section := self.next.kind) != "end":
                if section not in _SECTIONS or section in ("max", "min"):
                    self.take("end", "+, -, a section such as Subject To, or End")
                title = self.skip(section)
                while self.next.kind not in (*_SECTIONS, "nothing"):
                    if section == "refused":
                        raise InputError(f"the section {title} is not supported")
                    {"rows": self.row, "bounds": self.bound}.get(section, self.whole)(section)
            self.at += 1
            self.take("nothing", "nothing after End")
        except InputError as error:
            at = self.next.at
            line, column = self.text.count("\n", 0, at) + 1, at - self.text.rfind("\n", 0, at)
            raise InputError(error.cause, line, column) from None
        draft = self.draft
        for name, j in draft.columns.items():
            if j not in draft.lower and (draft.upper.get(j) or 0) < 0:
                draft.warnings.append(f"{name} keeps its lower bound 0, above its upper bound")
        return draft

    def objective(self) -> None:
        self.draft.sense = "max" if self.next.kind == "max" else "min"
        self.take(self.draft.sense, "Maximize or Minimize")
        self.skip("symbol", ":")
        self.skip("label")
        self.draft.costs, self.draft.constant = self.sum(quadratic=True)
        if self.next.kind == "label":
            raise InputError("Subject To is missing, or this is a second objective; keep one")

    def sign(self) -> int:
        sign = 1
        while found := self.skip("sign"):
            sign *= -1 if found == "-" else 1
        return sign

    def factor(self) -> tuple[Fraction, bool]:
        """A signed number, and whether any digits were written."""
        negative = self.sign() < 0
        digits = self.next.text if self.next.kind == "number" else ""
        value = self.numbers["-" * negative + (digits or "1")]
        self.at += bool(digits)
        return value, bool(digits)

    def variable(self) -> int:
        return self.draft.column(self.take("name", "a variable").text)

    def sum(self, quadratic: bool = False) -> tuple[dict[int, Fraction], Fraction]:
        terms: dict[int, Fraction] = {}
        constant, more = ZERO, self.next.kind in ("sign", "number", "name", "symbol")
        while more:
            a, written = self.factor()
            if self.next.text == "[" and not written:
                if not quadratic:
                    raise InputError("quadratic rows are not supported")
                self.bracket(a)
            elif written and not self.skip("symbol", "*") and self.next.kind != "name":
                constant += a
            else:
                j = self.variable()
                terms[j] = terms[j] + a if j in terms else a
            more = self.next.kind == "sign"
        return terms, constant

    def bracket(self, sign: Fraction) -> None:
        self.at += 1
        first = True
        while not self.skip("symbol", "]"):
            if not first and self.next.kind != "sign":
                self.take("sign", "+, - or ]")
            (a, _), i, first = self.factor(), self.variable(), False
            if self.skip("symbol", "^"):
                self.take("number", "the exponent 2", "2")
                j = i
            else:
                self.take("symbol", "^2 or *", "*")
                j = self.variable()
            self.draft.products.append((i, j, sign * a / 2))
        self.take("symbol", "/ 2 after the quadratic terms", "/")
        self.take("number", "/ 2 after the quadratic terms", "2")

    def limit(self) -> Fraction:
        sign = "-" * (self.sign() < 0)
        if self.next.text.lower() in _INFINITY:
            return self.numbers.limit(sign + self.skip("name"))
        return self.numbers[sign + self.take("number", "a number").text]

    def relation(self) -> str:
        text = self.take("relation", "+, -, <=, >= or =").text
        return "<" if "<" in text else ">" if ">" in text else "="

    def leading(self) -> list[tuple[str, Fraction]]:
        """The `3 <=` of `3 <= x`, turned round."""
        at = self.at
        while self.tokens[at].kind == "sign":
            at += 1
        token, after = self.tokens[at : at + 2]
        if after.kind != "relation" or not (
            token.kind == "number" or token.text.lower() in _INFINITY
        ):
            return []
        if self.tokens[at + 2].kind != "name" and not self.second_relation(at + 2):
            return []
        value = self.limit()
        return [({"<": ">", ">": "<"}.get(self.relation(), "="), value)]

    def second_relation(self, at: int) -> bool:
        """Whether a variable comes next, and not just the right-hand side of `0 >= 2`."""
        while self.tokens[at].kind == "sign":
            at += 1
        number, after = self.tokens[at : at + 2]
        same_line = "\n" not in self.text[number.at : after.at]
        return number.kind == "name" or (after.kind == "name" and same_line)

    def row(self, section: str) -> None:
        draft = self.draft
        if self.next.kind == "label" and self.next.text in draft.terms:
            raise InputError(f"there is already a row named {self.next.text}")
        name = self.skip("label") or fresh(f"r{len(draft.terms) + 1}", self.labels)
        sides = self.leading()
        terms, constant = self.sum()
        draft.terms[name] = {j: a.as_integer_ratio() for j, a in terms.items()}
        if not sides or self.next.kind == "relation":
            sides.append((self.relation(), self.limit()))
            self.require_end_of_row()
        if len(sides) == 2 and {relation for relation, _ in sides} != {"<", ">"}:
            raise InputError(f"the range {name} needs one lower and one upper limit")
        lower, upper = ([v - constant for r, v in sides if r != other] for other in "<>")
        draft.limits[name] = (lower[0] if lower else None, upper[0] if upper else None)

    def require_end_of_row(self) -> None:
        """The y of `x <= 2 + y` would otherwise begin the next line's row."""
        last, token = self.tokens[self.at - 1], self.next
        if token.kind not in ("sign", "number", "name") or "\n" in self.text[last.at : token.at]:
            return
        if self.text.startswith("->", token.at):
            raise InputError("indicator constraints are not supported")
        stop = _RELATION_OR_BREAK.search(self.text, token.at)
        if not stop or stop[0] == "\n":
            raise InputError("only a number may stand on the right of a row")

    def bound(self, section: str) -> None:
        sides, j = self.leading(), self.variable()
        if not sides and self.skip("name", "free"):
            self.draft.lower[j] = self.draft.upper[j] = None
        elif not sides or self.next.kind == "relation":
            sides.append((self.relation(), self.limit()))
        for relation, value in sides:
            self.draft.lower |= {j: value} if relation != "<" else {}
            self.draft.upper |= {j: value} if relation != ">" else {}

    def whole(self, section: str) -> None:
        self.draft.integer.add(j := self.variable())
        if section == "binary":
            lower, upper = self.draft.lower.get(j), self.draft.upper.get(j)
            self.draft.lower[j] = ZERO if lower is None else max(lower, ZERO)
            self.draft.upper[j] = ONE if upper is None else min(upper, ONE)
