"""`reestimate`, and how the likelihood and the weights moved."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from ..deduction import quote
from ..drawing.markup import QUIET, block, remark, text
from ..drawing.shapes import shorten
from ..errors import counted, listing
from ..grammar import GrammarLike, Sentence, as_grammar
from ..parsing.reestimation import History, learn

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_ROWS, _MOST_COLUMNS, _BAR = 30, 6, 110


class Reestimation:
    """`grammar` has the learnt weights, and `unparsed` the sentences that were left out."""

    def __init__(self, history: History) -> None:
        self._history = history
        self.grammar, self.log_likelihoods, self.unparsed = (
            history.grammar,
            history.log_likelihoods,
            history.unparsed,
        )

    @cached_property
    def _by_movement(self) -> list[int]:
        first, last = self._history.weights[0], self._history.weights[-1]
        return sorted(range(len(first)), key=lambda n: -round(abs(last[n] - first[n]), 9))

    @cached_property
    def figure(self) -> "Figure":
        """The log likelihood, and the weights that moved most, by iteration."""
        from matplotlib.figure import Figure
        from matplotlib.ticker import MaxNLocator

        from .plots import SERIES, literally

        figure = Figure(figsize=(8.4, 3), layout="constrained")
        likelihood, weights = figure.subplots(1, 2)
        every = 1 + len(self.log_likelihoods) // 20
        likelihood.plot(self.log_likelihoods, color=SERIES[-1][0], marker="o", markevery=every)
        likelihood.set(ylabel="log likelihood")
        likelihood.ticklabel_format(axis="y", useOffset=False)
        moved = self._by_movement[: len(SERIES)]
        lines = [
            weights.plot(
                [row[n] for row in self._history.weights], color=colour, marker=marker, markevery=every
            )[0]
            for n, (colour, marker) in zip(moved, SERIES, strict=False)
        ]
        weights.set(ylabel="weight", ylim=(-0.04, 1.04))
        names = [shorten(str(self.grammar.rules[n]), 30) for n in moved]
        literally(figure.legend(lines, names, loc="outside right center", frameon=False).get_texts())
        for axes in (likelihood, weights):
            axes.set(xlabel="iteration")
            axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
            axes.spines[["top", "right"]].set_visible(False)
        return figure

    def _remarks(self) -> list[str]:
        remarks = ["Some weights summed to more than 1, so the grammar was normalised first."]
        remarks *= self._history.was_normalised
        if self.unparsed:
            quoted = listing((quote(words) for words in dict.fromkeys(self.unparsed)), most=5)
            remarks.append(
                f"{counted(len(self.unparsed), 'sentence')} with no parse had to be left out: {quoted}."
            )
        return remarks

    def _summary(self) -> str:
        first, last = self.log_likelihoods[0], self.log_likelihoods[-1]
        work = f"{counted(len(self.log_likelihoods) - 1, 'iteration')} on {counted(self._history.sentences, 'sentence')}"
        return f"{work}: log likelihood from {first:z.4f} to {last:z.4f}."

    def __repr__(self) -> str:
        return f"<{' '.join([self._summary(), *self._remarks()])}>"

    def _repr_html_(self) -> str:
        from .plots import figure_html

        weights, last = self._history.weights, len(self.log_likelihoods) - 1
        columns = [*range(min(last, _MOST_COLUMNS - 1)), last]
        names = ["start", *(f"after {n}" for n in columns[1:])]

        def row(name: str, cells: Iterable[str], end: str, tag: str = "td") -> str:
            numbers = "".join(f'<{tag} style="padding:1px 9px">{cell}</{tag}>' for cell in cells)
            left = 'style="text-align:left;padding:1px 9px"'
            return f"<tr><{tag} {left}>{name}</{tag}>{numbers}<{tag} {left}>{end}</{tag}></tr>"

        rows = [row("rule", names, "change", "th")]
        for n in sorted(self._by_movement[:_MOST_ROWS]):
            cells = (f"{weights[column][n]:.4g}" for column in columns)
            rows.append(
                row(text(shorten(str(self.grammar.rules[n]))), cells, _change(weights[-1][n] - weights[0][n]))
            )
        more = (
            f'<div style="{QUIET}">These are the {_MOST_ROWS} rules that moved most; .grammar has all.</div>'
        )
        return block(
            f"<div>{text(self._summary())}</div>{''.join(remark(each, True) for each in self._remarks())}"
            f'{figure_html(self.figure, self._summary())}<table style="margin-left:0;font-size:14px">{"".join(rows)}</table>'
            + more
            * (len(self.grammar.rules) > _MOST_ROWS)
        )


def _change(change: float) -> str:
    if abs(change) < 5e-5:
        return ""
    colour = "#009e73" if change > 0 else "#d55e00"
    bar = f"display:inline-block;height:10px;width:{max(1, round(_BAR * abs(change)))}px;background-color:{colour}"
    return f'{"+" if change > 0 else "−"}{abs(change):.4f} <span style="{bar}"></span>'


def reestimate(grammar: GrammarLike, sentences: Iterable[Sentence], iterations: int = 10) -> Reestimation:
    """Learn the rules' weights from sentences without trees, by expectation maximisation.

    Args:
        grammar: The rules, with the weights to start from. With none, a nonterminal's rules start equal.
        sentences: Each a string or a list of words, as often as it was seen; or a dict from each to its count; or a
            file or one string, with a sentence a line.
        iterations: How many times to count and reweigh.

    Returns:
        A report that displays, with the new `grammar`, the `log_likelihoods` before the first iteration and
        after each, a matplotlib `figure`, and the `unparsed` sentences, which play no part.

    Example:
        >>> import pcfgviz as pv
        >>> print(pv.reestimate("S -> a S | b", ["b", "b", "a b"], iterations=1).grammar)
        S -> 'a' S [0.25] | 'b' [0.75]
    """
    return Reestimation(learn(as_grammar(grammar), sentences, iterations))
