"""The trace table: a run as courses ask for it by hand."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..deduction import IMPROVED, KEPT, Inferred, Item, Style
from ..drawing import export, markup, tables
from ..files import PathLike, write_whole
from .run import LATER_PASSES, Run

_HEADINGS = ("row", "item", "operation", "from", "weight")


class Row(NamedTuple):
    number: int
    item: str
    operation: str
    sources: tuple[int, ...]
    weight: str
    step: int


class MoveRow(NamedTuple):
    number: int
    stack: str
    input: str
    action: str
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
    (empty if the run has none) and the `step` of the player that made it. For "ll1" and "shift-reduce",
    a row has a `number`, the `stack`, the `input` that is left, the `action` and the `step`.
    """

    rows: tuple[Row, ...] | tuple[MoveRow, ...]

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Row | MoveRow]:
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
        return {".csv": tables.csv_text, ".tex": tables.latex_pages, ".md": tables.markdown}[kind](
            self._table()
        )

    def _table(self) -> tables.Grid:
        if moves := [(str(row.number), *row[1:4]) for row in self.rows if isinstance(row, MoveRow)]:
            return [("row", "stack", "input", "action"), *moves]
        rows = [row for row in self.rows if isinstance(row, Row)]
        columns = 4 + any(row.weight for row in rows)
        cells = (
            (str(row.number), row.item, row.operation, ", ".join(map(str, row.sources)), row.weight)
            for row in rows
        )
        return [line[:columns] for line in (_HEADINGS, *cells)]

    def __str__(self) -> str:
        return self._text(".md")

    def __repr__(self) -> str:
        return tables.plain(self._table())

    def _repr_html_(self) -> str:
        return markup.block(tables.html(self._table()))
