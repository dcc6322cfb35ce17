"""The packed forest that every parser fills.

An edge says how an item is built, as a sequence of other items and of the user's rules. Writing out a
derivation's items leaves rules in postfix order, and those spell one tree. So the forest needs to know
nothing about the items of any parser.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from .. import sums
from ..bounds import limits
from ..deduction import ROOT, Item, Step, Weight
from ..errors import Error
from ..grammar import Rule, Tree, assemble
from ..graphs import components, is_cyclic
from ..progress import with_progress
from .ranking import Derivation, Ranking, Way

_SCALE = 1 << 64
_IMPOSSIBLE = 1 << 200


class Forest:
    def __init__(self, steps: Iterable[Step], effort: int | None = None) -> None:
        """`effort` gives up after fewer steps than the limit."""
        self._numbers: dict[Item, int] = {ROOT: 0}
        self._edges: list[dict[tuple[Any, ...], None]] = [{}]
        budget = min(limits.steps, effort or limits.steps)
        for step in with_progress(steps, "steps"):
            budget -= 1 + (
                len(step.rule.rhs) // 4 if step.rule else 0
            )  # a long rule makes a slow, large step
            if budget < 0:
                raise limits.exceeded(
                    "steps",
                    "This parse takes too many steps.",
                    "Try a shorter sentence, or ask only for the best trees, with no algorithm named.",
                )
            if step.action == "abort":
                raise Error(str(step))
            for item, parts in step.edges:
                numbered = [p if isinstance(p, Rule | Weight) else self._number(p) for p in parts]
                self._edges[self._number(item)][tuple(numbered)] = None

    def _number(self, item: Item) -> int:
        number = self._numbers.setdefault(item, len(self._edges))
        if number == len(self._edges):
            self._edges.append({})
        return number

    @property
    def accepted(self) -> bool:
        return bool(self._edges[0])

    def _tails(self, node: int) -> list[int]:
        return [part for parts in self._edges[node] for part in parts if type(part) is int]

    @cached_property
    def _components(self) -> list[tuple[list[int], bool]]:
        """The nodes that some tree uses, children first, each group with whether it is a cycle."""
        return [(group, is_cyclic(group, self._tails)) for group in components([0], self._tails)]

    @cached_property
    def count(self) -> int | float:
        counts: dict[int, int] = {}
        for (node, *_), cyclic in self._components:
            if cyclic:
                return math.inf
            edges = self._edges[node]
            counts[node] = sum(math.prod(counts[p] for p in parts if type(p) is int) for parts in edges)
            if counts[node].bit_length() > limits.steps:
                raise limits.exceeded(
                    "steps", "The count has too many digits.", "See .log_inside for its log."
                )
        return counts[0]

    def _terms(self, node: int) -> list[sums.Term[int]]:
        return [
            (sum(_log(p) for p in parts if type(p) is not int), [p for p in parts if type(p) is int])
            for parts in self._edges[node]
        ]

    @cached_property
    def _inside(self) -> dict[int, float]:
        terms = {node: self._terms(node) for group, _ in self._components for node in group}
        return sums.solve([0], terms.__getitem__)

    @property
    def log_inside(self) -> float:
        return self._inside[0]

    def inside(self, item: Item) -> float:
        return self._inside[self._numbers[item]]

    def outside(self, item: Item) -> float:
        return self._outside[self._numbers[item]]

    @cached_property
    def _outside(self) -> dict[int, float]:
        return sums.contexts(self._terms, self._inside, {0: [(0.0, [])]})

    def expected_counts(self) -> dict[Rule, float]:
        """Of the rules that some tree uses. The sentence's weight must be neither zero nor infinite."""
        counts: defaultdict[Rule, float] = defaultdict(float)
        for node, around in self._outside.items():
            for parts, (log, tails) in zip(self._edges[node], self._terms(node), strict=True):
                share = (
                    sums.log_product([around, log, *map(self._inside.__getitem__, tails)]) - self.log_inside
                )
                for rule in (part for part in parts if isinstance(part, Rule)):
                    counts[rule] += math.exp(share)
        return counts

    @cached_property
    def _items(self) -> list[Any]:
        return list(self._numbers)

    def useful(self) -> list[Item]:
        """The items that stand in some tree, children first."""
        return [self._items[node] for group, _ in self._components for node in group if node]

    def tails(self, item: Item) -> list[list[Any]]:
        """The items of each way to build `item`."""
        return [
            [self._items[p] for p in parts if type(p) is int] for parts in self._edges[self._numbers[item]]
        ]

    @cached_property
    def _ranking(self) -> Ranking:
        ways: dict[int, list[Way]] = {}
        best: dict[Any, tuple[int, float]] = {}
        for group, cyclic in self._components:
            ways.update((node, [_way(parts) for parts in self._edges[node]]) for node in group)
            # Bellman and Ford's rounds: unlike best-first search, they allow weights above one.
            for _ in range(len(group) + 1):
                changed = False
                for node in reversed(group):
                    for order, way in enumerate(ways[node]):
                        if not cyclic or all(tail in best for tail in way.tails):
                            cost = way.cost + sum(best[tail][1] for tail in way.tails)
                            if node not in best or cost < best[node][1]:
                                best[node], changed = (order, cost), True
                if not (cyclic and changed):
                    break
            else:
                raise Error(
                    "No tree is best: a cycle of rules has a weight above 1, so going round it again always "
                    "gives a better tree. Lower its weights, or use grammar.normalised()."
                )
        return Ranking(
            lambda node: enumerate(ways[node]),
            lambda node: Derivation.first(best[node][1], best[node][0], ways[node][best[node][0]]),
            lambda node: best[node][1],
        )

    def derivations(self) -> Iterator[tuple[Tree, set[Item]]]:
        """Each tree, best first, with the items that it is built from."""
        rank = 0
        while self.accepted and self._ranking.has(0, rank):
            parts = list(limits.one_tree(self._ranking.unfold(0, rank)))
            yield tree_of(parts), {self._items[part] for part in parts if type(part) is int}
            rank += 1


def tree_of(parts: list[Any]) -> Tree:
    rules = [part for part in parts if isinstance(part, Rule)]
    trees = assemble(rules)
    if len(trees) != 1 or len(rules) != 1 + sum(len(rule.children) for rule in rules):
        raise Error(
            "The deductions do not spell a tree. Give rule= to each deduction that completes a grammar rule, "
            "and list its antecedents from left to right."
        )
    trees[0].log_probability += sum(part.log for part in parts if isinstance(part, Weight))
    return trees[0]


def _log(part: Rule | Weight) -> float:
    return part.log_weight if isinstance(part, Rule) else part.log


def _way(parts: tuple[Any, ...]) -> Way:
    """Costs are integers, so that equal products tie exactly; a tie goes to the tree with fewer nodes."""
    logs = [_log(part) for part in parts if type(part) is not int]
    cost = sum(_IMPOSSIBLE if log == -math.inf else (round(-log * _SCALE) << 32) + 1 for log in logs)
    return Way(cost, tuple(part for part in parts if type(part) is int), parts)
