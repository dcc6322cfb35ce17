"""`parse`, and the answers that it gives."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

from ..algorithms import TABLE, look_up
from ..bounds import limits
from ..deduction import Algorithm, Schema, Step, decimal, quote
from ..display import Drawable
from ..errors import Error, counted, listing, whole_number
from ..grammar import Grammar, GrammarLike, Rule, Sentence, Tree, Words, as_grammar, without
from .cuts import other_readings, words_for
from .failure import explain
from .forest import Forest
from .packed import PackedForest, finite_total
from .quick import Quickest, quick_steps

if TYPE_CHECKING:
    from .arrays.trees import Reader
    from .arrays.weights import Weights

_GLANCE = 100_000
"""The steps spent on counting trees when a result is merely displayed."""
_LONG = 100


class Result(Drawable):
    """What a grammar says of a sentence. Each answer is computed when it is first asked for."""

    def __init__(
        self,
        grammar: Grammar,
        words: Words,
        algorithm: Algorithm | None = None,
        options: dict[str, Any] | None = None,
    ) -> None:
        self.grammar = grammar
        self.words = words
        self._algorithm = algorithm
        self._options = {**(options or {}), **(algorithm.for_answers if algorithm else {})}

    def _steps(self) -> Iterator[Step]:
        if self._algorithm:
            return self._algorithm.run(self.grammar, self.words, **self._options)
        return quick_steps(self.grammar, self.words, Quickest)

    @cached_property
    def _forest(self) -> Forest:
        return Forest(self._steps())

    @cached_property
    def _viterbi(self) -> "Reader | None":
        if self._algorithm:
            return None
        from .arrays.trees import best_trees  # only this path needs NumPy

        return best_trees(self.grammar, self.words)

    @property
    def accepted(self) -> bool:
        """Whether the sentence has a tree."""
        return (self._forest if "_forest" in vars(self) else self._viterbi or self._forest).accepted

    @property
    def count(self) -> int | float:
        """The number of trees: an exact int, or math.inf."""
        return self._forest.count

    @cached_property
    def best(self) -> Tree | None:
        """The most probable tree; None if there is no tree."""
        return next(self._trees(), None)

    def k_best(self, k: int) -> list[Tree]:
        """The most probable trees. Ties break the same way on every run.

        Args:
            k: How many.

        Returns:
            The trees, best first; fewer if there are fewer.

        Example:
            >>> import pcfgviz as pv
            >>> [round(tree.probability, 3) for tree in pv.parse("knuth", "a a").k_best(5)]
            [0.054, 0.012]
        """
        k = whole_number("k", k)
        if k > limits.k and self.count > limits.k:
            raise limits.exceeded(
                "k", f"{k:,} trees are too many to list.", "Ask for fewer; .count counts all."
            )
        return list(islice(self._trees(), min(k, limits.k)))

    def _trees(self) -> Iterator[Tree]:
        trees = self._viterbi or (tree for tree, _ in self._forest.derivations())
        return (without(self.grammar._helpers, tree) for tree in trees)

    @property
    def log_inside(self) -> float:
        """The natural log of the sum over all trees: -inf with no tree, inf if the sum diverges."""
        return self._sums.log_inside

    @cached_property
    def _sums(self) -> "Forest | Weights":
        if not self._algorithm and "_forest" not in vars(self) and len(self.words) > _LONG:
            with suppress(Error):  # arrays take cubic time, where Earley's parser may take linear
                self._forest = Forest(self._steps(), _GLANCE)
        if self._algorithm or "_forest" in vars(self):
            return self._forest
        return self.forest._weights or self._forest

    @cached_property
    def expected_counts(self) -> dict[Rule, float]:
        """How often each of the grammar's rules is used, on average over the trees by weight. All 0 with no tree."""
        counts = self.grammar._cached(_no_uses).copy()
        if self.log_inside > -math.inf or self.accepted:
            finite_total(self.log_inside, "expected counts")
            counts.update(self._sums.expected_counts())
        return counts

    @cached_property
    def log_prefixes(self) -> list[float]:
        """For each word, the log of the total weight of all sentences that begin with the words up to it."""
        from .arrays.prefixes import log_prefixes

        return log_prefixes(self.grammar, self.words)

    @cached_property
    def forest(self) -> PackedForest:
        """All the trees at once, with what they share stored once."""
        return PackedForest(self.grammar, self.words)

    @cached_property
    def reasons(self) -> list[str]:
        """Why there is no parse, in sentences; empty if there is one."""
        if self.accepted:
            return []
        beams = [name for name in ("threshold_beam", "rank_beam") if self._options.get(name)]
        if beams and Result(self.grammar, self.words)._forest.accepted:
            return [
                f"The grammar has a tree for this sentence, but {listing(beams)} dropped items that it needs."
            ]
        own = self._algorithm not in TABLE.values() and self._algorithm
        if own and Result(self.grammar, self.words)._forest.accepted:
            return [f"The grammar has a tree for this sentence, but {own.title} misses it."]
        return [*other_readings(self.grammar, self.words), *explain(self.grammar, self.words)]

    def _summary(self) -> str:
        if not self.accepted:
            return "no parse"
        if self._viterbi and "_forest" not in vars(self):
            try:
                self._forest = Forest(self._steps(), _GLANCE)
            except Error:
                return f"accepted{self._best_weight()}"
        best = self._best_weight()
        return trees_text(self.count) + (best and f"{best}, total {decimal(self.log_inside)}")

    def _best_weight(self) -> str:
        return f", best {decimal(self.best.log_probability)}" if self.grammar.weighted and self.best else ""

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        try:
            summary = ". ".join([self._summary(), *filter(None, [" ".join(self.reasons)])])
        except Error as error:
            summary = str(error)
        return f"<Result for {quote(self.words)}: {summary}>"


def _no_uses(grammar: Grammar) -> dict[Rule, float]:
    return dict.fromkeys(grammar.rules, 0.0)


def trees_text(count: int | float) -> str:
    if count == math.inf:
        return "infinitely many trees"
    if count >= 10**24:
        return f"{decimal(math.log(count))} trees"
    return counted(int(count), "tree")


def parse(
    grammar: GrammarLike, sentence: Sentence, algorithm: str | Schema | None = None, **options: Any
) -> Result:
    """Parse a sentence. Each answer is computed when it is first asked for.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        sentence: A string, which is cut into the grammar's words, or a list of words.
        algorithm: One of `pv.ALGORITHMS`, "ll1", "shift-reduce", or a `pv.Schema`; by default, the quickest exact way.
        **options: The algorithm's own, such as order="end" for CKY or agenda="queue".

    Returns:
        A result, with `accepted`, `count`, `best`, `k_best(k)`, `log_inside`, `expected_counts`,
        `log_prefixes`, `forest`, and if there is no parse, `reasons`.

    Example:
        >>> import pcfgviz as pv
        >>> result = pv.parse("S -> S S [.6] | a [.4]", "a a a")
        >>> result.count, result.best
        (2, (S (S a) (S (S a) (S a))))
    """
    grammar = as_grammar(grammar)
    words = words_for(grammar, sentence)
    if algorithm is None:
        if options:
            option = next(iter(options))
            takers = listing((name for name, each in TABLE.items() if option in each.options), "or")
            raise Error(
                f"The option {option!r} belongs to an algorithm. Name one with algorithm={f': {takers}' * bool(takers)}."
            )
        return Result(grammar, words)
    chosen = look_up(algorithm)
    result = Result(grammar, words, chosen, chosen.settle(options))
    if chosen.may_abort:
        _ = result.accepted  # so that it is this call that raises the error
    return result
