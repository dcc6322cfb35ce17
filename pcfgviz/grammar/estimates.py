"""The best weights that a grammar allows inside and outside each nonterminal, whatever the sentence."""

import heapq
from collections.abc import Callable, Sequence
from operator import attrgetter

from .analysis import by_child
from .grammar import Grammar
from .rule import Rule


def best_inside(
    rules: Sequence[Rule], log_weight: Callable[[Rule], float] = attrgetter("log_weight")
) -> dict[str, tuple[float, Rule]]:
    """The log weight and the top rule of each productive nonterminal's best tree, by Knuth's algorithm."""
    best: dict[str, tuple[float, Rule]] = {}
    parents, places = by_child(rules), {rule: place for place, rule in enumerate(rules)}
    missing = [len(set(rule.children)) for rule in rules]
    agenda = sorted((-log_weight(rule), place) for place, rule in enumerate(rules) if not missing[place])
    while agenda:
        cost, place = heapq.heappop(agenda)
        if (symbol := rules[place].lhs) in best:
            continue
        best[symbol] = -cost, rules[place]
        for rule in parents.get(symbol, ()):
            missing[place := places[rule]] -= 1
            if not missing[place]:
                heapq.heappush(
                    agenda, (-log_weight(rule) - sum(best[child][0] for child in rule.children), place)
                )
    return best


def best_outside(grammar: Grammar) -> dict[str, float]:
    """The log weight of each nonterminal's best context. One that stands in no tree is left out."""
    inside = {symbol: log for symbol, (log, _) in best_inside(grammar.rules).items()}
    best: dict[str, float] = {}
    agenda = [(0.0, grammar.start)]
    while agenda:
        cost, symbol = heapq.heappop(agenda)
        if symbol in best:
            continue
        best[symbol] = -cost
        for rule in grammar.rules_for(symbol):
            children = rule.children
            for place, child in enumerate(children):
                siblings = children[:place] + children[place + 1 :]
                if child not in best and all(sibling in inside for sibling in siblings):
                    heapq.heappush(agenda, (cost - rule.log_weight - sum(inside[s] for s in siblings), child))
    return best
