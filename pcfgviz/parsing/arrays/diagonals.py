"""Viterbi CKY, with all the cells of one length filled at once."""

import math

import numpy as np

from ...progress import with_progress
from .algebra import BEST, Floats, Sparse
from .joining import joiners
from .tables import Beams, Chart, Rules, Scores, Selection


def fill(selection: Selection, beams: Beams) -> Scores:
    n, unary = len(selection.seeds), selection.unary
    found = Chart(selection)
    kept = Chart(selection) if any(beams) else found

    def finish(length: int, chains: _Chains) -> None:
        chains.close(found.rows[length])
        if kept is not found:
            kept.rows[length][:] = found.rows[length]
            _prune(kept.rows[length][:, : selection.nonterminals], beams)  # the other columns are words

    if not n:
        return Scores(found, kept)
    for i, seeds in enumerate(selection.seeds):
        for column, weight in seeds:
            found.rows[1][i, column] = weight
    finish(1, _Chains(unary))
    groups, chains = joiners(selection, kept, BEST), _Chains(unary.only(selection.wide[unary.left]))
    for length in with_progress(range(2, n + 1), "lengths"):
        for rules in groups:
            rules.join(length, found.rows[length])
        finish(length, chains)
    return Scores(found, kept)


class _Chains:
    """Unary rules, applied until nothing improves, to a copy of just the columns that they touch."""

    def __init__(self, rules: Rules) -> None:
        self._columns, places = np.unique(np.concatenate([rules.parent, rules.left]), return_inverse=True)
        parents, children = np.split(places, 2)
        self._rules = Sparse(BEST, parents, children, rules.weight)

    def close(self, cells: Floats) -> None:
        block, parents = cells.take(self._columns, 1), self._rules.targets
        before = block.take(parents, 1)
        while np.count_nonzero((better := self._rules.times(block)) > before):
            block[:, parents] = np.maximum(better, before, out=before)
        cells[:, self._columns] = block


def _prune(items: Floats, beams: Beams) -> None:
    if beams.threshold and items.size:
        items[items < items.max(axis=1, keepdims=True) + math.log(beams.threshold)] = -np.inf
    if beams.rank:
        np.put_along_axis(items, np.argsort(-items, axis=1, kind="stable")[:, beams.rank :], -np.inf, axis=1)
