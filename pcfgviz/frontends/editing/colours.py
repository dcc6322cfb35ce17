"""A grammar's text in coloured pieces. The grammar as it was read says what each symbol is."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...grammar import Grammar
from ...grammar.notations.typed.sheet import ARROW, DOUBLE_ARROW, WEIGHT

MOST_LINES, _LONGEST_LINE, _LONGEST_NAME = 2_000, 2_000, 60
_ARROW = re.compile(rf"{ARROW}|{DOUBLE_ARROW}|\\(?:long)?(?:to|rightarrow)\b")
_WEIGHT = re.compile(rf"{WEIGHT}|[({{]?\d*[.,/]?\d+(?:e-?\d+)?%?[)}}]?(?![\w'])")
_QUOTED = re.compile(r"""'([^']+)'|"([^"]+)"|[‘’]([^‘’]+)’|[“”„]([^“”]+)[“”]|`([^`]+)`""")
_BRACKETED = re.compile(r"<([^<>]+)>|⟨([^⟨⟩]+)⟩")
_NAME = re.compile(r"\\[a-zA-Z]+|\w+")


class Piece(NamedTuple):
    text: str
    kind: str = ""
    """One of terminal, nonterminal, weight and comment, or none."""
    symbol: str = ""


def coloured(lines: list[str], grammar: Grammar) -> list[list[Piece]]:
    """Each line's pieces, which spell it exactly."""
    lexer = _Lexer(grammar)
    left_out = {
        int(found[1]) - 1 for note in grammar._notes if (found := re.match(r"Line (\d+):.*left out", note))
    }
    has_arrows = grammar.notation in ("slides", "compact", "nltk")
    first = next((n for n, line in enumerate(lines) if has_arrows and _ARROW.search(line)), 0)
    return [
        [Piece(line, "comment")] if n < first or n in left_out else list(lexer.pieces(line))
        for n, line in enumerate(lines[:MOST_LINES])
    ]


class _Lexer:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.words, self.names = set(grammar.terminals), set(grammar.nonterminals)
        sizes = {len(symbol) for symbol in self.words | self.names}
        self.lengths = sorted((size for size in sizes if size <= _LONGEST_NAME), reverse=True)
        self.is_prolog = grammar.notation in ("dcg", "prolog")

    def pieces(self, line: str) -> Iterator[Piece]:
        at, has_passed_arrow, in_list = 0, False, False
        while at < min(len(line), _LONGEST_LINE):
            # A word may be spelt like an arrow, but not the first one of a line.
            if not has_passed_arrow and (arrow := _ARROW.match(line, at)):
                found, has_passed_arrow = [Piece(arrow[0])], True
            else:
                found = self.next(line, at, in_list)
            if self.is_prolog and line[at] in "[]":
                in_list = line[at] == "["
            yield from found
            at += sum(len(piece.text) for piece in found)
        if line[at:]:
            yield Piece(line[at:])

    def next(self, line: str, at: int, in_list: bool) -> list[Piece]:
        rest = line[at:]
        if space := re.match(r"\s+|\|(?!\S)", rest):
            return [Piece(space[0])]
        if rest[0] in "#%" and rest[0] not in self.words and not rest.startswith(("%start", "%hide")):
            return [Piece(rest, "comment")]
        if (whole := rest.split()[0]) in self.words or whole in self.names:
            return [self.symbol(whole, in_list)]
        if (quoted := _QUOTED.match(rest)) and (word := quoted[quoted.lastindex or 0]) in self.words:
            return [Piece(quoted[0], "terminal", word)]
        if (name := _BRACKETED.match(rest)) and (symbol := self.bracketed(name[name.lastindex or 0])):
            return [Piece(name[0], "nonterminal", symbol)]
        if self.grammar.weighted and (weight := _WEIGHT.match(rest)):
            return [Piece(weight[0], "weight")]
        return self.glued(rest, in_list)

    def bracketed(self, name: str) -> str | None:
        return next((each for each in (name, "_".join(name.split())) if each in self.names), None)

    def glued(self, rest: str, in_list: bool) -> list[Piece]:
        """Symbols with no space between them. A run of letters is coloured only if it is all symbols."""
        run = name[0] if (name := _NAME.match(rest)) else rest[0]
        found, at = [], 0
        while at < len(run):
            texts = (rest[at : at + length] for length in self.lengths)
            if not (text := next((t for t in texts if t in self.words or t in self.names), None)):
                return [Piece(run)]
            found.append(self.symbol(text, in_list))
            at += len(text)
        return found

    def symbol(self, text: str, in_list: bool) -> Piece:
        is_word = text in self.words and (in_list or text not in self.names)
        return Piece(text, "terminal" if is_word else "nonterminal", text)
