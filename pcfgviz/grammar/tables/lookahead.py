"""FIRST and FOLLOW (Aho, Lam, Sethi and Ullman, section 4.4.2).

Each rule says that some sets include others. Those are applied in rounds, until a round adds nothing.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from heapq import heappop, heappush
from typing import NamedTuple

from ...graphs import grouped
from ..grammar import Grammar
from ..rule import Rule, Symbol, Terminal

END = Terminal("")
"""The look-ahead after the last word. No word is empty, so it clashes with none."""

Name = tuple[str, Symbol]
"""Such as ("FIRST", "NP")."""


class Inclusion(NamedTuple):
    """`target` includes `source`, by `rule`, in which the `skipped` symbols can be empty."""

    target: Name
    source: Name
    rule: Rule | None = None
    skipped: tuple[Symbol, ...] = ()


class Addition(NamedTuple):
    inclusion: Inclusion
    words: Set[Terminal]
    round: int


def inclusions_of_first(grammar: Grammar) -> Iterator[Inclusion]:
    for rule in grammar.rules:
        for at, symbol in enumerate(rule.rhs):
            yield Inclusion(("FIRST", rule.lhs), ("FIRST", symbol), rule, rule.rhs[:at])
            if symbol not in grammar.nullable:
                break


def inclusions_of_follow(grammar: Grammar) -> Iterator[Inclusion]:
    yield Inclusion(("FOLLOW", grammar.start), ("FIRST", END))
    for rule in grammar.rules:
        for at, symbol in enumerate(rule.rhs):
            if isinstance(symbol, Terminal):
                continue
            for later in range(at + 1, len(rule.rhs)):
                yield Inclusion(
                    ("FOLLOW", symbol), ("FIRST", rule.rhs[later]), rule, rule.rhs[at + 1 : later]
                )
                if rule.rhs[later] not in grammar.nullable:
                    break
            else:
                yield Inclusion(("FOLLOW", symbol), ("FOLLOW", rule.lhs), rule, rule.rhs[at + 1 :])


def to_fixed_point(inclusions: list[Inclusion], sets: defaultdict[Name, set[Terminal]]) -> Iterator[Addition]:
    """A round passes over an inclusion whose source has not grown, since that could add nothing."""
    readers = grouped((inclusion.source, number) for number, inclusion in enumerate(inclusions))
    pending, waiting = [(1, number) for number in range(len(inclusions))], set(range(len(inclusions)))
    while pending:
        turn, number = heappop(pending)
        waiting.remove(number)
        inclusion = inclusions[number]
        if new := sets[inclusion.source] - sets[inclusion.target]:
            sets[inclusion.target] |= new
            yield Addition(inclusion, new, turn)
            for reader in readers[inclusion.target]:
                if reader not in waiting:
                    waiting.add(reader)
                    heappush(pending, (turn + (reader <= number), reader))


class Lookahead:
    """The sets hold words and END. Whether a symbol can be empty is in the grammar's `nullable`."""

    def __init__(self, grammar: Grammar) -> None:
        self.nullable = grammar.nullable
        self.words = [*map(Terminal, grammar.terminals), END]
        self.sets: defaultdict[Name, set[Terminal]] = defaultdict(
            set, {("FIRST", w): {w} for w in self.words}
        )
        self.making = {
            "FIRST": list(to_fixed_point(list(inclusions_of_first(grammar)), self.sets)),
            "FOLLOW": list(to_fixed_point(list(inclusions_of_follow(grammar)), self.sets)),
        }

    def first(self, symbols: Iterable[Symbol], then: Set[Terminal] = frozenset()) -> frozenset[Terminal]:
        """The words that can begin `symbols`; with those of `then`, if the symbols can all be empty."""
        words: frozenset[Terminal] = frozenset()
        for symbol in symbols:
            words |= self.sets["FIRST", symbol]
            if symbol not in self.nullable:
                return words
        return words | then

    def follow(self, symbol: str) -> Set[Terminal]:
        return self.sets["FOLLOW", symbol]

    def members(self, kind: str, symbol: str) -> list[str]:
        """FIRST or FOLLOW as it is written, with ε."""
        return self.spelt(self.sets[kind, symbol]) + ["ε"] * (kind == "FIRST" and symbol in self.nullable)

    def spelt(self, words: Set[Terminal]) -> list[str]:
        """In the grammar's order."""
        return [name_of(word) for word in self.words if word in words]


def ahead_at(words: Sequence[str], at: int) -> Terminal:
    """An empty word, which a list may hold, must not pass for the end."""
    return Terminal(words[at] or " ") if at < len(words) else END


def name_of(symbol: Symbol) -> str:
    """A word that is spelt like the end or like nothing keeps its quotes."""
    if symbol == END:
        return "$"
    return repr(symbol.word) if isinstance(symbol, Terminal) and symbol.word in ("$", "ε") else str(symbol)


def in_prose(symbol: Symbol) -> str:
    """Without quotes, a word such as a comma or "the" would be read as part of the sentence."""
    return f'"{symbol}"' if isinstance(symbol, Terminal) and symbol != END else name_of(symbol)
