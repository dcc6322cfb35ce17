"""A sentence's forest as a user sees it: constituents, their ways, and their inside and outside weights."""

import math
from collections.abc import Iterator
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING

from .. import sums
from ..deduction import Dotted, Span
from ..display import Graph
from ..errors import Error, counted
from ..grammar import Grammar, Rule, Symbol, Words
from ..graphs import grouped
from .forest import Forest
from .quick import Quickest, Sharing, quick_steps

if TYPE_CHECKING:
    from .arrays.weights import Weights

_MUCH_WORK = 5e6
"""Rules times the cube of the words. Beyond it, the constituents too are read from arrays."""


class PackedForest(Graph):
    """A sentence's constituents, with their weights. Each is a Span, or a (symbol, start, end) tuple."""

    def __init__(self, grammar: Grammar, words: Words) -> None:
        self.grammar, self.words = grammar, words

    @cached_property
    def _forest(self) -> Forest:
        """Earley's items, whatever found the trees: they name every constituent, at its own position."""
        return Forest(quick_steps(self.grammar, self.words, Sharing))

    @cached_property
    def _complete(self) -> dict[tuple[Symbol, int, int], list[Dotted]]:
        complete = (item for item in self._forest.useful() if isinstance(item, Dotted) and item.finished)
        return dict(grouped(((item.rule.lhs, item.start, item.end), item) for item in complete))

    @cached_property
    def _weights(self) -> "Weights | None":
        return self._arrays(for_trees=True)

    @cached_property
    def _all_weights(self) -> "Weights | None":
        return self._arrays(for_trees=False)

    def _arrays(self, for_trees: bool) -> "Weights | None":
        from .arrays.weights import weights_of  # only this path needs NumPy

        return weights_of(self.grammar, self.words, for_trees)

    @cached_property
    def items(self) -> list[Span]:
        """The constituents that stand in some tree, children first."""
        is_large = len(self.grammar.rules) * len(self.words) ** 3 > _MUCH_WORK
        if is_large and not self.grammar.nullable and not self.grammar._cached(_has_a_zero) and self._weights:
            return self._weights.useful()
        return self._constituents

    @cached_property
    def _constituents(self) -> list[Span]:
        place = {item: number for number, item in enumerate(self._forest.useful())}
        return [
            Span(*item) for item in sorted(self._complete, key=lambda item: place[self._complete[item][-1]])
        ]

    def _spans_words(self, item: tuple[Symbol, int, int]) -> bool:
        if not (
            isinstance(item, tuple) and len(item) == 3 and all(isinstance(n, Integral) for n in item[1:])
        ):
            raise Error(f'A constituent is a symbol, a start and an end, such as ("NP", 0, 2); not {item!r}.')
        return 0 <= item[1] < item[2] <= len(self.words)

    def log_inside(self, item: tuple[Symbol, int, int]) -> float:
        """Sum the weights of a constituent's own subtrees, whether or not it stands in a tree of the sentence.

        Args:
            item: A `(symbol, start, end)`.

        Returns:
            The natural log of the sum.

        Example:
            >>> import pcfgviz as pv
            >>> round(pv.parse("knuth", "a a").forest.log_inside(("S", 0, 1)), 3)
            -1.204
        """
        if self._spans_words(item) and self._weights:
            if (log := self._weights.inside(item)) > -math.inf:
                return log
            if self._all_weights:
                return self._all_weights.inside(item)
        symbol, start, end = item
        if symbol not in self.grammar._by_lhs or not 0 <= start <= end <= len(self.words):
            return -math.inf
        if start < end and item in self._complete:
            return sums.log_sum([self._forest.inside(dotted) for dotted in self._complete[item]])
        alone = Grammar(self.grammar.rules, str(symbol))
        return Forest(quick_steps(alone, self.words[start:end], Quickest)).log_inside

    def log_outside(self, item: tuple[Symbol, int, int]) -> float:
        """Sum the weights of everything around a constituent, in all trees of the sentence.

        Args:
            item: A `(symbol, start, end)`.

        Returns:
            The natural log of the sum.

        Example:
            >>> import pcfgviz as pv
            >>> round(pv.parse("knuth", "a a").forest.log_outside(("S", 0, 1)), 3)
            -1.514
        """
        if self._spans_words(item) and self._weights:
            log = self._weights.outside(item)
            if log > -math.inf or not self.grammar._cached(_has_a_zero) or self._weights.inside(item) > log:
                return log
        return next(map(self._forest.outside, self._complete.get(item, ())), -math.inf)

    def posterior(self, item: tuple[Symbol, int, int]) -> float:
        """How likely a constituent is, given the sentence.

        Args:
            item: A `(symbol, start, end)`.

        Returns:
            The share of the sentence's weight in trees that hold it; on a cycle, its expected count.

        Example:
            >>> import pcfgviz as pv
            >>> round(pv.parse("knuth", "a a").forest.posterior(("A", 1, 2)), 3)
            0.182
        """
        if (outside := self.log_outside(item)) == -math.inf and not self._is_weightless:
            return 0.0
        total = finite_total(self._log_total, "posteriors")
        return math.exp(sums.log_product([self.log_inside(item), outside]) - total)

    @cached_property
    def _log_total(self) -> float:
        return (self._weights or self._forest).log_inside

    @cached_property
    def _is_weightless(self) -> bool:
        return self._log_total == -math.inf and bool(self.items)

    def _likely(self, least: float) -> list[Span]:
        """The constituents over some words whose posteriors are above `least`."""
        if self._weights:
            return self._weights.likely(least)
        return [item for item in self.items if item.start < item.end and self.posterior(item) > least]

    def _heaviest(self, most: int) -> list[Span]:
        """At least the `most` of each cell that have the greatest inside weights."""
        if not self._all_weights and self.words:
            raise Error("The whole chart is too large for this grammar. Try a shorter sentence.")
        return self._all_weights.heaviest(most) if self._all_weights else []

    def _ways(self, item: Span) -> Iterator[tuple[Rule, tuple[Span, ...]]]:
        """Each rule that builds `item`, with each row of children, words included."""
        for complete in self._complete[item]:
            pending: list[tuple[Dotted, tuple[Span, ...]]] = [(complete, ())]
            while pending:
                dotted, later = pending.pop()
                if not dotted.dot:
                    yield dotted.rule, later
                    continue
                symbol = dotted.rule.rhs[dotted.dot - 1]
                for before in dict.fromkeys(tails[0] for tails in self._forest.tails(dotted)):
                    pending.append((before, (Span(symbol, before.end, dotted.end), *later)))

    def __repr__(self) -> str:
        return f"<Forest of {counted(len(self.items), 'constituent')}>"


def _has_a_zero(grammar: Grammar) -> bool:
    """Arrays of sums cannot tell a constituent of weight 0 from none, and know no place for an empty one."""
    return any(rule.log_weight == -math.inf for rule in grammar.rules)


def finite_total(log: float, wanted: str) -> float:
    if math.isinf(log):
        raise Error(
            f"The trees' weights sum to {'infinity' if log > 0 else 'zero'}, so they have no {wanted}. "
            "Give the grammar probabilities, for instance with grammar.normalised()."
        )
    return log
