"""Exercises on paper, with a separate answer key."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape

from ...algorithms import look_up
from ...deduction import Span, Step, Style
from ...drawing import export, latex, markup
from ...drawing.grid import draw_grid
from ...drawing.shapes import Drawing, Shape, text_width
from ...drawing.svg import to_img
from ...errors import Error, choose, counted, whole_number
from ...figures.drawings import drawing_of
from ...figures.latex_trees import latex_forest
from ...files import PathLike, write_whole
from ...grammar import Grammar, GrammarLike, Rule, Tree, Words, as_grammar, spell, weight_text
from ...parsing.result import Result, trees_text
from ...scenes.prepare import view_for
from ...scenes.run import Run
from .exercises import find_sentences

Part = str | list[str] | Drawing | Tree
"""A paragraph, lines of rules, or a picture."""

_LONGEST, _MOST_EXERCISES, _MOST_RULES, _TREES_IN_A_KEY = 15, 200, 200, 3
_ASKED = {
    "boolean": "",
    "count": ", with each item's number of trees",
    "viterbi": ", with each item's best {}",
    "inside": ", with each item's inside {}: that of all its trees together",
}
_WITHIN_THE_PAGE = r"max width=\linewidth, max totalheight=0.8\textheight, valign=t"
_PRINTABLE = "body{font:15px/1.45 Arial,Helvetica,sans-serif;max-width:720px;margin:2em auto}section{break-inside:avoid}"


class Worksheet:
    """`sentences` are the exercises' sentences, each a tuple of words."""

    def __init__(
        self,
        grammar: Grammar,
        sentences: list[Words],
        algorithm: str,
        view: dict[str, str],
        semiring: str | None,
    ) -> None:
        self.sentences, self._grammar = sentences, grammar
        self._algorithm, self._layout = look_up(algorithm), view["layout"]
        self._style = Style(view["weights"])
        self._options = self._algorithm.settle({"semiring": semiring})
        self._is_cky = algorithm == "cky"

    def save(self, path: PathLike) -> None:
        """Write the exercises, and beside them their key.

        Args:
            path: NAME.html or NAME.tex. The key goes to NAME-key.

        Example:
            >>> import pcfgviz as pv
            >>> pv.worksheet("palindromes", 2).save("sheet.html")
        """
        file, kind = export.target(path, [".html", ".tex"])
        write = self._page if kind == ".html" else self._latex
        write_whole(
            {file: write(key=False), file.with_name(f"{file.stem}-key{file.suffix}"): write(key=True)}
        )

    def _sections(self, key: bool) -> Iterator[tuple[str, list[Part]]]:
        working = self._algorithm.working_grammar(self._grammar)
        rules: list[Part] = [
            f"The start symbol is {self._grammar.start}.",
            _rule_lines(self._grammar, self._grammar._by_lhs),
        ]
        if working is not self._grammar:
            split = [lhs for lhs in working._by_lhs if working.rules_for(lhs) != self._grammar.rules_for(lhs)]
            rules += ["In the chart, use these binarised rules instead:", _rule_lines(working, split)]
        yield "Grammar", rules
        weights = f", with each item's best {self._style.noun}" * self._grammar.weighted
        asked = _ASKED.get(self._options["semiring"], weights * self._is_cky).format(self._style.noun)
        task = f"Fill in the CKY chart{asked}." if self._is_cky else f"Write out Earley's item sets{asked}."
        for number, words in enumerate(self.sentences, 1):
            run = Run(self._grammar, words, self._algorithm, self._options)
            chart = (self._chart if self._is_cky else self._sets)(run, key)
            parts: list[Part] = [
                f"{task} How many trees has the sentence? Draw {'the best' if weights else 'one'}.",
                chart,
            ]
            if key:
                result = Result(self._grammar, words)
                verdict = (
                    f"The sentence has {trees_text(result.count)}."
                    if result.accepted
                    else "The sentence has no tree."
                )
                parts = [
                    chart,
                    verdict + " The best comes first." * (bool(weights) and result.count > 1),
                    *result.k_best(_TREES_IN_A_KEY),
                ]
            yield f"Exercise {number}: {' '.join(words)}", parts

    def _value(self, run: Run, step: Step) -> str:
        return f" {self._style.weight(step.weight)}" if run.weighted and step.weight else ""

    def _chart(self, run: Run, key: bool) -> Drawing:
        lines: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
        for item, (*_, (_, step)) in run.kept.items():
            if isinstance(item, Span):
                lines[item.start, item.end].append(f"{item.symbol}{self._value(run, step)}")
        room = (
            96 if run.weighted else 72,
            6 + 20 * max([2, *map(len, lines.values())]),
        )  # all alike, to give nothing away
        return (
            draw_grid(run.words, lines, layout=self._layout)
            if key
            else draw_grid(run.words, {}, _blank(run), self._layout, room)
        )

    def _sets(self, run: Run, key: bool) -> Drawing:
        sets: list[list[str]] = [[] for _ in range(len(run.words) + 1)]
        for *_, (_, step) in run.kept.values():
            sets[step.item.end].append(f"{step.item.core} ({step.item.start}){self._value(run, step)}")
        width = 16 + max(130, *(text_width(line, 13) for lines in sets for line in lines))
        height, across = 30 + (16 if key else 22) * max(map(len, sets)), max(1, int(720 // (width + 4)))
        drawing = Drawing(min(across, len(sets)) * (width + 4), math.ceil(len(sets) / across) * (height + 4))
        for j, lines in enumerate(sets):
            x, y = 2 + j % across * (width + 4), 2 + j // across * (height + 4)
            title = f"set {j}" + (f", after {run.words[j - 1]}" if j else "")
            drawing.shapes += [
                Shape(x, y, width, height, "blank"),
                Shape(x, y + 2, width, 18, "axis", title, size=13),
            ]
            for row, line in enumerate(lines if key else ()):
                drawing.shapes.append(
                    Shape(x, y + 22 + 16 * row, width, 16, "plain", line, size=13, left=True)
                )
        return drawing

    def _title(self, key: bool) -> str:
        return f"{self._algorithm.title}: {'answer key' if key else 'exercises'}"

    def _html(self, key: bool) -> str:
        def part(each: Part) -> str:
            if isinstance(each, str | list):
                return f"<p>{'<br>'.join(map(markup.text, [each] if isinstance(each, str) else each))}</p>"
            return to_img(each, "chart") if isinstance(each, Drawing) else to_img(drawing_of(each), str(each))

        sections = (
            f"<section><h2>{markup.text(head)}</h2>{''.join(map(part, parts))}</section>"
            for head, parts in self._sections(key)
        )
        return "\n".join(sections)

    def _page(self, key: bool) -> str:
        title = escape(self._title(key))
        head = f'<meta charset="utf-8"><title>{title}</title><style>{_PRINTABLE}</style>'
        body = f"<h1>{title}</h1>\n{self._html(key)}"
        return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>{body}\n</body></html>\n'

    def _latex(self, key: bool) -> str:
        def part(each: Part) -> str:
            if isinstance(each, str | list):
                return (
                    "\n\n"
                    + " \\newline\n".join(map(latex.escape, [each] if isinstance(each, str) else each))
                    + "\n\n"
                )
            body = latex.tikz(each) if isinstance(each, Drawing) else latex_forest(each)
            return f"\\begin{{adjustbox}}{{{_WITHIN_THE_PAGE}}}\n{body}\n\\end{{adjustbox}}\\quad\n"

        return "\n".join(
            [
                f"\\documentclass[a4paper,11pt]{{article}}\n{latex.PREAMBLE}\\usepackage[margin=2cm]{{geometry}}",
                r"\usepackage{adjustbox,parskip}",
                rf"\begin{{document}}\raggedright\section*{{{latex.escape(self._title(key))}}}",
                *(
                    rf"\filbreak\subsection*{{{latex.escape(head)}}}{''.join(map(part, parts))}\par"
                    for head, parts in self._sections(key)
                ),
                "\\end{document}\n",
            ]
        )

    def _repr_html_(self) -> str:
        return markup.block(self._html(key=False))

    def __repr__(self) -> str:
        return f"<Worksheet of {counted(len(self.sentences), 'exercise')}>"


def _blank(run: Run) -> dict[tuple[int, int], str]:
    return {(i, j): "blank" for j in range(len(run.words) + 1) for i in range(j)}


def _rule_lines(grammar: Grammar, symbols: Iterable[str]) -> list[str]:
    def side(rule: Rule) -> str:
        return spell(rule.rhs) + f" [{weight_text(rule.weight)}]" * grammar.weighted

    return [f"{lhs} → {' | '.join(map(side, grammar.rules_for(lhs)))}" for lhs in symbols]


def worksheet(
    grammar: GrammarLike,
    count: int = 4,
    *,
    length: int = 5,
    trees: int | tuple[int, float] = (1, math.inf),
    seed: int = 0,
    algorithm: str = "cky",
    layout: str | None = None,
    weights: str | None = None,
    semiring: str | None = None,
) -> Worksheet:
    """Make exercises with blank charts, and their key.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        count: How many exercises, each on another sentence.
        length: The words in each sentence.
        trees: How many trees each has, or the fewest and the most; 0 gives sentences with no parse.
        seed: The same arguments give the same sentences.
        algorithm: "cky" or "earley".
        layout: "pyramid", "triangle" or "table".
        weights: "decimal", "fraction", "-log10", "-log2" or "-ln".
        semiring: What to write beside each item, such as "inside" for its inside weight, or "count".

    Returns:
        A worksheet that displays, with `sentences` and `save`.

    Example:
        >>> import pcfgviz as pv
        >>> pv.worksheet("S -> a S b | a b", 1, length=4).sentences
        [('a', 'a', 'b', 'b')]
    """
    grammar = as_grammar(grammar)
    choose("worksheet for the algorithm", algorithm, ("cky", "earley"))
    whole_number("seed", seed)
    if whole_number("length", length, 1) > _LONGEST or whole_number("count", count, 1) > _MOST_EXERCISES:
        raise Error(
            f"A worksheet has at most {_MOST_EXERCISES} exercises, of at most {_LONGEST} words. Ask for less."
        )
    if len(grammar.rules) > _MOST_RULES:
        raise Error(
            f"A worksheet prints its grammar, so that may have at most {_MOST_RULES} rules. Use a smaller one."
        )
    bounds = tuple(trees) if isinstance(trees, tuple | list) else (trees, trees)
    if (
        len(bounds) != 2
        or not all(isinstance(bound, int | float) for bound in bounds)
        or not 0 <= bounds[0] <= bounds[1]
    ):
        raise Error(f"trees must be a number, or the fewest and the most, such as (2, 5); not {trees!r}.")
    view = view_for(grammar, {"layout": layout, "weights": weights})
    return Worksheet(
        grammar, find_sentences(grammar, count, length, bounds[0], bounds[1], seed), algorithm, view, semiring
    )
