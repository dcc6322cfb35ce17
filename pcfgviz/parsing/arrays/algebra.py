"""The semirings that arrays are filled in, and sparse matrices over them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.intp]
Floats = NDArray[np.float64]
LOG_OF_ZERO, LOG_OF_INFINITY = -1e100, 1e90
"""A rule of weight 0 still makes trees, and -inf is taken: it means no item. Zero times infinity is zero."""


class Algebra(NamedTuple):
    plus: np.ufunc
    times: np.ufunc
    zero: float

    def of_logs(self, logs: Floats) -> Floats:
        if self.zero:
            return logs
        values: Floats = np.exp(np.where(logs > LOG_OF_ZERO / 2, logs, -np.inf))
        return values

    def to_logs(self, values: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return values if self.zero else np.log(values)


BEST = Algebra(np.maximum, np.add, -np.inf)
SUMS = Algebra(np.add, np.multiply, 0.0)
LOG_SUMS = Algebra(np.logaddexp, np.add, -np.inf)
"""Many times slower than `SUMS`, but nothing underflows."""


def true_log(log: float) -> float:
    return -np.inf if log < LOG_OF_ZERO / 2 else np.inf if log > LOG_OF_INFINITY / 2 else log


class Sparse:
    """A matrix that takes columns to columns. Most targets have one source, and need no adding up."""

    def __init__(self, algebra: Algebra, targets: Ints, sources: Ints, weights: Floats | None = None) -> None:
        counts = np.bincount(targets)
        order = np.argsort(targets + len(counts) * (counts > 1)[targets], kind="stable")
        single, several = np.flatnonzero(counts == 1), np.flatnonzero(counts > 1)
        self._algebra, self._sources, self._single = algebra, sources[order], len(single)
        self._weights = None if weights is None else weights[order]
        self._starts = np.cumsum(counts[several]) - counts[several]
        self.targets: Ints = np.concatenate([single, several])

    def times(self, rows: Floats) -> Floats:
        """A column for each of `targets`."""
        terms = rows.take(self._sources, 1)
        if self._weights is not None:
            self._algebra.times(terms, self._weights, out=terms)
        if len(self._starts):
            several = self._algebra.plus.reduceat(terms[:, self._single :], self._starts, axis=1)
            terms[:, self._single : len(self.targets)] = several
        return terms[:, : len(self.targets)]

    def add(self, rows: Floats, into: Floats) -> None:
        into[:, self.targets] = self._algebra.plus(into.take(self.targets, 1), self.times(rows))
