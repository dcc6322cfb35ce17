"""Reading trees from the scores. No backpointer is stored: the few that a tree needs are found again."""

from collections.abc import Iterator, Mapping

import numpy as np

from ...bounds import limits
from ...errors import Error
from ...grammar import Grammar, Rule, Terminal, Tree, Words
from ..forest import tree_of
from ..ranking import Derivation, Ranking, Way
from . import best_first, diagonals
from .algebra import Floats
from .tables import Beams, Scores, Selection, Tables, log_weight

Node = tuple[int, int, int]
"""A symbol's number, and its start and end. An empty node is at 0, 0 wherever it stands."""


def best_trees(
    grammar: Grammar,
    words: Words,
    beams: Beams = Beams(),  # noqa: B008 - it is immutable
    outside: Mapping[str, float] | None = None,
    only_best: bool = False,
) -> "Reader | None":
    """None where arrays do not suit: too large a chart, or weights that may never stop improving.

    With `outside` (log estimates; it may be empty), the scores come from an agenda instead of CKY.
    """
    tables = grammar._cached(Tables)
    if not tables.exact:
        return None
    selection = Selection(tables, words, for_trees=not any(beams))  # in a beam, useless items compete too
    if not selection.fits(charts=1 + any(beams)):
        return None
    if outside is None:
        return Reader(tables, selection, words, diagonals.fill(selection, beams))
    symbols = [tables.symbols[number] for number in selection.symbols]
    estimates = [outside.get(symbol, 0.0) if isinstance(symbol, str) else 0.0 for symbol in symbols]
    goal = int(selection.columns[tables.numbers[grammar.start]]) if only_best else None
    return Reader(tables, selection, words, best_first.fill(selection, beams, estimates, goal))


def pruned_trees(
    grammar: Grammar,
    words: Words,
    beams: Beams,
    outside: Mapping[str, float] | None = None,
    only_best: bool = False,
) -> "Reader":
    """For a search that the forest cannot stand in for."""
    if reader := best_trees(grammar, words, beams, outside, only_best):
        return reader
    if grammar._cached(Tables).exact:
        raise Error(
            f"The chart of these {len(words):,} words is too large for this grammar. Split the sentence."
        )
    raise Error("A beam needs unary and empty rules to weigh at most 1. Normalise the grammar.")


