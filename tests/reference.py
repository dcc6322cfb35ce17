"""The slow, obviously right parser that all others are tested against.

It shares no code with them: it tries every rule on every way to cut every span.
"""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, pairwise, product

from pcfgviz import Grammar, Rule, Terminal


class Reference:
    def __init__(self, grammar, words):
        self.words = tuple(words)
        self.goal = (grammar.start, 0, len(words))
        spans = [(i, j) for j in range(len(words) + 1) for i in range(j + 1)]
        candidates = [
            ((rule.lhs, i, j), rule, children)
            for rule in grammar.rules
            for i, j in spans
            for children in self._cuts(rule.rhs, i, j)
        ]
        self.items = set()
        while new := {item for item, _, children in candidates if self.items >= set(children)} - self.items:
            self.items |= new
        self.ways = {item: [] for item in self.items}
        for item, rule, children in candidates:
            if self.items >= set(children):
                self.ways[item].append((rule, children))
        self.accepted = self.goal in self.items
        self.useful = self._below(self.goal) | {self.goal} if self.accepted else set()

    def _cuts(self, rhs, i, j):
        if not rhs:
            yield from [()] * (i == j)
            return
        for inner in combinations_with_replacement(range(i, j + 1), len(rhs) - 1):
            parts = [(symbol, *span) for symbol, span in zip(rhs, pairwise([i, *inner, j]), strict=True)]
            if all(self.words[a:b] == (s.word,) for s, a, b in parts if isinstance(s, Terminal)):
                yield tuple(part for part in parts if not isinstance(part[0], Terminal))

    def _below(self, item):
        found, frontier = set(), {item}
        while frontier := {c for parent in frontier for _, cs in self.ways[parent] for c in cs} - found:
            found |= frontier
        return found

    def count(self, top=None):
        top = top or self.goal
        if top not in self.items:
            return 0
        if any(item in self._below(item) for item in {top, *self._below(top)}):
            return math.inf

        @cache
        def trees(item):
            return sum(math.prod(map(trees, children)) for _, children in self.ways[item])

        return trees(top)

    def top(self, k):
        """The k greatest tree weights of every item, exactly: grow ever taller trees until nothing changes."""
        best = {item: [] for item in self.items}
        while True:
            taller = {
                item: sorted(
                    (
                        rule.weight * math.prod(weights, start=Fraction(1))
                        for rule, children in ways
                        for weights in product(*(best[child] for child in children))
                    ),
                    reverse=True,
                )[:k]
                for item, ways in self.ways.items()
            }
            if taller == best:
                return best
            best = taller

    def inside(self, rounds=400):
        total, settled = self.sums(self.useful, rounds)
        return total.get(self.goal, 0.0), settled

    def sums(self, items, rounds=400):
        """Each item's sum over trees up to a height, and whether taller ones have stopped adding to them."""
        total = dict.fromkeys(items, 0.0)
        for _ in range(rounds):
            taller = {
                item: min(
                    1e60, sum(float(r.weight) * math.prod(total[c] for c in cs) for r, cs in self.ways[item])
                )
                for item in items
            }
            if taller == total:
                return total, max(total.values(), default=0) < 1e60
            total = taller
        return total, False


def total_weight(grammar):
    """Of all sentences together, which is that of the empty one once the words are struck from the rules."""
    rules = [Rule(r.lhs, r.children, r.weight) for r in grammar.rules]
    return Reference(Grammar(rules, grammar.start, weighted=True), []).inside()


def weight_of(tree, grammar):
    """The exact weight of a tree; a KeyError if it uses a rule that the grammar lacks."""
    weights = {(rule.lhs, rule.rhs): rule.weight for rule in grammar.rules}
    rhs = tuple(Terminal(child) if isinstance(child, str) else child.label for child in tree.children)
    below = (weight_of(child, grammar) for child in tree.children if not isinstance(child, str))
    return weights[tree.label, rhs] * math.prod(below)


def is_left_recursive(grammar):
    empty = {item[0] for item in Reference(grammar, []).items}
    starts = {(r.lhs, s) for r in grammar.rules for n, s in enumerate(r.rhs) if empty.issuperset(r.rhs[:n])}
    while longer := {(a, d) for a, b in starts for c, d in starts if b == c} - starts:
        starts |= longer
    return any(a == b for a, b in starts)
