"""Splitting long rules, and joining them again. Trees correspond one to one, and keep their weights."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...graphs import components, is_cyclic
from ..grammar import Grammar
from ..loading import GrammarLike, as_grammar
from ..rule import Rule, Symbol
from .conversion import Change, Conversion, Made, Pass, keeping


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
        return self.like(f"{stem}{number}")

    def primed(self, stem: str) -> str:
        names = (stem.rstrip("'") + "'" * primes for primes in (1, 2, 3))
        return self.like(next((name for name in names if name not in self._taken), stem))

    def like(self, name: str) -> str:
        if name in self._taken:
            return self.numbered(name)
        self._taken.add(name)
        return name


def split_long_rules(grammar: Grammar, way: int = +1) -> Iterator[Change]:
    """A → B C D becomes A → A1 D and A1 → B C. Rules that start alike share their helpers.

    With `way` -1 it becomes A → B A1 and A1 → C D.
    """
    names = FreshNames(grammar.nonterminals + grammar.terminals)
    helpers: dict[tuple[Symbol, ...], str] = {}
    for rule in grammar.rules:
        if len(rule.rhs) > 2:
            pair, made = rule.rhs[::way][:2][::way], []
            for symbol in rule.rhs[::way][2:]:
                if pair not in helpers:
                    helpers[pair] = names.numbered(rule.lhs)
                    helper = Rule(helpers[pair], pair)
                    made.append(Made(helper, keeping(helper)[:-1]))
                pair = (helpers[pair], symbol)[::way]
            top = Rule(rule.lhs, pair, rule.weight)
            made.append(Made(top, (*keeping(top)[:-1], rule)))
            yield Change(
                "A rule may have two symbols at most, so helpers take them in pairs.", (rule,), tuple(made)
            )


def _join_helpers(grammar: Grammar) -> Iterator[Change]:
    def is_helper(symbol: str) -> bool:
        rules, uses = grammar.rules_for(symbol), grammar.rules_with(symbol)
        named = "|<" in symbol or any(
            symbol[:n] in grammar._by_lhs and symbol[n:].isdigit() for n in range(len(symbol))
        )
        shaped = len(rules) == 1 and len(rules[0].rhs) == 2 and rules[0].weight == 1
        return named and shaped and symbol != grammar.start and bool(uses)

    helpers = {lhs: rules[0] for lhs, rules in grammar._by_lhs.items() if is_helper(lhs)}
    inner = {lhs: [child for child in rule.children if child in helpers] for lhs, rule in helpers.items()}
    for group in components(inner, inner.__getitem__):
        for endless in group if is_cyclic(group, inner.__getitem__) else ():
            del helpers[endless]
    for rule in grammar.rules:
        if rule.lhs not in helpers and not helpers.keys().isdisjoint(rule.rhs):
            rhs: list[Symbol] = []
            recipe: list[int | Rule] = []
            pending: list[Symbol | Rule] = [rule, *reversed(rule.rhs)]
            while pending:
                if isinstance(part := pending.pop(), Rule):
                    recipe.append(part)
                elif isinstance(part, str) and part in helpers:
                    pending += [helpers[part], *reversed(helpers[part].rhs)]
                else:
                    recipe += [sum(isinstance(symbol, str) for symbol in rhs)] * isinstance(part, str)
                    rhs.append(part)
            joined = Made(Rule(rule.lhs, tuple(rhs), rule.weight), tuple(recipe), rule.log_weight)
            yield Change("A helper has one rule, so its symbols can take its place.", (rule,), (joined,))
    if helpers:
        yield Change("The helpers are no longer used.", tuple(helpers.values()))


def binarise(grammar: GrammarLike) -> Conversion:
    """Split every rule of more than two symbols. Trees correspond one to one, and keep their weights.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".

    Returns:
        A conversion, with the new `grammar`, its `passes`, and `restore` for its trees.

    Example:
        >>> import pcfgviz as pv
        >>> print(pv.binarise("S -> a b c").grammar)
        S -> S1 'c'
        S1 -> 'a' 'b'
    """
    return Conversion("Binarisation", as_grammar(grammar), {"split long rules": split_long_rules})


def debinarise(grammar: GrammarLike) -> Conversion:
    r"""Put helpers back into the rules that use them: symbols such as VP1 or VP|<A,B> that have one rule, of two.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".

    Returns:
        A conversion, with the new `grammar`, its `passes`, and `restore` for its trees.

    Example:
        >>> import pcfgviz as pv
        >>> print(pv.debinarise("S -> S1 c\nS1 -> a b").grammar)
        S -> 'a' 'b' 'c'
    """
    return Conversion("Debinarisation", as_grammar(grammar), {"join helpers": _join_helpers})


class Binary(NamedTuple):
    grammar: Grammar
    original: dict[Rule, Rule]
    """The user's rule that each rule completes. A helper's rule completes none."""


def binary_form(grammar: Grammar) -> Binary:
    """What CKY runs on: the grammar itself, if it has no long rule."""
    original = {rule: rule for rule in grammar.rules if len(rule.rhs) <= 2}
    if len(original) == len(grammar.rules):
        return Binary(grammar, original)
    split = Pass("split long rules", grammar, split_long_rules(grammar))
    return Binary(split.after, original | {change.added[-1]: change.removed[0] for change in split.changes})
