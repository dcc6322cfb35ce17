"""Facts about a set of rules, each found in time about linear in its size."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from heapq import heapify, heappop, heappush

from ..graphs import components, grouped, is_cyclic
from .rule import Rule, Symbol, Terminal


def by_child(rules: Iterable[Rule]) -> dict[Symbol, list[Rule]]:
    return dict(grouped((symbol, rule) for rule in rules for symbol in dict.fromkeys(rule.rhs)))


def usable(
    rules: Sequence[Rule], parents: Mapping[Symbol, Sequence[Rule]], words: Iterable[str] | None = None
) -> list[Rule]:
    """The rules that derive some string of `words` (None: any words). `parents` is `by_child(rules)`."""
    found = [rule for rule in rules if not rule.rhs]
    terminals = (s for s in parents if isinstance(s, Terminal)) if words is None else map(Terminal, words)
    pending: list[Symbol] = list(dict.fromkeys([*terminals, *(rule.lhs for rule in found)]))
    known = set(pending)
    missing: dict[Rule, int] = {}
    for symbol in pending:
        for rule in parents.get(symbol, ()):
            missing[rule] = left = (missing.get(rule) or len(set(rule.rhs))) - 1
            if not left:
                found.append(rule)
                if rule.lhs not in known:
                    known.add(rule.lhs)
                    pending.append(rule.lhs)
    return found


def reachable(rules: Iterable[Rule], start: str) -> set[str]:
    children = grouped((rule.lhs, child) for rule in rules for child in rule.children)
    return {symbol for component in components([start], children.__getitem__) for symbol in component}


def cycles(rules: Iterable[Rule], nullable: Collection[str]) -> list[list[str]]:
    """Groups of nonterminals that derive themselves and nothing else, so that trees can grow for ever."""
    alone = only_children(rules, nullable)
    follow = alone.__getitem__
    return [group for group in components(list(alone), follow) if is_cyclic(group, follow)]


def left_recursive(rules: Iterable[Rule], nullable: Collection[str]) -> list[list[str]]:
    """Groups of nonterminals that can begin with one another, or one that can begin with itself."""
    corners: defaultdict[str, list[str]] = defaultdict(list)
    for rule in rules:
        for symbol in rule.rhs:
            if isinstance(symbol, str):
                corners[rule.lhs].append(symbol)
            if symbol not in nullable:
                break
    follow = corners.__getitem__
    return [group for group in components(list(corners), follow) if is_cyclic(group, follow)]


def shortest_rules(rules: Sequence[Rule]) -> dict[str, tuple[float, Rule]]:
    """For each nonterminal, the fewest words that it derives, and the first rule on the way (Knuth, 1977)."""
    shortest: dict[str, tuple[float, Rule]] = {}
    parents = grouped((child, number) for number, rule in enumerate(rules) for child in set(rule.children))
    ready: list[tuple[float, int]] = [
        (len(rule.rhs), number) for number, rule in enumerate(rules) if not rule.children
    ]
    heapify(ready)
    while ready:
        length, number = heappop(ready)
        if (symbol := rules[number].lhs) not in shortest:
            shortest[symbol] = length, rules[number]
            for other in parents[symbol]:
                if all(child in shortest for child in rules[other].children):
                    heappush(ready, (fewest_words(rules[other].rhs, shortest), other))
    return shortest


def fewest_words(symbols: Iterable[Symbol], shortest: Mapping[str, tuple[float, Rule]]) -> float:
    """Infinite if one of them derives nothing."""
    return sum(shortest.get(symbol, (math.inf,))[0] if isinstance(symbol, str) else 1 for symbol in symbols)


def only_children(rules: Iterable[Rule], nullable: Collection[str]) -> defaultdict[str, list[str]]:
    """For each nonterminal, the children that can cover all of its words."""
    alone: defaultdict[str, list[str]] = defaultdict(list)
    for rule in rules:
        solid = [symbol for symbol in rule.rhs if symbol not in nullable]
        if len(solid) <= 1:
            alone[rule.lhs] += [symbol for symbol in solid or rule.rhs if isinstance(symbol, str)]
    return alone
