"""A grammar as arrays, and the part of it that one sentence can use."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...grammar import Grammar, Rule, Symbol, Terminal, Words
from ...grammar.estimates import best_inside
from ...grammar.transforms.binarise import binary_form
from .algebra import LOG_OF_ZERO, Floats, Ints

_LONGEST, _MOST_SCORES, _MOST_SUMS = 1_000, 110e6, 1e10


def log_weight(rule: Rule) -> float:
    return max(rule.log_weight, LOG_OF_ZERO)


class Rules(NamedTuple):
    """Rules by their symbols' numbers, sorted by parent. `source` is each one's place in the table's lists."""

    parent: Ints
    left: Ints
    right: Ints
    weight: Floats
    source: Ints

    @staticmethod
    def of(rows: list[tuple[int, int, int, float]]) -> "Rules":
        parent, left, right = (np.array([row[n] for row in rows], np.intp) for n in range(3))
        rules = Rules(parent, left, right, np.array([row[3] for row in rows], float), np.arange(len(rows)))
        return rules.only(np.argsort(parent, kind="stable"))

    def only(self, chosen: Ints | NDArray[np.bool_]) -> "Rules":
        parent, left, right, weight, source = self
        return Rules(parent[chosen], left[chosen], right[chosen], weight[chosen], source[chosen])

    def renumbered(self, number: Ints) -> "Rules":
        return self._replace(parent=number[self.parent], left=number[self.left], right=number[self.right])

    def starts(self, symbols: int) -> list[int]:
        """Where each parent's rules begin."""
        return [0, *np.cumsum(np.bincount(self.parent, minlength=symbols)).tolist()]


class Tables:
    """As in CKY, long rules are binarised, and a rule with a child that can be empty also counts as unary.

    A unary rule has its child as both `left` and `right`.
    """

    def __init__(self, grammar: Grammar) -> None:
        form = grammar._cached(binary_form)
        self.grammar, self.original = form.grammar, form.original
        self.numbers: dict[Symbol, int] = {symbol: n for n, symbol in enumerate(self.grammar.nonterminals)}
        self.nonterminals = len(self.numbers)
        self.lexicon: defaultdict[str, dict[int, Rule]] = defaultdict(dict)
        self.binary_rules: list[Rule] = []
        self.unary_rules: list[tuple[Rule, int]] = []
        """Each with the place of the child that covers the words."""
        nullable = self.grammar.nullable if any(not rule.rhs for rule in grammar.rules) else frozenset()
        self.vanishing = vanishing = (
            [rule for rule in self.grammar.rules if nullable.issuperset(rule.rhs)] if nullable else []
        )
        self.empty = best_inside(vanishing, log_weight)
        binary, unary = [], []
        for rule in self.grammar.rules:
            parent = self.numbers[rule.lhs]
            if len(rule.rhs) == 1 and isinstance(word := rule.rhs[0], Terminal):
                self.lexicon[word.word][parent] = rule
                continue
            children = [self.numbers.setdefault(symbol, len(self.numbers)) for symbol in rule.rhs]
            if len(children) == 2:
                binary.append((parent, children[0], children[1], log_weight(rule)))
                self.binary_rules.append(rule)
            for place, child in enumerate(children):
                others = rule.rhs[:place] + rule.rhs[place + 1 :]
                if nullable.issuperset(others):
                    unary.append(
                        (parent, child, child, log_weight(rule) + sum(self.empty[str(s)][0] for s in others))
                    )
                    self.unary_rules.append((rule, place))
        self.binary, self.unary = Rules.of(binary), Rules.of(unary)
        self.symbols = list(self.numbers)
        self.exact = not (self.unary.weight > 0).any() and all(rule.log_weight <= 0 for rule in vanishing)
        """False if a cycle might improve a tree for ever; the forest sorts that out."""

    def seeds(self, word: str) -> Iterable[tuple[int, float]]:
        """What stands over one word: its tags, and the word itself if a longer rule holds it."""
        yield from ((tag, log_weight(rule)) for tag, rule in self.lexicon.get(word, {}).items())
        if (number := self.numbers.get(Terminal(word))) is not None:
            yield number, 0.0


