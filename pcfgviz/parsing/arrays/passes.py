"""The inside pass and the outside pass, in plain numbers or in logs."""

import numpy as np

from ... import sums
from ...bounds import limits
from ...grammar import Grammar, Rule
from ...grammar.mass import log_totals
from ...graphs import grouped
from ...progress import with_progress
from .algebra import LOG_OF_INFINITY, LOG_OF_ZERO, Algebra, Floats
from .closure import Closure
from .joining import joiners
from .tables import Chart, Selection, Tables


def bounded(log: float) -> float:
    return min(max(log, LOG_OF_ZERO), LOG_OF_INFINITY)


class SumTables:
    """What sums need beside `Tables`. A child that is empty weighs all its empty trees together."""

    def __init__(self, grammar: Grammar) -> None:
        self.tables = tables = grammar._cached(Tables)
        self.empty_terms = grouped((rule.lhs, (rule.log_weight, rule.children)) for rule in tables.vanishing)
        self.empty = dict.fromkeys(self.empty_terms, -np.inf) | log_totals(tables.vanishing, limits.steps)
        self.unary_weights = np.array(
            [
                bounded(
                    sums.log_product([rule.log_weight, *(self.empty[s] for s in empty_sibling(rule, place))])
                )
                for rule, place in tables.unary_rules
            ]
        )
        parents, children, _, _, sources = (column.tolist() for column in tables.unary)
        self.chains = Closure(zip(parents, children, self.unary_weights[sources].tolist(), strict=True))
        own = set(grammar.nonterminals)
        self.is_own = np.array([symbol in own for symbol in tables.symbols])
        """False for words, and for the helpers that binarising made."""


def empty_sibling(rule: Rule, place: int) -> list[str]:
    return [str(symbol) for n, symbol in enumerate(rule.rhs) if n != place]


class Inside:
    """Each word's weights are divided by their greatest, so that plain numbers last for hundreds of words.

    An item from i to j has lost the factor whose log is `shifts[j] - shifts[i]`.
    """

    def __init__(self, tables: SumTables, selection: Selection, algebra: Algebra) -> None:
        self.tables, self.selection, self.algebra = tables, selection, algebra
        self.chart = Chart(selection, algebra.zero)
        logs = np.full(self.chart.rows[1].shape, -np.inf)
        for i, seeds in enumerate(selection.seeds):
            for column, weight in seeds:
                logs[i, column] = weight
        greatest = logs.max(axis=1, initial=-np.inf)
        greatest[greatest < LOG_OF_ZERO / 2] = 0
        self.shifts: Floats = np.concatenate([[0], np.cumsum(greatest)])
        self.seeds = algebra.of_logs(logs - greatest[:, None])

        self.chart.rows[1][:] = self.seeds
        for stage in tables.chains.on(selection.columns, algebra):
            stage.add(self.chart.rows[1], self.chart.rows[1])
        self.groups = joiners(selection, self.chart, algebra)
        chains = tables.chains.on(selection.wide_columns, algebra)
        for length in with_progress(range(2, len(logs) + 1), "lengths"):
            cells = self.chart.rows[length]
            for rules in self.groups:
                rules.join(length, cells)
            for stage in chains:
                stage.add(cells, cells)
        self.start = int(selection.columns[tables.tables.numbers[tables.tables.grammar.start]])
        self.log_top = (
            float(algebra.to_logs(self.chart.rows[-1][0])[self.start]) if self.start >= 0 else -np.inf
        )


class Outside:
    """The same steps backwards. The top is divided by the sentence's weight, so inside times outside is a posterior.

    `binary_uses` and `unary_uses` are the logs of the expected counts of the tables' rules, and `word_uses` of
    each word's tags.
    """

    def __init__(self, inside: Inside) -> None:
        selection, algebra, tables = inside.selection, inside.algebra, inside.tables
        self.inside, self.chart = inside, Chart(selection, algebra.zero)
        self.log_unit = inside.log_top if abs(inside.log_top) < LOG_OF_INFINITY / 2 else 0.0
        if inside.start >= 0:
            self.chart.rows[-1][0, inside.start] = algebra.of_logs(np.array(-self.log_unit))
        uses = [np.full(len(group.rules.parent), algebra.zero) for group in inside.groups]
        chains = tables.chains.on(selection.wide_columns, algebra, backwards=True)
        for length in with_progress(range(len(selection.seeds), 1, -1), "lengths"):
            for stage in chains:
                stage.add(self.chart.rows[length], self.chart.rows[length])
            for group, own in zip(inside.groups, uses, strict=True):
                group.hand_down(length, self.chart, own)
        for stage in tables.chains.on(selection.columns, algebra, backwards=True):
            stage.add(self.chart.rows[1], self.chart.rows[1])

        self.binary_uses = np.full(len(tables.tables.binary_rules), -np.inf)
        for group, own in zip(inside.groups, uses, strict=True):
            self.binary_uses[group.rules.source] = algebra.to_logs(own)
        unary = selection.unary
        pairs = algebra.times(self.chart.cells.take(unary.parent, 1), inside.chart.cells.take(unary.left, 1))
        self.unary_uses = np.full(len(tables.unary_weights), -np.inf)
        self.unary_uses[unary.source] = (
            algebra.to_logs(algebra.plus.reduce(pairs)) + tables.unary_weights[unary.source]
        )
        self.word_uses = algebra.to_logs(algebra.times(self.chart.rows[1], inside.seeds))
