"""Earley's sets, indexed so that no rule has to search them."""

import heapq
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from itertools import count

from ..grammar import Grammar, Symbol
from ..grammar.grammar import heights
from .forward import Forward
from .items import Dotted
from .ledger import Ledger
from .recorder import Recorder
from .semiring import BOOLEAN, INSIDE, Semiring
from .step import IMPROVED, KNOWN, NEW, Item, Step

Index = defaultdict[tuple[int, Symbol], list[Dotted]]


class ItemSets:
    """By a set and a symbol: the items read so far that are `waiting` for it, and those that `found_empty` it."""

    def __init__(self, record: Recorder) -> None:
        self.record, self.grammar, self.words = record, record.grammar, record.words
        self.unread: defaultdict[int, deque[Dotted] | _PartsFirst] = defaultdict(deque)
        self.predicted: set[tuple[int, Symbol]] = set()
        self.waiting: Index = defaultdict(list)
        self.found_empty: Index = defaultdict(list)
        self.goals: list[Dotted] = []
        self.size = 0
        self.top = self.grammar.start
        self._ledger = Ledger(record.semiring) if record.semiring else None
        self._forward = (
            Forward(record, self._ledger.values)
            if self._ledger and has_forward_weights(self.grammar, record.semiring)
            else None
        )
        if record.semiring not in (None, BOOLEAN):
            self.unread = defaultdict(lambda: _PartsFirst(self.grammar._cached(heights)))

    def read(self, j: int) -> Iterator[Dotted]:
        """Each item of set j, also those added meanwhile."""
        unread, self.size = self.unread[j], 0
        while unread:
            rule, dot, start, _ = item = unread.popleft()
            self.size += 1
            if dot == len(rule.rhs):
                if start == j:
                    self.found_empty[j, rule.lhs].append(item)
                if (rule.lhs, start, j) == (self.grammar.start, 0, len(self.words)):
                    self.goals.append(item)
            elif isinstance(symbol := rule.rhs[dot], str):
                self.waiting[j, symbol].append(item)
            yield item

    def add(
        self, action: str, item: Dotted, *sources: Item, at: str | None = None, prompted: bool = False
    ) -> Step:
        """A prediction is always new. Like any `prompted` item, it holds nothing of its source."""
        rule, dot, _, end = item
        outcome = KNOWN if dot and item in self.record.found else NEW
        if outcome == NEW:
            self.unread[end].append(item)
        if dot:
            self.record.found.add(item)
        parts = sources if dot and not prompted else ()
        edges = ((item, (*parts, rule) if dot == len(rule.rhs) else parts),)
        step = self.record.step(action, item, sources, rule, outcome=outcome, edges=edges, at=at)
        return self._ledger.add(step, *parts or [self._ledger.semiring.of(rule)]) if self._ledger else step

    def settle(self, j: int) -> Iterator[Step]:
        """With weights, what is left to do once set j has all its items."""
        for equation in self._ledger.settle() if self._ledger else ():
            item, _, value, before, _ = equation
            yield self.record.step("cycle", item, (), None, value, IMPROVED, before, detail=equation)
        if self._forward:
            waiting = [
                item for symbol in self.grammar.nonterminals for item in self.waiting.get((j, symbol), ())
            ]
            yield from self._forward.predicted(j, self.top, waiting)
            yield from self._forward.prefix(list(self.unread[j + 1]))

    def verdict(self) -> Step:
        weights = [self._ledger.values[goal] for goal in self.goals] if self._ledger else []
        return self.record.verdict(self.goals, *weights)


def has_forward_weights(grammar: Grammar, semiring: Semiring | None) -> bool:
    return semiring is INSIDE and grammar.weighted


class _PartsFirst:
    """A set's unread items, in an order that lets each get all its ways before it is used.

    The complete items come first: the shortest, and of one length, children before their unary parents.
    """

    def __init__(self, heights: Mapping[Symbol, int]) -> None:
        self._heights, self._turn = heights, count()
        self._heap: list[tuple[tuple[int, ...], int, Dotted]] = []

    def append(self, item: Dotted) -> None:
        is_phrase = item.finished and item.start < item.end
        rank = (0, -item.start, self._heights.get(item.rule.lhs, 0)) if is_phrase else (1,)
        heapq.heappush(self._heap, (rank, next(self._turn), item))

    def popleft(self) -> Dotted:
        return heapq.heappop(self._heap)[2]

    def __iter__(self) -> Iterator[Dotted]:
        return (item for _, _, item in sorted(self._heap))

    def __len__(self) -> int:
        return len(self._heap)