class Selection:
    """The symbols and rules that can be built from a sentence's words, with the symbols numbered anew.

    If `for_trees`, only those that the start symbol can then reach.
    """

    def __init__(self, tables: Tables, words: Words, for_trees: bool) -> None:
        seeds = [list(tables.seeds(word)) for word in words]
        binary, unary, alive = _buildable(tables, seeds)
        if for_trees:
            alive &= _reached(tables.numbers[tables.grammar.start], len(alive), binary, unary)
        self.symbols: Ints = np.flatnonzero(alive)
        self.columns: Ints = np.where(alive, np.cumsum(alive) - 1, -1)
        self.binary, self.unary = (
            rules.only(alive[rules.parent]).renumbered(self.columns) for rules in (binary, unary)
        )
        self.seeds = [
            [(int(self.columns[symbol]), weight) for symbol, weight in over_word if alive[symbol]]
            for over_word in seeds
        ]
        self.nonterminals = int(np.searchsorted(self.symbols, tables.nonterminals))
        self.wide = np.zeros(len(self.symbols), bool)
        """Whether a symbol can cover more than one word."""
        self.wide[self.binary.parent] = True
        while (new := self.wide[self.unary.left] & ~self.wide[self.unary.parent]).any():
            self.wide[self.unary.parent[new]] = True

    @property
    def wide_columns(self) -> Ints:
        """`columns`, without the symbols that are not wide."""
        return np.where(np.append(self.wide, False)[self.columns], self.columns, -1)

    def fits(self, charts: int) -> bool:
        n = len(self.seeds)
        scores, sums = charts * n * n / 2 * len(self.symbols), n**3 / 6 * len(self.binary.parent)
        return n <= _LONGEST and scores <= _MOST_SCORES and sums <= _MOST_SUMS


def _buildable(
    tables: Tables, seeds: list[list[tuple[int, float]]]
) -> tuple[Rules, Rules, NDArray[np.bool_]]:
    """A rule needs its left child to end no later than its right child can start."""
    first_end = np.full(len(tables.symbols), len(seeds) + 1)
    last_start = np.full(len(tables.symbols), -1)
    for i, over_word in enumerate(seeds):
        for symbol, _ in over_word:
            first_end[symbol], last_start[symbol] = min(first_end[symbol], i + 1), i
    binary, unary = tables.binary, tables.unary
    before = None
    while (now := int(last_start.sum() - first_end.sum())) != before:
        before = now
        np.minimum.at(first_end, unary.parent, first_end[unary.left])
        np.maximum.at(last_start, unary.parent, last_start[unary.left])
        ends, starts = first_end.take(binary.left), last_start.take(binary.right)
        live = np.flatnonzero(ends <= starts)
        parent, left, right = binary.parent[live], binary.left[live], binary.right[live]
        np.minimum.at(first_end, parent, np.maximum(ends[live] + 1, first_end[right]))
        np.maximum.at(last_start, parent, np.minimum(last_start[left], starts[live] - 1))
    alive = last_start >= 0
    return binary.only(live), unary.only(alive[unary.left]), alive


def _reached(start: int, size: int, binary: Rules, unary: Rules) -> NDArray[np.bool_]:
    parents = np.concatenate([binary.parent, binary.parent, unary.parent])
    children = np.concatenate([binary.left, binary.right, unary.left])
    reached: NDArray[np.bool_] = np.arange(size) == start
    while (used := reached[parents]).any():
        reached[children[used]] = True
        parents, children = parents[~used], children[~used]
    return reached


class Beams(NamedTuple):
    """Drop a cell's items below `threshold` times its best, and all but its `rank` best."""

    threshold: float | None = None
    rank: int | None = None


class Chart:
    """Every item's score, in one array. `rows[length][start, column]` is a view of it."""

    def __init__(self, selection: Selection, zero: float = -np.inf) -> None:
        n = len(selection.seeds)
        self._first = np.concatenate([[0, 0], np.cumsum(np.arange(n, 0, -1))])
        self.cells: Floats = np.full((n * (n + 1) // 2, len(selection.symbols)), zero)
        self.rows: list[Floats] = [self.cells[a:b] for a, b in pairwise(self._first.tolist())]

    @cached_property
    def places(self) -> Ints:
        """`places[i, j]` is where that cell begins in the flattened `cells`."""
        posts = np.arange(len(self.rows))
        return np.asarray((self._first[abs(posts - posts[:, None])] + posts[:, None]) * self.cells.shape[1])


class Scores(NamedTuple):
    """What was `found`, and what the beams `kept` of it."""

    found: Chart
    kept: Chart
