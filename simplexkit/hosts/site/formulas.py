"""A formula in running text stays on one line with the brackets and punctuation that touch it."""

import re
from typing import Any

from docutils import nodes

_OPENING, _CLOSING = re.compile(r"[(“]+\Z"), re.compile(r"[.,;:!?)”]+|-(?:th|st)\b")


def keep_punctuation(_app: Any, tree: Any, _name: str) -> None:
    """A browser may break the line on either side of what MathJax has set."""
    for formula in list(tree.findall(nodes.math)):
        parent = formula.parent
        at = parent.index(formula)
        before, after = _text(parent, at - 1), _text(parent, at + 1)
        opening, closing = _OPENING.search(before), _CLOSING.match(after)
        if opening or closing:
            parent[at] = whole = nodes.inline(classes=["sk-unbroken"])
            if opening:
                parent[at - 1] = nodes.Text(before[: opening.start()])
                whole += nodes.Text(opening[0])
            whole += formula
            if closing:
                parent[at + 1] = nodes.Text(after[closing.end() :])
                whole += nodes.Text(closing[0])


def _text(parent: Any, at: int) -> str:
    return str(parent[at]) if 0 <= at < len(parent) and isinstance(parent[at], nodes.Text) else ""
