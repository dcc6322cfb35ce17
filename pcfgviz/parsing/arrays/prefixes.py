"""The total weight of all sentences that begin with some words (Jelinek and Lafferty, 1991; Stolcke, 1995).

A symbol's forward weight at a fencepost sums over the ways to get from the start symbol down to it, with the
words so far on its left, and anything at all on its right. A prefix weighs what its last word's forward weight does.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from ... import sums
from ...bounds import limits
from ...errors import Error
from ...grammar import Grammar, Rule, Terminal, Words
from ...grammar.mass import log_totals
from ...progress import with_progress
from .algebra import LOG_OF_ZERO, LOG_SUMS, true_log
from .closure import Closure, Link
from .passes import SumTables, bounded
from .weights import weights_of


class Corners:
    """How forward weight passes from a symbol to those that can stand first in it."""

    def __init__(self, grammar: Grammar) -> None:
        self._tables = grammar._cached(SumTables)
        tables, own = self._tables.tables, self._tables.is_own
        self._totals = log_totals(tables.grammar.rules, effort=30 * limits.steps)
        self.log_total = self._totals.get(grammar.start, -math.inf)
        # Binarising's helpers come afterwards, so that they do not swell the cycles of left recursion.
        to_helpers = (link for link in self._links(tables.grammar.rules) if link[0] < tables.nonterminals)
        closures = (
            Closure(self._links(grammar.rules)),
            Closure(link for link in to_helpers if not own[link[0]]),
        )
        self.stages = [stage for each in closures for stage in each.on(np.arange(len(own)), LOG_SUMS)]

    def _links(self, rules: Iterable[Rule]) -> Iterator[Link]:
        numbers, empty = self._tables.tables.numbers, self._tables.empty
        for rule in rules:
            if len(rule.rhs) == 1 and isinstance(rule.rhs[0], Terminal):
                continue  # the lexicon has these
            before = [rule.log_weight]
            for place, symbol in enumerate(rule.rhs):
                after = (self._totals.get(s, -math.inf) for s in rule.rhs[place + 1 :] if isinstance(s, str))
                if (log := sums.log_product([*before, *after])) > -math.inf:
                    yield numbers[symbol], numbers[rule.lhs], bounded(log)
                if symbol not in empty:
                    break
                before.append(empty[str(symbol)])


def log_prefixes(grammar: Grammar, words: Words) -> list[float]:
    corners = grammar._cached(Corners)
    if not words:
        return []
    if (weights := weights_of(grammar, words, for_trees=False)) is None:
        raise Error(f"The chart of these {len(words):,} words is too large for this grammar. Give fewer.")
    inside, tables, columns = weights.up, weights.tables.tables, weights.selection.columns
    rules = tables.binary.only(columns[tables.binary.left] >= 0)
    forward = np.full((len(words), len(tables.symbols)), -np.inf)
    forward[0, tables.numbers[grammar.start]] = 0
    prefixes = []
    with np.errstate(under="ignore"):
        for j, word in enumerate(with_progress(words, "words")):
            if j:  # A → B C is under way: A began at some i, B reaches from there to j, and C begins at j
                lefts = inside.chart.cells.take(inside.chart.places[:j, j, None] + columns[rules.left])
                lefts = inside.algebra.to_logs(lefts) + (inside.shifts[j] - inside.shifts[:j, None])
                reached = np.logaddexp.reduce(forward[:j].take(rules.parent, 1) + lefts) + rules.weight
                np.logaddexp.at(forward[j], rules.right, reached)
            for stage in corners.stages:
                stage.add(forward[j : j + 1], forward[j : j + 1])
            forward[j, forward[j] < LOG_OF_ZERO / 2] = -np.inf
            ways = [true_log(forward.item(j, symbol) + weight) for symbol, weight in tables.seeds(word)]
            prefixes.append(sums.log_sum(ways))
    return prefixes
