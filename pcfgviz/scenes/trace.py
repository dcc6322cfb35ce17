"""The trace table: a run as courses ask for it by hand."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..deduction import IMPROVED, KEPT, Inferred, Item, Style
from ..drawing import export, latex, markup
from ..files import PathLike, write_whole
from .run import LATER_PASSES, Run

_HEADINGS = ("row", "item", "operation", "from", "weight")
_DISPLAYED = 500


class Row(NamedTuple):
    number: int
    item: str
    operation: str
    sources: tuple[int, ...]
    weight: str
    step: int


def rows_of(run: Run, style: Style) -> list[Row]:
    """An item that gets a better weight gets a new row, and later rows refer to that one."""
    rows: list[Row] = []
    latest: dict[Item, int] = {}
    for number, step in run.numbered():
        is_later = step.action in LATER_PASSES
        if step.item is None or not (is_later or step.outcome in KEPT):
            continue
        key = ("outside", step.item) if is_later else step.item
        operation = step.detail.inference.name if isinstance(step.detail, Inferred) else step.action
        if key in latest and (step.outcome == IMPROVED or step.action == "outside"):
            adds = step.term and run.semiring and run.semiring.adds_up
            operation += f", {'adds to' if adds else 'replaces'} {latest[key]}"
        parts = list(step.antecedents)
        if is_later:
            parts = (
                [step.item, key]
                if step.action == "posterior"
                else [*(("outside", a) for a in parts[:1]), *parts[1:]]
            )
        sources = tuple(latest[source] for source in parts if source in latest)
        weight = style.weight(step.weight) if run.weighted and step.weight else ""
        rows.append(Row(len(rows) + 1, style.item(step.item), operation, sources, weight, number))
        latest[key] = len(rows)
    return rows


@dataclass(frozen=True, repr=False)
class Trace:
    """A run's items in the order found. `str(trace)` is the table in Markdown.

    Each of its `rows` has a `number`, an `item`, an `operation`, the numbers of its `sources`, a `weight`
    (empty if the run has none) and the `step` of the player that made it.
    """

    rows: tuple[Row, ...]

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def save(self, path: PathLike) -> None:
        """Write the table to a file.

        Args:
            path: A name that ends in .tex (a whole document), .md or .csv.

        Example:
            >>> import pcfgviz as pv
            >>> pv.show("knuth", "a a", "earley").trace.save("trace.csv")
        """
        file, kind = export.target(path, (".tex", ".md", ".csv"))
        write_whole({file: self._text(kind)})

    def _text(self, kind: str) -> str:
        return self._csv() if kind == ".csv" else self._latex() if kind == ".tex" else str(self)

    def _table(self) -> list[tuple[str, ...]]:
        columns = 4 + any(row.weight for row in self.rows)
        cells = (
            (str(row.number), row.item, row.operation, ", ".join(map(str, row.sources)), row.weight)
            for row in self.rows
        )
        return [line[:columns] for line in (_HEADINGS, *cells)]

    def __str__(self) -> str:
        head, *body = (
            [re.sub(r"[\\`*_<|$~&]|(?<=\])[(\[]", r"\\\g<0>", cell) for cell in line]
            for line in self._table()
        )
        return "".join(f"| {' | '.join(line)} |\n" for line in (head, ["---"] * len(head), *body))

    def __repr__(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in table)

    def _csv(self) -> str:
        def as_text(cell: str) -> str:
            is_formula = cell.startswith(("=", "+", "-", "@")) and not re.fullmatch(r"-[\d.]+", cell)
            return "'" * is_formula + cell

        text = io.StringIO()
        csv.writer(text).writerows(map(as_text, line) for line in self._table())
        return f"\ufeff{text.getvalue()}"  # without the mark, Excel garbles → and •

    def _latex(self) -> str:
        table = self._table()
        head, *body = (" & ".join(map(latex.escape, line)) + r" \\" for line in table)
        return "\n".join(
            [
                r"\documentclass{article}",
                latex.PREAMBLE + r"\usepackage[margin=2cm]{geometry}",
                r"\usepackage{longtable}",
                r"\begin{document}",
                rf"\begin{{longtable}}{{r{'l' * (len(table[0]) - 1)}}}",
                head + r" \hline \endhead",
                *body,
                r"\end{longtable}",
                "\\end{document}\n",
            ]
        )

    def _repr_html_(self) -> str:
        def line(cells: tuple[str, ...], tag: str) -> str:
            inner = "".join(f'<{tag} style="text-align:left">{markup.text(cell)}</{tag}>' for cell in cells)
            return f"<tr>{inner}</tr>"

        head, *body = self._table()
        lines = "".join(line(cells, "td") for cells in body[:_DISPLAYED])
        more = f"These are the first {_DISPLAYED} of {len(body):,} rows. Save the trace to see all."
        return markup.block(
            f'<table style="margin-left:0;font-size:14px"><thead>{line(head, "th")}</thead><tbody>{lines}</tbody></table>'
            + markup.remark(more, warning=False) * (len(body) > _DISPLAYED)
        )
