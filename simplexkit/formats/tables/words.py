"""The headings and marks that tables use, in English and German."""

import re
import unicodedata
from functools import lru_cache

from .cells import Cell

RELATIONS = {
    **dict.fromkeys(["<=", "=<", "≤", "≦", "⩽", "le", "leq", "atmost", "höchstens"], "<="),
    **dict.fromkeys([">=", "=>", "≥", "≧", "⩾", "ge", "geq", "atleast", "mindestens"], ">="),
    **dict.fromkeys(["=", "==", "eq"], "="),
    **dict.fromkeys(["between", "zwischen"], "between"),
    **dict.fromkeys(["<", ">", "<>", "!=", "≠"], "strict"),
}
_TOTAL = r"(grand )?totals?|subtotal|sums?|(gesamt|zwischen)?summe|(ins)?gesamt|σ|∑"
_BOUND = r"( (bounds?|limits?))?"
# A heading means one of these if all of it matches, apart from a unit in brackets.
_MEANINGS = {
    "total": _TOTAL,
    "used": rf"{_TOTAL}|lhs|left( hand)? side|used|usage|sumproduct|activity|actual"
    r"|linke seite|verbrauch|verbraucht|genutzt|ist|summenprodukt",
    "label": r"names?|rows?|constraints?|variables?|resources?|subject to|s t|objective( function)?"
    r"|decision variables|bounds|zeile|(neben)?bedingung(en)?|restriktion(en)?|variablen"
    r"|bezeichnung|ressourcen?|zielfunktion",
    "lower": rf"lower{_BOUND}|lb|untere (schranke|grenze)|untergrenze",
    "upper": rf"upper{_BOUND}|ub|obere (schranke|grenze)|obergrenze",
    "integer": r"integers?|int|ganzzahlig(keit)?|ganz",
    "binary": r"binary|bin|bin.{1,2}r",
    "type": r"type|kind|typ|art",
    "free": r"free|unrestricted|urs|frei|beliebig",
    "continuous": r"continuous|cont|real|stetig|reell|kontinuierlich",
    "constant": r"constant|offset|konstante",
    "solution": r"solution( values?)?|values?|decisions?( variables?)?|variables?( values?)?"
    r"|changing cells|quantity|amount|(units|number|quantity) (produced|to make|to produce)"
    r"|l.{1,2}sung|werte?|(produktions)?mengen?|anzahl|(entscheidungs)?variablen",
    "supply": r"(total )?supply|supplies|capacity|available|availability|stock|angebot(smenge)?"
    r"|vorrat|vorr.{1,2}te|(lager)?bestand|kapazit.{1,2}t|aufkommen",
    "demand": r"(total )?demands?|requirements?|required|needs?|bedarf(e|smenge)?|nachfrage",
    "item": r"items?( name)?|names?|objects?|projects?|products?|articles?|gegenstand"
    r"|gegenst.{1,2}nde|objekte?|projekte?|produkte?|artikel|bezeichnung",
    "value": r"values?|profits?|benefits?|utility|worth|npv|werte?|nutzen|nutzwert|gewinn|ertrag",
    "weight": r"weights?|mass|gewichte?|masse",
    "size": r"sizes?|volume|costs?|gr.{2,4}e|volumen|kosten",
    "capacity": r"(knapsack )?capacity|budget|(weight )?limit|max(imum)? weight|traglast"
    r"|(rucksack)?kapazit.{1,2}t|(h.{1,2}chst|maximal)gewicht|max(imales)? gewicht",
    "copies": r"copies|count|quantity|qty|available|stock|anzahl|st.{1,2}ck(zahl)?|menge",
    "endless": r"inf|infinity|infinite|∞|unlimited|unbounded|none|any|unendlich|unbegrenzt"
    r"|unbeschr.{1,2}nkt|keine|beliebig",
    "closed": r"x|m|inf|infinity|∞|no|none|forbidden|closed|nein|verboten|gesperrt",
    "yes": r"yes|y|x|1|true|ja|j|wahr|✓",
    "no": r"no|n|0|false|nein|falsch",
    "corner": r"pay ?offs?( matrix| table)?|game|strateg(y|ies|ien?)|spiel|auszahlung(en|smatrix)?",
    "least": r"(row |zeilen ?)?min(imum|ima)?",
    "most": r"(col(umn)? |spalten ?)?max(imum|ima)?",
}
# These may stand among other words.
_MENTIONS = {
    "max": r"max(imi[sz]e|imiere|imieren|imum)?",
    "min": r"min(imi[sz]e|imiere|imieren|imum)?",
    "game": r"games?|pay ?offs?|players?|(matrix|nullsummen)?spiel|(zeilen|spalten)?spieler(in)?"
    r"|auszahlung(en|smatrix)?",
    "sum": rf"{_MEANINGS['used']}|gesamt\w+|results?|ergebnis(se)?",
}
_WHOLE = {key: re.compile(words) for key, words in _MEANINGS.items()}
_PART = {key: re.compile(rf"(?<!\S)({words})(?!\S)") for key, words in _MENTIONS.items()}
_ANY = re.compile(rf"(?<!\S)({'|'.join([*_MEANINGS.values(), *_MENTIONS.values()])})(?!\S)")
_UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]| in \S+$")
_NO_WORD = re.compile(r"'.*|.{200,}|[-\d.,]{2,}|[^\W\d]+_?\d+", re.S)
_NONE: frozenset[str] = frozenset()
DASHES = ("-", "--", "–", "—", "−")


def meanings(cell: Cell) -> frozenset[str]:
    """What a cell may stand for. After an apostrophe it is a name, and stands for nothing."""
    return _NONE if cell.flaw or _NO_WORD.fullmatch(cell.text) else _meanings(cell.text)


@lru_cache(maxsize=4096)
def _meanings(text: str) -> frozenset[str]:
    text = unicodedata.normalize("NFC", text.lower())
    bare, words = (" ".join(re.findall(r"[\w∞∑✓]+", t)) for t in (_UNIT.sub(" ", text), text))
    if (bare in ("0", "1") and bare != text) or not (_ANY.fullmatch(bare) or _ANY.search(words)):
        return _NONE
    whole = [key for key, pattern in _WHOLE.items() if pattern.fullmatch(bare)]
    return frozenset([*whole, *(key for key, pattern in _PART.items() if pattern.search(words))])


def relation(cell: Cell) -> str:
    """`<=`, `>=`, `=`, "between", "strict", or nothing."""
    if len(cell.text) > 12:
        return ""
    text = cell.text.lower().replace(" ", "")
    # People type '= so that a spreadsheet starts no formula. With 'le they mean a name.
    return RELATIONS.get(text if text[1:].isalpha() else text.removeprefix("'"), "")
