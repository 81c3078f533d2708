"""The book's index. Bold is kept for terms that are being defined, so each is an entry."""

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

_NAMED = ("theorem", "lemma", "proposition", "corollary", "algorithm")
# A statement is listed if it is known by a name, such as "Farkas's lemma".
_IS_NAME = re.compile(
    r"\b(theorem|lemma|inequality|method|algorithm|criterion|duality|slackness|formulas?|recurrence"
    r"|update|scaling|cancelling|factorisation)\b|^[A-Z][\w-]+ and [A-Z]"
)
_IS_SENTENCE = re.compile(r"\b(is|are|ends|works|solves|of the|for|in|as)\b|,")


class IndexTerms(SphinxTransform):
    default_priority = 800  # Just before Sphinx collects the entries.

    def apply(self, **_: Any) -> None:
        tree, seen = self.document, set()
        if not re.match(r"book/(\d|linear-algebra)", self.env.docname):
            return
        chapter = _spelled(next(tree.findall(nodes.title)))
        for node, term in list(_terms(tree)):
            if (target := nodes.make_id(f"term-{term}")) not in seen:
                seen.add(target)
                node["ids"].append(target)
                tree += addnodes.index(entries=[("single", f"{term}; {chapter}", target, "", None)])


def tidy_index(_app: Any, _page: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """One entry for all spellings of a term, with its chapters in the order of the book.

    Greek letters go among the symbols, since a heading with a capital epsilon looks like an E.
    """
    if "genindexentries" not in context:  # The page that holds its place has the same name.
        return
    listed = [entry for _, entries in context["genindexentries"] for entry in entries]
    known = {term.lower() for term, _ in listed}
    spellings: dict[str, list[str]] = {}
    places: dict[str, dict[str, Any]] = {}
    for term, (_, chapters, _) in listed:
        singular = term.lower().removesuffix("s")
        key = singular if singular in known else term.lower()
        spellings.setdefault(key, []).append(term)
        places[key] = dict(chapters) | places.get(key, {})
    groups: dict[str, list[Any]] = {"Symbols": []}
    for key in sorted(places):
        term = min(spellings[key], key=lambda spelling: (len(spelling), spelling[0].isupper()))
        chapters = sorted(places[key].items(), key=lambda place: _position(place[0]))
        letter = key[0].upper() if "a" <= key[0] <= "z" else "Symbols"
        groups.setdefault(letter, []).append((term, ([], chapters, None)))
    context["genindexentries"] = [group for group in groups.items() if group[1]]


def _position(chapter: str) -> float:
    """The appendix has no number, and comes last."""
    number = chapter.partition(".")[0]
    return int(number) if number.isdigit() else float("inf")


def _terms(tree: Any) -> Iterator[tuple[Any, str]]:
    for strong in list(tree.findall(nodes.strong)):
        strong.replace_self(holder := nodes.inline("", "", strong.deepcopy()))
        yield holder, _spelled(holder)
    for box in tree.findall(lambda node: isinstance(node, nodes.Element) and "realtype" in node):
        title = re.sub(r"^The |, \d{4}$", "", _spelled(box[0]).strip(" ()"))
        title = re.sub(r" of (linear optimization|Ford and Fulkerson)$", "", title)
        if box["realtype"] in _NAMED and _IS_NAME.search(title) and not _IS_SENTENCE.search(title):
            yield box, title


def _spelled(node: Any) -> str:
    text = re.sub(r"\s+", " ", node.astext()).replace(";", ",").strip()
    for command, letter in ((r"\varepsilon", "ε"), (r"\gamma", "γ")):
        text = text.replace(command, letter)
    return text
