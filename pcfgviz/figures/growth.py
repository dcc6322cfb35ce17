"""How the number of steps grows with the sentence."""

import math
import statistics
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from ..algorithms import look_up
from ..bounds import limits
from ..deduction import Schema
from ..drawing.shapes import shorten
from ..errors import Error, whole_number
from ..grammar import GrammarLike, Sentence, as_grammar
from ..parsing.steps import steps
from .plots import SERIES, figure_html, literally


class Growth:
    """`counts` and `exponents` have an entry for each run, and `figure` is the matplotlib plot."""

    def __init__(self, labels: list[str], lengths: Sequence[int], counts: list[list[int]]) -> None:
        self._labels, self.counts = labels, counts
        longer = slice(len(lengths) // 2 - (len(lengths) < 4), None)  # short sentences are mostly overhead
        logs = [math.log(n) for n in lengths[longer]]
        self.exponents = [
            statistics.linear_regression(logs, [*map(math.log, c[longer])]).slope for c in counts
        ]
        self.figure = Figure(figsize=(8, 4), layout="constrained")
        axes = self.figure.subplots()
        for n, (label, count, exponent) in enumerate(zip(labels, counts, self.exponents, strict=True)):
            colour, marker = SERIES[n % len(SERIES)]
            axes.loglog(
                lengths, count, color=colour, marker=marker, label=f"{label}: exponent {exponent:.1f}"
            )
        axes.set(xlabel="words in the sentence", ylabel="steps")
        axes.set_xticks(lengths, [*map(str, lengths)])
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.spines[["top", "right"]].set_visible(False)
        literally(axes.legend(frameon=False).get_texts())

    def _repr_html_(self) -> str:
        return figure_html(self.figure, repr(self))

    def __repr__(self) -> str:
        return "\n".join(
            f"{label}: exponent {e:.1f}" for label, e in zip(self._labels, self.exponents, strict=True)
        )


def growth(
    runs: Iterable[tuple[GrammarLike, str | Schema]],
    sentence: Callable[[int], Sentence] = lambda n: ["a"] * n,
    lengths: Iterable[int] = (6, 12, 24, 48, 96),
) -> Growth:
    """Count steps on ever longer sentences, and fit steps = c · n^exponent.

    Args:
        runs: Pairs of a grammar and an algorithm.
        sentence: Gives the sentence for a length n; by default, n times "a".
        lengths: The values of n.

    Returns:
        A plot that displays, with `counts`, `exponents` and a matplotlib `figure`.

    Example:
        >>> import pcfgviz as pv
        >>> round(pv.growth([("L -> L a | a", "earley")]).exponents[0])
        1
    """
    sizes = sorted({whole_number("A length", n, least=1) for n in lengths})
    pairs = list(runs)
    if (
        len(sizes) < 2
        or not pairs
        or not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs)
    ):
        raise Error('growth needs two lengths or more, and runs such as [("S -> a S | a", "earley")].')
    labels, counts = [], []
    for source, algorithm in pairs:
        grammar, title = as_grammar(source), look_up(algorithm).title
        name = source if isinstance(source, str) else grammar.to_text()
        labels.append(f"{title}, {shorten('; '.join(name.strip().splitlines()).replace('->', '→'), 40)}")
        counts.append(
            [sum(1 for _ in islice(steps(grammar, sentence(n), algorithm), limits.steps)) for n in sizes]
        )
        if max(counts[-1]) == limits.steps:
            raise limits.exceeded("steps", f"{title} takes too many steps to count.", "Give shorter lengths.")
    return Growth(labels, sizes, counts)
