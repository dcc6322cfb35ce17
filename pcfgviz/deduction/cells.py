"""CKY's chart: each cell's symbols, with their best weights and backpointers."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from ..errors import Error
from ..grammar import Grammar, Rule, Symbol, weight_text
from ..grammar.transforms.binarise import binary_form
from .items import Span
from .recorder import Recorder
from .step import KEPT, Edge, Step, judge
from .weight import Weight

Cell = dict[Symbol, Weight]


class Empty(NamedTuple):
    """`symbol` derives no words; that holds at every position alike."""

    symbol: Symbol

    def __str__(self) -> str:
        return f"[{self.symbol}, ε]"


class Look(NamedTuple):
    """The cells that a step looks at (the one being filled, then its sources) and what they hold."""

    cells: tuple[tuple[int, int], ...]
    symbols: tuple[tuple[Symbol, ...], ...]


def is_phrase(item: Span | Empty) -> bool:
    return isinstance(item.symbol, str)


class Cells:
    """`grammar` is the binarised one. `empty` is one more cell, for the symbols that derive no words."""

    def __init__(self, record: Recorder, shows_queue: bool = False) -> None:
        self.record, self._shows_queue = record, shows_queue
        self.grammar, self._original = record.grammar._cached(binary_form)
        self.cells: defaultdict[tuple[int, int], Cell] = defaultdict(dict)
        self.empty: Cell = {}
        self.backpointers: dict[Span | Empty, Step] = {}
        self.settled: set[Symbol] = set()
        self._by_children = self.grammar._cached(_index_binary_rules)
        self._queue: list[tuple[float, int, Symbol]] = []
        self._turn = count()

    def _cell_of(self, item: Span | Empty) -> Cell:
        return self.cells[item.start, item.end] if isinstance(item, Span) else self.empty

    def weight_of(self, item: Span | Empty) -> Weight:
        return self._cell_of(item)[item.symbol]

    @property
    def goal(self) -> Span | Empty | None:
        """The start symbol over the whole sentence, if it was found."""
        start, n = self.grammar.start, len(self.record.words)
        goal = Span(start, 0, n) if n else Empty(start)
        return goal if start in self._cell_of(goal) else None

    def look(self, cell: tuple[int, int], *sources: tuple[int, int]) -> Look:
        held = (tuple(s for s in self.cells[each] if isinstance(s, str)) for each in sources or [cell])
        return Look((cell, *sources), tuple(held))

    def rules_joining(self, i: int, m: int, j: int) -> list[Rule]:
        """Every A → B C with B in [i, m] and C in [m, j]."""
        right = self.cells[m, j]
        return [
            rule
            for first in self.cells[i, m]
            if (by_second := self._by_children.get(first))
            for second in (right if len(right) < len(by_second) else by_second)
            if second in right
            for rule in by_second.get(second, ())
        ]

    def add(self, action: str, item: Span | Empty, rule: Rule, *children: Span | Empty) -> Step:
        """Keep `item` if it is new or better, with a backpointer to how it was made."""
        phrases, cell = tuple(filter(is_phrase, children)), self._cell_of(item)
        weight = Weight.product(Weight.of(rule), *map(self.weight_of, phrases))
        outcome = judge(weight, rival := cell.get(item.symbol))
        edges = self._edges(item, rule, phrases)
        step = self.record.step(action, item, children, rule, weight, outcome, rival, edges)
        if outcome in KEPT:
            if item.symbol in self.settled:
                raise _too_heavy(rule)
            cell[item.symbol], self.backpointers[item] = weight, step
            self._enqueue(item.symbol, weight)
        return step

    def _edges(self, item: Span | Empty, rule: Rule, phrases: tuple[Span | Empty, ...]) -> tuple[Edge, ...]:
        return ((item, (*phrases, self._original[rule]) if rule in self._original else phrases),)

    def _rank(self, symbol: Symbol, weight: Weight) -> float:
        return -weight.log

    def _enqueue(self, symbol: Symbol, weight: Weight) -> None:
        heapq.heappush(self._queue, (self._rank(symbol, weight), next(self._turn), symbol))

    def close_cycles(self) -> Iterator[Step]:
        """Going round a cycle never makes a tree better, so there is nothing to do."""
        return iter(())

    def dequeued(self, item: Span | Empty) -> Iterator[Step]:
        if self._shows_queue and is_phrase(item):
            line = "closure" if isinstance(item, Span) else "empty"
            yield self.record.step("dequeue", item, weight=self.weight_of(item), at=line)

    def best_first(self, cell: Cell) -> Iterator[Symbol]:
        """Each symbol once, also those added meanwhile. When one comes, its weight is `settled`."""
        self._queue = sorted(
            (self._rank(symbol, weight), next(self._turn), symbol) for symbol, weight in cell.items()
        )
        while self._queue:
            if (symbol := heapq.heappop(self._queue)[2]) not in self.settled:
                self.settled.add(symbol)
                yield symbol
        self.settled.clear()


def _too_heavy(rule: Rule) -> Error:
    cause = f"its weight is {weight_text(rule.weight)}" if rule.weight > 1 else "it uses a weight above 1"
    return Error(
        f"CKY cannot use {rule}: {cause}, and closing a cell best first is right only if unary and "
        'empty rules weigh at most 1. Use grammar.normalised(), or algorithm="earley".'
    )


def _index_binary_rules(grammar: Grammar) -> dict[Symbol, dict[Symbol, list[Rule]]]:
    index: dict[Symbol, dict[Symbol, list[Rule]]] = {}
    for rule in grammar.rules:
        if len(rule.rhs) == 2:
            index.setdefault(rule.rhs[0], {}).setdefault(rule.rhs[1], []).append(rule)
    return index
