"""The best weights that a grammar allows inside and outside each nonterminal, whatever the sentence."""

import heapq

from .grammar import Grammar
from .rule import Rule


def best_inside(grammar: Grammar) -> dict[str, float]:
    """The log weight of each productive nonterminal's best tree, by Knuth's algorithm."""
    best: dict[str, float] = {}
    missing: dict[Rule, int] = {rule: len(set(rule.children)) for rule in grammar.rules}
    agenda = sorted((-rule.log_weight, rule.lhs) for rule, count in missing.items() if not count)
    while agenda:
        cost, symbol = heapq.heappop(agenda)
        if symbol in best:
            continue
        best[symbol] = -cost
        for rule in grammar.rules_with(symbol):
            missing[rule] -= 1
            if not missing[rule]:
                heapq.heappush(
                    agenda, (-rule.log_weight - sum(best[child] for child in rule.children), rule.lhs)
                )
    return best


def best_outside(grammar: Grammar) -> dict[str, float]:
    """The log weight of each nonterminal's best context. One that stands in no tree is left out."""
    inside = best_inside(grammar)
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
