"""CKY's binary rules in any semiring, for all the cells of one length at once; and back down, for outside weights.

A child that only ever covers one word, as a tag does, fixes the split, and its rule is tried only where
that tag stands. The other rules try every split, once for each distinct pair of children.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .algebra import BEST, Algebra, Floats, Ints, Sparse
from .tables import Chart, Rules, Selection

_CACHE_BYTES = 100e6
"""Children's scores are laid out pair by pair and kept, while they fit in this much."""


def joiners(selection: Selection, chart: Chart, algebra: Algebra) -> "list[Splits | Anchored]":
    """`chart` must have its cells of one word. Splits come first, since they overwrite."""
    binary, wide = selection.binary._replace(weight=algebra.of_logs(selection.binary.weight)), selection.wide
    left, right = wide[binary.left], wide[binary.right]
    groups: list[Splits | Anchored] = [
        Splits(binary.only(left & right), chart, algebra),
        Anchored(binary.only(~left), chart, algebra, tag_is_first=True),
        Anchored(binary.only(left & ~right), chart, algebra, tag_is_first=False),
    ]
    return [group for group in groups if len(group.rules.parent)]


class Anchored:
    """Rules with a one-word child, listed once for each word that can be that child."""

    def __init__(self, rules: Rules, chart: Chart, algebra: Algebra, tag_is_first: bool) -> None:
        self.rules, self._chart, self._algebra, self._tag_is_first = rules, chart, algebra, tag_is_first
        tag, other = (rules.left, rules.right) if tag_is_first else (rules.right, rules.left)
        words, size = chart.rows[1], chart.cells.shape[1]
        at, self._rule = np.nonzero((words > algebra.zero).take(tag, 1))
        self._before = np.searchsorted(at, np.arange(len(words) + 1)).tolist()
        self._tag_at, self._other, self._parent = (
            at * size + each[self._rule] for each in (tag, other, rules.parent)
        )
        self._tag, self._weight = words.take(self._tag_at), rules.weight[self._rule]

    def _places(self, length: int) -> tuple[slice, Ints, Ints]:
        """The entries that fit, and where their other children and their parents are in the rows."""
        rows, size = self._chart.rows[length].shape
        if self._tag_is_first:
            live = slice(self._before[rows])
            return live, self._other[live] + size, self._parent[live]
        live, back = slice(self._before[length - 1], None), (length - 1) * size
        return live, self._other[live] - back, self._parent[live] - back

    def join(self, length: int, cells: Floats) -> None:
        (live, other, parent), (plus, times, _) = self._places(length), self._algebra
        scores = self._chart.rows[length - 1].take(other)
        times(scores, self._tag[live], out=scores)
        plus.at(cells.ravel(), parent, times(scores, self._weight[live], out=scores))

    def hand_down(self, length: int, outside: Chart, uses: Floats) -> None:
        """Give the parents' outside weights to their children, and add up the `uses` of each rule."""
        (live, other, parent), (plus, times, _) = self._places(length), self._algebra
        above = times(outside.rows[length].take(parent), self._weight[live])
        around_tag = times(above, self._chart.rows[length - 1].take(other))
        plus.at(outside.rows[length - 1].ravel(), other, times(above, self._tag[live]))
        plus.at(outside.rows[1].ravel(), self._tag_at[live], around_tag)
        plus.at(uses, self._rule[live], times(around_tag, self._tag[live]))


class Splits:
    """Rules whose children can both be phrases."""

    def __init__(self, rules: Rules, chart: Chart, algebra: Algebra) -> None:
        self.rules, self._chart, self._algebra = rules, chart, algebra
        size = max(1, chart.cells.shape[1])
        pairs, self._pair_of_rule = np.unique(rules.left * size + rules.right, return_inverse=True)
        self._left, self._right = np.divmod(pairs, size)
        self._parents = Sparse(algebra, rules.parent, self._pair_of_rule, rules.weight)
        self._caching = 16 * len(chart.cells) * len(pairs) <= _CACHE_BYTES
        self._lefts: dict[int, Floats] = {}
        self._rights: dict[int, Floats] = {}
        self._joined: dict[int, Floats] = {}
        self._owed: dict[int, Floats] = {}
        """For each length, what the pairs' left and right children have not yet been given."""

    def _children(self, length: int) -> Iterator[tuple[int, Floats, Floats]]:
        chart = self._chart.rows
        rows = len(chart[length])
        for split in range(1, length):
            if self._caching:
                yield split, self._lefts[split][:rows], self._rights[length - split][split:]
            else:
                left, right = chart[split][:rows], chart[length - split][split:]
                yield split, left.take(self._left, 1), right.take(self._right, 1)

    def _pairs(self, length: int) -> Floats:
        plus, times, _ = self._algebra
        joined, product = (np.empty((len(self._chart.rows[length]), len(self._left))) for _ in range(2))
        for split, left, right in self._children(length):
            if split == 1:
                times(left, right, joined)
            else:
                plus(joined, times(left, right, product), out=joined)
        return joined

    def join(self, length: int, cells: Floats) -> None:
        if self._caching:
            self._lefts[length - 1] = self._chart.rows[length - 1].take(self._left, 1)
            self._rights[length - 1] = self._chart.rows[length - 1].take(self._right, 1)
        joined = self._pairs(length)
        cells[:, self._parents.targets] = self._parents.times(joined)
        if self._caching and self._algebra is not BEST:
            self._joined[length] = joined

    @cached_property
    def _downwards(self) -> tuple[Sparse, Sparse, Sparse]:
        algebra, pairs = self._algebra, np.arange(len(self._left))
        to_pairs = Sparse(algebra, self._pair_of_rule, self.rules.parent, self.rules.weight)
        return to_pairs, Sparse(algebra, self._left, pairs), Sparse(algebra, self._right, pairs)

    def hand_down(self, length: int, outside: Chart, uses: Floats) -> None:
        """As for `Anchored`. The cells of `length` - 1 get theirs now, and shorter ones in their turn."""
        (plus, times, zero), (to_pairs, to_left, to_right) = self._algebra, self._downwards
        parents, joined = outside.rows[length], self._joined[length] if self._caching else self._pairs(length)
        both = times(parents.take(self.rules.parent, 1), joined.take(self._pair_of_rule, 1))
        plus(uses, times(plus.reduce(both), self.rules.weight), out=uses)

        rows = len(parents)
        above, product = np.empty((2, rows, len(self._left)))
        above[:, to_pairs.targets] = to_pairs.times(parents)
        for shorter in range(1, length) if not self._owed else ():
            self._owed[shorter] = np.full((2, len(outside.rows[shorter]), len(self._left)), zero)
        for split, left, right in self._children(length):
            for owed, sibling in (
                (self._owed[split][0, :rows], right),
                (self._owed[length - split][1, split:], left),
            ):
                plus(owed, times(above, sibling, product), out=owed)
        for to_child, owed in zip((to_left, to_right), self._owed.pop(length - 1), strict=True):
            to_child.add(owed, outside.rows[length - 1])
