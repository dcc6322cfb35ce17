"""How unexpected each word of a sentence is, given those before it (Hale, 2001)."""

import math
from itertools import pairwise

from matplotlib.figure import Figure

from ..drawing.shapes import shorten
from ..errors import Error
from ..grammar import Words
from ..parsing.arrays.prefixes import Corners
from ..parsing.result import Result
from .plots import SERIES, figure_html, literally

_MOST_WORDS = 100


class Surprisal:
    """`bits` has a number for each word: inf for one that no sentence can go on with, and nan after it."""

    def __init__(self, words: Words, bits: list[float]) -> None:
        self._words, self.bits = words, bits
        names = [shorten(word, 16) for word in words]
        is_crowded = len(words) * max(map(len, names)) > 85
        width = max(min(8.4, 2 + 0.8 * len(words)), 0.2 * len(words))
        self.figure = Figure(figsize=(width, 3), layout="constrained")
        axes = self.figure.subplots()
        top = 1.2 * max([1, *filter(math.isfinite, bits)])
        for place, value in enumerate(bits):
            if value == math.inf:
                bar = axes.bar(place, top, fill=False, edgecolor=SERIES[1][0], hatch="//")
            else:
                bar = axes.bar(place, 0 if math.isnan(value) else value, color=SERIES[0][0])
            axes.bar_label(bar, [_number(value, 1) * (len(words) <= 30)], padding=2)
        slant = {"rotation": 60, "ha": "right", "rotation_mode": "anchor"} if is_crowded else {}
        axes.set_xticks(range(len(words)))
        literally(axes.set_xticklabels(names, fontdict={"style": "italic", **slant}))
        axes.set(ylabel="surprisal, bits", ylim=(0, top * (1.12 if math.inf in bits else 1)))
        axes.spines[["top", "right"]].set_visible(False)

    def __repr__(self) -> str:
        pairs = (
            f"{word} {_number(value, 2)}".strip() for word, value in zip(self._words, self.bits, strict=True)
        )
        return f"<Surprisal in bits: {', '.join(pairs)}>"

    def _repr_html_(self) -> str:
        return figure_html(self.figure, repr(self))


def _number(value: float, digits: int) -> str:
    return "" if math.isnan(value) else f"{value:z.{digits}f}".replace("inf", "∞")


def surprisal(result: Result) -> Surprisal:
    """Plot each word's surprisal: −log₂ of its probability, given the words before it.

    Args:
        result: What `pv.parse` returned. The sentence may be unfinished, or have no parse.

    Returns:
        A plot that displays, with `bits` and a matplotlib `figure`.

    Example:
        >>> import pcfgviz as pv
        >>> pv.surprisal(pv.parse("S -> a S [.25] | b [.75]", "a b"))
        <Surprisal in bits: a 2.00, b 0.42>
    """
    if not isinstance(result, Result):
        raise Error("surprisal takes the result of pv.parse(grammar, sentence).")
    if not 0 < len(result.words) <= _MOST_WORDS:
        raise Error(
            f"A plot of surprisal needs 1 to {_MOST_WORDS} words. See result.log_prefixes for the numbers."
        )
    if math.isinf(total := result.grammar._cached(Corners).log_total):
        raise Error(
            f"The weights of all sentences sum to {'infinity' if total > 0 else 'zero'}, so a word has no probability. "
            "Give the grammar probabilities, for instance with grammar.normalised()."
        )
    pairs = pairwise([total, *result.log_prefixes])
    return Surprisal(result.words, [max(before - after, 0.0) / math.log(2) for before, after in pairs])
