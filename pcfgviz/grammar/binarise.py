"""Splitting long rules. Trees correspond one to one, and keep their weights."""

from collections.abc import Iterable
from dataclasses import dataclass

from .grammar import Grammar
from .rule import Rule, Symbol


class FreshNames:
    """Names for new nonterminals that clash with no symbol of the grammar."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)
        self._last: dict[str, int] = {}

    def numbered(self, stem: str) -> str:
        number = self._last.get(stem, 0) + 1
        while f"{stem}{number}" in self._taken:
            number += 1
        self._last[stem] = number
        self._taken.add(f"{stem}{number}")
        return f"{stem}{number}"


@dataclass(frozen=True)
class Binarised:
    grammar: Grammar
    original: dict[Rule, Rule]
    """The user's rule that each rule completes. A helper's rule completes none."""


def binarise(grammar: Grammar) -> Binarised:
    """A → B C D becomes A → A1 D and A1 → B C. Rules that start alike share their helpers."""
    if all(len(rule.rhs) <= 2 for rule in grammar.rules):
        return Binarised(grammar, {rule: rule for rule in grammar.rules})
    names = FreshNames(grammar.nonterminals + grammar.terminals)
    helpers: dict[tuple[Symbol, ...], Rule] = {}
    original: dict[Rule, Rule] = {}
    for rule in grammar.rules:
        pair = rule.rhs[:2]
        for symbol in rule.rhs[2:]:
            if pair not in helpers:
                helpers[pair] = Rule(names.numbered(rule.lhs), pair)
            pair = (helpers[pair].lhs, symbol)
        original[rule if len(rule.rhs) <= 2 else Rule(rule.lhs, pair, rule.weight)] = rule
    return Binarised(
        Grammar([*original, *helpers.values()], grammar.start, weighted=grammar.weighted), original
    )
