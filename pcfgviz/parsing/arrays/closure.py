"""Sums over all paths of a weighted graph, in logs: chains and cycles of unary rules, or of left corners."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...errors import Error
from ...graphs import components, grouped
from .algebra import LOG_OF_INFINITY, Algebra, Floats, Ints, Sparse

Link = tuple[int, int, float]
"""A target gains a source's value, times a weight."""
_BLOCK, _LARGEST_CYCLE = 128, 600


class Stage(NamedTuple):
    """Links that are all followed at once."""

    targets: Ints
    sources: Ints
    weights: Floats


class Closure:
    """A few stages that do what following the links for ever would do.

    Nodes are taken in blocks, sources first, so that a long chain needs neither many stages nor a link for each pair.
    """

    def __init__(self, links: Iterable[Link]) -> None:
        into = grouped((link[0], link) for link in links)
        self.order: list[int] = []
        """The nodes, each after those that lead to it."""
        self.stages: list[Stage] = []
        for block in _blocks(components(list(into), lambda node: [link[1] for link in into[node]])):
            self.order += block
            place = {node: n for n, node in enumerate(block)}
            paths = np.full((len(block), len(block)), -np.inf)
            entering = [link for node in block for link in into[node] if link[1] not in place]
            for target, source, weight in (link for node in block for link in into[node] if link[1] in place):
                paths[place[target], place[source]] = np.logaddexp(
                    paths[place[target], place[source]], weight
                )
            if entering:
                self.stages.append(Stage(*map(np.array, zip(*entering, strict=True))))
            targets, sources = np.nonzero(_all_paths(paths) > -np.inf)
            self.stages.append(
                Stage(np.take(block, targets), np.take(block, sources), paths[targets, sources])
            )

    def on(self, columns: Ints, algebra: Algebra, backwards: bool = False) -> list[Sparse]:
        """Its stages as matrices, where node n is in `columns[n]`, or nowhere if that is -1."""
        matrices = []
        for targets, sources, weights in self.stages:
            if (kept := (columns[targets] >= 0) & (columns[sources] >= 0)).any():
                ends = columns[targets[kept]], columns[sources[kept]]
                matrices.append(
                    Sparse(algebra, ends[backwards], ends[not backwards], algebra.of_logs(weights[kept]))
                )
        return matrices[::-1] if backwards else matrices


def _blocks(groups: Iterable[list[int]]) -> Iterator[list[int]]:
    block: list[int] = []
    for group in groups:
        if len(group) > _LARGEST_CYCLE:
            raise Error(
                f"A cycle through {len(group):,} nonterminals is too large to sum over. Merge some of them."
            )
        if block and len(block) + len(group) > _BLOCK:
            yield block
            block = []
        block += group
    yield from [block] * bool(block)


def _all_paths(paths: Floats) -> Floats:
    """Floyd and Warshall's algorithm, in place: allow one more node on the way, with any number of loops at it."""
    for via in range(len(paths)):
        loop = paths[via, via]
        loops = -math.log(-math.expm1(loop)) if loop < -1e-13 else LOG_OF_INFINITY
        rows, columns = np.flatnonzero(paths[:, via] > -np.inf), np.flatnonzero(paths[via] > -np.inf)
        through = np.minimum(paths[rows, via, None] + loops + paths[via, columns], LOG_OF_INFINITY)
        paths[np.ix_(rows, columns)] = np.logaddexp(paths[np.ix_(rows, columns)], through)
    return paths
