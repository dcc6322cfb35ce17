"""The text while it is being read. What is quoted is masked, so that no guess can reach into it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ....errors import Error, error_at

MASK = "[\ud800-\udfff]{2}"
"""Two surrogates, which no tidied text holds."""
SYMBOL = re.compile(rf"{MASK}|[^\s\ud800-\udfff]+")
NAME = rf"(?:{MASK}|[^\W\d](?:[\w'’′]|-(?![-–>→]))*+)"
ARROW = r"(?:[-–—−]{1,6}[>→]|::=|[→⟶➔➝\uf0e0\uf0ae])"  # U+F0xx: arrows of Office's symbol fonts
DOUBLE_ARROW = r"(?<![\"<=])(?<!\s')(?:={1,6}>|[⇒⟹⇾⇨↦⭢➜➞➛►]|- >|:: =)"
WEIGHT = r"\[\s*[-+−–]?[.,]?\d[^\[\]]*\]"
FEATURES = r"\w\[\s*(?:[-+][A-Za-z]|[\w-]+\s*=)"
HAS_FEATURES = (
    "this is a feature grammar, which is not context-free as written. "
    "Remove the features, or spell them into the names: NP_sg, NP_pl."
)
EMPTY = frozenset({"ε", "ϵ", "λ", "ɛ", "𝜀", "𝜖", "eps", "epsilon"})
CLOSE = 2.0
"""Readings whose costs differ by less than this are a close call."""
SURE = 2 * CLOSE
"""A cost that loses with no warning, but may still be offered when a sentence is rejected."""


class Masked(NamedTuple):
    """`kind` is "quoted" or "word" for a terminal, and "name" for a nonterminal."""

    kind: str
    text: str
    typed: str
    head: bool = False


class Piece(NamedTuple):
    """A rule from line `number`; later, one alternative, which stands after so many `bars` on its line."""

    number: int
    lhs: str
    body: str
    lead: str = ""
    """What stood before the rule: a label or a weight."""
    comment: str = ""
    separator: str = ""
    """What parted it from another rule on its line."""
    weight: str | None = None
    bars: int = 0

    def saying(self, body: str) -> "Piece":
        return self if body == self.body else Piece(self.number, self.lhs, body, *self[3:])


class Option(NamedTuple):
    """One way to take the text. `says` ends the phrase "It is read with ..."."""

    cost: float
    pieces: list[Piece]
    says: str = ""
    notation: str = ""
    instead: str = ""
    """What the usual option does here, where that one says nothing."""
    on_request: bool = False
    """Such a reading may be named in a warning, but is never taken."""


@dataclass
class Sheet:
    lines: list[str]
    notation: str | None = None
    """The one that the user named."""
    is_bnf: bool = False
    pieces: list[Piece] = field(default_factory=list)
    start: Piece | None = None
    declared: set[str] = field(default_factory=set)
    """The symbols in sets like Σ = {a, b} around the rules."""
    sentences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    masks: dict[str, Masked] = field(default_factory=dict)
    helpers: set[str] = field(default_factory=set)
    _known: dict[tuple[str, str, str, bool], str] = field(default_factory=dict)

    def mask(self, kind: str, text: str, typed: str | None = None, head: bool = False) -> str:
        if not (mask := self._known.get(key := (kind, text, typed or text, head))):
            high, low = divmod(len(self.masks), 2048)
            mask = self._known[key] = chr(0xD800 + high) + chr(0xD800 + low)
            self.masks[mask] = Masked(*key)
        return mask

    def text(self, symbol: str) -> str:
        return self.masks[symbol].text if symbol in self.masks else symbol

    def typed(self, text: str) -> str:
        return re.sub(MASK, lambda found: self.masks[found[0]].typed, text)

    def is_quoted(self, symbol: str) -> bool:
        return symbol in self.masks and self.masks[symbol].kind == "quoted"

    def line_of(self, piece: Piece, symbol: str) -> int:
        return piece.number + piece.body.count("\n", 0, max(0, piece.body.find(symbol)))

    def error(self, piece: Piece, symbol: str, problem: str) -> Error:
        """Points at `symbol`, or for "" at what opens the alternative."""
        number = min(self.line_of(piece, symbol), len(self.lines))
        line = self.lines[number - 1]
        marks = [found.start() for found in re.finditer(rf"{ARROW}|[|∣]", line)]
        after = marks[min(piece.bars, len(marks) - 1)] if marks and number == piece.number else 0
        typed = self.typed(symbol)
        alone = symbol and re.compile(rf"(?<!\S){re.escape(typed)}(?!\S)").search(line, after + 1)
        places = (alone.start() if alone else -1, line.find(typed, after + bool(symbol)), line.find(typed), 0)
        return error_at(number, line, next(place for place in places if place >= 0), problem)


def holds(text: str, characters: str) -> bool:
    """A hundred times as quick as a pattern, so it goes first where a whole grammar is searched."""
    return any(character in text for character in characters)


def has_arrow(text: str) -> bool:
    return holds(text, ">=→⟶➔➝\uf0e0\uf0ae") and bool(re.search(ARROW, text))


def names_in(pieces: Iterable[Piece]) -> dict[str, None]:
    return dict.fromkeys(piece.lhs for piece in pieces)


def rewritten(pieces: list[Piece], bodies: dict[Piece, str]) -> list[Piece]:
    return [piece.saying(bodies.get(piece, piece.body)) for piece in pieces]


def all_text(pieces: Iterable[Piece]) -> str:
    """For finding a habit's cue at one look."""
    return " | ".join(piece.body for piece in pieces)


def alternatives(pieces: Iterable[Piece]) -> Iterator[Piece]:
    for piece in pieces:
        if "\n" not in piece.body:
            number, lhs, body, lead = piece[:4]
            yield from [
                Piece(number, lhs, each, lead, "", "", None, n) for n, each in enumerate(body.split("|"))
            ]
            continue
        number, bars = piece.number, piece.bars
        for body in piece.body.split("|"):
            if breaks := body.count("\n", 0, len(body) - len(body.lstrip())) * bool(body.strip()):
                number, bars, body = number + breaks, 0, body.lstrip()
            yield Piece(number, piece.lhs, body, piece.lead, bars=bars)
            number, bars = (number + body.count("\n"), 0) if "\n" in body else (number, bars + 1)
