"""CKY's chart in a semiring other than Viterbi's, where no item is final just because it is best."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..grammar import Rule, Symbol
from ..grammar.grammar import heights
from ..graphs import components, grouped
from .cells import Cells, Empty, is_phrase
from .items import Span
from .ledger import Ledger
from .recorder import Recorder
from .semiring import INSIDE
from .step import IMPROVED, NEW, Step
from .weight import Weight


class Use(NamedTuple):
    parent: Span | Empty
    rule: Rule
    siblings: tuple[Span | Empty, ...]


class SummedCells(Cells):
    def __init__(self, record: Recorder, shows_queue: bool = False) -> None:
        super().__init__(record, shows_queue)
        self._ledger = Ledger(record.semiring or INSIDE)
        self._heights = self.grammar._cached(heights)
        self._ways: defaultdict[Span | Empty, list[tuple[Rule, tuple[Span | Empty, ...]]]] = defaultdict(list)

    def _rank(self, symbol: Symbol, weight: Weight) -> float:
        """Children first, so that an item has all its ways before a unary rule builds on it."""
        return self._heights.get(symbol, -1)

    def add(self, action: str, item: Span | Empty, rule: Rule, *children: Span | Empty) -> Step:
        phrases = tuple(filter(is_phrase, children))
        step = self.record.step(action, item, children, rule, edges=self._edges(item, rule, phrases))
        step = self._ledger.add(step, self._ledger.semiring.of(rule), *phrases)
        self._cell_of(item)[item.symbol] = self._ledger.values[item]
        self._ways[item].append((rule, children))
        if step.outcome == NEW:
            self.backpointers[item] = step
            self._enqueue(item.symbol, self._ledger.values[item])
        return step

    def close_cycles(self) -> Iterator[Step]:
        for equation in self._ledger.settle():
            item, _, value, before, _ = equation
            assert isinstance(item, Span | Empty)
            self._cell_of(item)[item.symbol] = value
            line = "cycle" if isinstance(item, Span) else "empty"
            yield self.record.step("cycle", item, (), None, value, IMPROVED, before, detail=equation, at=line)

    def from_the_top(self) -> Iterator[list[Span | Empty]]:
        """Each cell's items, parents first. The symbols that are empty come last."""
        cells = grouped((item[1:], item) for item in self._ways)
        for span in sorted(cells, key=lambda span: (span[0] - span[1], span[0]) if span else (0, 0)):
            yield sorted(cells[span], key=lambda item: -self._heights.get(item.symbol, -1))

    def uses_in_trees(self, goal: Span | Empty) -> defaultdict[Span | Empty, list[Use]]:
        def children_of(item: Span | Empty) -> list[Span | Empty]:
            return [child for _, children in self._ways[item] for child in children if is_phrase(child)]

        parents = [item for group in components([goal], children_of) for item in group]
        return grouped(
            (child, Use(parent, rule, children[:place] + children[place + 1 :]))
            for parent in reversed(parents)
            for rule, children in self._ways[parent]
            for place, child in enumerate(children)
        )
