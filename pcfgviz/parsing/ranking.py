"""Lazy k-best derivations: algorithm 3 of Huang and Chiang (2005), without recursion.

It also works through cycles, because the successors of a derivation only ever ask for the successors
of its own proper parts.
"""

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, NamedTuple


class Way(NamedTuple):
    """One way to build a node: its own cost, its nodes, and its nodes and rules in postfix order."""

    cost: float
    tails: tuple[Any, ...]
    parts: tuple[Any, ...]


class Derivation(NamedTuple):
    """A way, with a rank for each of its tails. `order` breaks ties the same on every run."""

    cost: float
    order: int
    ranks: tuple[int, ...]
    way: Way

    @staticmethod
    def first(cost: float, order: int, way: Way) -> "Derivation":
        return Derivation(cost, order, (0,) * len(way.tails), way)


class Ranking:
    """`ways(node)` gives a node's ways, each with its order; `best(node)` its cheapest; `cost(node)` that cost."""

    def __init__(
        self,
        ways: Callable[[Any], Iterable[tuple[int, Way]]],
        best: Callable[[Any], Derivation],
        cost: Callable[[Any], float],
    ) -> None:
        self._ways, self._best, self._cost = ways, best, cost
        self._found: dict[Hashable, list[Derivation]] = {}
        self._candidates: dict[Hashable, list[Derivation]] = {}
        self._exhausted: set[Hashable] = set()

    def _derivations(self, node: Hashable) -> list[Derivation]:
        if node not in self._found:
            self._found[node] = [self._best(node)]
        return self._found[node]

    def has(self, node: Hashable, rank: int) -> bool:
        """Whether `node` has a derivation of this rank, counted from 0."""
        while len(self._derivations(node)) <= rank and node not in self._exhausted:
            self._find_next(node)
        return rank < len(self._derivations(node))

    def _find_next(self, wanted: Hashable) -> None:
        pending = [wanted]
        while pending:
            node = pending[-1]
            last = self._derivations(node)[-1]
            tails, ranks = last.way.tails, last.ranks
            # Raising no rank to the left of a raised one reaches each combination just once.
            free = range(max((i for i, rank in enumerate(ranks) if rank), default=0), len(ranks))
            short = (tails[i] for i in free if len(self._derivations(tails[i])) == ranks[i] + 1)
            if (needed := next((tail for tail in short if tail not in self._exhausted), None)) is not None:
                pending.append(needed)
                continue
            if (candidates := self._candidates.get(node)) is None:
                candidates = self._candidates[node] = [
                    Derivation.first(way.cost + sum(map(self._cost, way.tails)), order, way)
                    for order, way in self._ways(node)
                    if order != last.order
                ]
                heapq.heapify(candidates)
            for i in free:
                if len(below := self._found[tails[i]]) > ranks[i] + 1:
                    cost = last.cost + (below[ranks[i] + 1].cost - below[ranks[i]].cost)
                    raised = (*ranks[:i], ranks[i] + 1, *ranks[i + 1 :])
                    heapq.heappush(candidates, Derivation(cost, last.order, raised, last.way))
            if candidates:
                self._found[node].append(heapq.heappop(candidates))
            else:
                self._exhausted.add(node)
            pending.pop()

    def unfold(self, node: Hashable, rank: int) -> Iterator[Any]:
        """Every node and rule of a derivation, the rules in postfix order."""
        pending: list[tuple[Any, int | None]] = [(node, rank)]
        while pending:
            part, part_rank = pending.pop()
            yield part
            if part_rank is not None:
                derivation = self._derivations(part)[part_rank]
                tails, ranks = list(derivation.way.tails), list(derivation.ranks)
                for inner in reversed(derivation.way.parts):
                    is_node = bool(tails) and inner is tails[-1]
                    pending.append((tails.pop(), ranks.pop()) if is_node else (inner, None))