class Reader:
    def __init__(self, tables: Tables, selection: Selection, words: Words, scores: Scores) -> None:
        self._tables, self._selection, self._words, self._scores = tables, selection, words, scores
        self._goal = start, _, n = tables.numbers[tables.grammar.start], 0, len(words)
        self._chosen: dict[Node, Derivation] = {}
        self._ranking = Ranking(self._ways, self._best, self._cost)
        self._columns: list[int] = selection.columns.tolist()
        self._starts = [rules.starts(len(selection.symbols)) for rules in (selection.binary, selection.unary)]
        column = self._columns[start]
        self.accepted = (
            bool(column >= 0 and scores.kept.rows[n][0, column] > -np.inf)
            if n
            else tables.grammar.start in tables.empty
        )

    def __iter__(self) -> Iterator[Tree]:
        rank = 0
        while self.accepted and self._ranking.has(self._goal, rank):
            yield tree_of(list(limits.one_tree(self._ranking.unfold(self._goal, rank))))
            rank += 1

    def _cost(self, node: Node) -> float:
        symbol, i, j = node
        if i == j:
            return -self._tables.empty[str(self._tables.symbols[symbol])][0]
        return -float(self._scores.found.rows[j - i].item(i, self._columns[symbol]))

    def _way(self, rule: Rule, *spans: tuple[int, int]) -> Way:
        children = zip(rule.rhs, spans, strict=True)
        tails = tuple(
            (self._tables.numbers[symbol], *span)
            for symbol, span in children
            if not isinstance(symbol, Terminal)
        )
        own = self._tables.original.get(rule)
        return Way(-log_weight(rule), tails, (*tails, own) if own else tails)

    # A node's ways are numbered: its rule for a word, then each split with each binary rule, then its unary rules.

    def _rules_of(self, symbol: int, unary: bool = False) -> slice:
        starts, column = self._starts[unary], self._columns[symbol]
        return slice(starts[column], starts[column + 1])

    def _direct(self, node: Node) -> Floats:
        """The log weights of the ways that are not unary."""
        symbol, i, j = node
        if j == i + 1:
            rule = self._tables.lexicon.get(self._words[i], {}).get(symbol)
            return np.array([log_weight(rule) if rule else -np.inf])
        binary, own, kept = self._selection.binary, self._rules_of(symbol), self._scores.kept
        pairs = kept.cells.take(kept.places[i, i + 1 : j, None] + binary.left[own])
        pairs += kept.cells.take(kept.places[i + 1 : j, j, None] + binary.right[own])
        pairs += binary.weight[own]
        return pairs.ravel()

    def _unary(self, node: Node) -> Floats:
        symbol, i, j = node
        unary, own = self._selection.unary, self._rules_of(symbol, unary=True)
        return np.ravel(self._scores.found.rows[j - i][i].take(unary.left[own]) + unary.weight[own])

    def _numbered(self, node: Node, order: int, direct: int) -> Way:
        (symbol, i, j), tables, selection = node, self._tables, self._selection
        if order >= direct:
            own = self._rules_of(symbol, unary=True)
            rule, place = tables.unary_rules[selection.unary.source[own.start + order - direct]]
            return self._way(rule, *((i, j) if n == place else (0, 0) for n in range(len(rule.rhs))))
        if j == i + 1:
            return self._way(tables.lexicon[self._words[i]][symbol], (i, j))
        own = self._rules_of(symbol)
        split, place = divmod(order, own.stop - own.start)
        rule = tables.binary_rules[selection.binary.source[own.start + place]]
        return self._way(rule, (i, i + 1 + split), (i + 1 + split, j))

    def _ways(self, node: Node) -> Iterator[tuple[int, Way]]:
        if node[1] == node[2]:
            for order, rule in enumerate(self._tables.grammar.rules_for(str(self._tables.symbols[node[0]]))):
                if all(symbol in self._tables.empty for symbol in rule.rhs):
                    yield order, self._way(rule, *[(0, 0)] * len(rule.rhs))
            return
        direct, unary = self._direct(node), self._unary(node)
        for order in np.flatnonzero(np.concatenate([direct, unary]) > -np.inf).tolist():
            yield order, self._numbered(node, order, len(direct))

    def _best(self, node: Node) -> Derivation:
        if node[1] == node[2]:
            lhs = str(self._tables.symbols[node[0]])
            order = self._tables.grammar.rules_for(lhs).index(self._tables.empty[lhs][1])
            return Derivation.first(self._cost(node), order, dict(self._ways(node))[order])
        # Unary rules of weight 1 can tie in a circle, so search down them for the nearest way out.
        above: dict[Node, tuple[Node, Derivation] | None] = {node: None}
        for here in (queue := [node]):  # grows while it is read
            for derivation in () if here in self._chosen else self._best_ways(here):
                below = next((tail for tail in derivation.way.tails if tail[1:] == here[1:]), None)
                if below is None:
                    self._chosen[here] = derivation
                    break
                if below not in above:
                    above[below] = here, derivation
                    queue.append(below)
            if here in self._chosen:
                break
        while link := above[here]:
            here = link[0]
            self._chosen[here] = link[1]
        return self._chosen[node]

    def _best_ways(self, node: Node) -> Iterator[Derivation]:
        cost, direct = self._cost(node), self._direct(node)
        if len(direct) and direct[first := int(direct.argmax())] >= -cost:
            orders = [first]
        else:
            orders = (np.flatnonzero(self._unary(node) >= -cost) + len(direct)).tolist()
        return (Derivation.first(cost, order, self._numbered(node, order, len(direct))) for order in orders)
