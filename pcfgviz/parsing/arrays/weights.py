"""Reading a sentence's sums from the arrays: its total, its constituents' weights, and its rules' expected counts."""

import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property

import numpy as np

from ... import sums
from ...deduction import Span
from ...errors import Error
from ...grammar import Grammar, Rule, Symbol, Words
from .algebra import LOG_SUMS, SUMS, Floats, Ints, true_log
from .passes import Inside, Outside, SumTables, empty_sibling
from .tables import Chart, Selection


def weights_of(grammar: Grammar, words: Words, for_trees: bool) -> "Weights | None":
    """None where arrays do not suit. If `for_trees`, some items that stand in no tree are left out."""
    try:
        tables = grammar._cached(SumTables)
    except Error:
        return None
    selection = Selection(tables.tables, words, for_trees)
    return Weights(tables, selection, words) if words and selection.fits(charts=1) else None


@contextmanager
def _unless_a_digit_is_lost() -> Iterator[None]:
    with suppress(FloatingPointError), np.errstate(all="raise"):
        yield


class Weights:
    def __init__(self, tables: SumTables, selection: Selection, words: Words) -> None:
        self.tables, self.selection, self.words = tables, selection, words

    @cached_property
    def up(self) -> Inside:
        with _unless_a_digit_is_lost():
            return Inside(self.tables, self.selection, SUMS)
        with np.errstate(under="ignore"):
            return Inside(self.tables, self.selection, LOG_SUMS)

    @cached_property
    def _down(self) -> Outside:
        if self.up.algebra is SUMS:
            with _unless_a_digit_is_lost():
                return Outside(self.up)
        with np.errstate(under="ignore"):
            if self.up.algebra is SUMS:
                self.up = Inside(self.tables, self.selection, LOG_SUMS)
            return Outside(self.up)

    @property
    def log_inside(self) -> float:
        return true_log(self.up.log_top + float(self.up.shifts[-1]))

    def _log_in(self, chart: Chart, item: tuple[Symbol, int, int]) -> float:
        symbol, i, j = item
        number = self.tables.tables.numbers.get(symbol)
        if (
            number is None
            or not self.tables.is_own[number]
            or (column := self.selection.columns.item(number)) < 0
        ):
            return -math.inf
        value: float = chart.rows[j - i].item(i, column)
        return value if self.up.algebra is LOG_SUMS else math.log(value) if value else -math.inf

    def _shift(self, item: tuple[Symbol, int, int]) -> float:
        return float(self.up.shifts.item(item[2]) - self.up.shifts.item(item[1]))

    def inside(self, item: tuple[Symbol, int, int]) -> float:
        return true_log(self._log_in(self.up.chart, item) + self._shift(item))

    def outside(self, item: tuple[Symbol, int, int]) -> float:
        """Nothing, for an item that is not in the chart: it has no trees to be around."""
        down = self._down
        if self._log_in(self.up.chart, item) == -math.inf:
            return -math.inf
        rest = self._shift((item[0], 0, len(self.words))) - self._shift(item)
        return true_log(self._log_in(down.chart, item) + down.log_unit + rest)

    def likely(self, least: float) -> list[Span]:
        """The constituents with a posterior above `least`."""
        outside, algebra = self._down.chart.cells, self.up.algebra
        with np.errstate(under="ignore"):
            posteriors = algebra.times(outside, self.up.chart.cells)
        return self._spans(*np.nonzero(posteriors > algebra.of_logs(np.log(np.array(least)))))

    def useful(self) -> list[Span]:
        """The constituents that stand in some tree, children first."""
        outside, zero = self._down.chart.cells, self.up.algebra.zero
        chosen = (outside > zero) & (self.up.chart.cells > zero)
        cells, columns = np.nonzero(chosen)
        height = np.zeros(len(self.tables.is_own), np.intp)
        height[self.tables.chains.order] = np.arange(len(self.tables.chains.order))
        order = np.lexsort((height[self.selection.symbols[columns]], cells))
        return self._spans(cells[order], columns[order])

    def heaviest(self, most: int) -> list[Span]:
        """The `most` constituents of each cell that have the greatest inside weights."""
        zero = self.up.algebra.zero
        values: Floats = np.where(self.tables.is_own[self.selection.symbols], self.up.chart.cells, zero)
        if values.shape[1] > most:
            np.put_along_axis(values, np.argpartition(-values, most, axis=1)[:, most:], zero, axis=1)
        return self._spans(*np.nonzero(values > zero))

    def _spans(self, cells: Ints, columns: Ints) -> list[Span]:
        n, numbers = len(self.words), self.selection.symbols[columns]
        spans = [(i, i + length) for length in range(1, n + 1) for i in range(n - length + 1)]
        own, symbols = self.tables.is_own[numbers], self.tables.tables.symbols
        pairs = zip(cells[own].tolist(), numbers[own].tolist(), strict=True)
        return [Span(symbols[number], *spans[cell]) for cell, number in pairs]

    def expected_counts(self) -> dict[Rule, float]:
        """Of the rules that some tree uses. The sentence's weight must be neither zero nor infinite."""
        down, tables = self._down, self.tables.tables
        used = np.flatnonzero(down.binary_uses > -np.inf).tolist()
        logs = [
            *zip(map(tables.binary_rules.__getitem__, used), down.binary_uses[used].tolist(), strict=True)
        ]
        for i, word in enumerate(self.words):
            for tag, rule in tables.lexicon.get(word, {}).items():
                if (column := self.selection.columns.item(tag)) >= 0:
                    logs.append((rule, down.word_uses.item(i, column)))
        around_empty: defaultdict[str, list[sums.Term[str]]] = defaultdict(list)
        for number in np.flatnonzero(down.unary_uses > -np.inf).tolist():
            rule, place = tables.unary_rules[number]
            if (log := true_log(down.unary_uses.item(number))) > -math.inf:
                logs.append((rule, log))
                for symbol in empty_sibling(rule, place):
                    around_empty[symbol].append((log - self.tables.empty[symbol], []))
        if around_empty:
            empty = self.tables.empty
            around = sums.contexts(self.tables.empty_terms.__getitem__, empty, around_empty)
            for rule in tables.vanishing:
                parts = [around[rule.lhs], rule.log_weight, *map(empty.__getitem__, rule.children)]
                logs.append((rule, sums.log_product(parts)))
        counts: dict[Rule, float] = {}
        for rule, log in logs:
            if own := tables.original.get(rule):
                counts[own] = counts.get(own, 0.0) + math.exp(log)
        return counts
