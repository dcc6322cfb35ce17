"""`parse_table` and `classify`."""

from functools import cached_property
from typing import NamedTuple

from ...bounds import limits
from ...drawing import export, markup, tables
from ...errors import choose, counted, listing
from ...files import PathLike, write_whole
from ..grammar import Grammar
from ..loading import GrammarLike, as_grammar
from ..rule import Terminal
from .cells import TITLES, Cells, Row
from .inputs import Inputs
from .lookahead import END, name_of

_EXPLAINED = 5


class Conflict(NamedTuple):
    """A cell with several `actions`. `words` is a shortest input that reaches it, or None if none was found."""

    row: Row
    column: str
    actions: tuple[str, ...]
    words: tuple[str, ...] | None
    message: str

    def __str__(self) -> str:
        return self.message


class ParseTable:
    """A parser's table. `str(table)` is plain text, and `pv.show(table)` plays how it is made."""

    def __init__(self, grammar: Grammar, kind: str) -> None:
        self.grammar, self.kind, self._cells = grammar, kind, Cells(grammar, kind)
        if len(self._cells.rows) * len(self._cells.columns) > limits.steps:
            raise limits.exceeded("steps", "This table has too many cells.", 'Use algorithm="earley".')

    @cached_property
    def first(self) -> dict[str, frozenset[str]]:
        """For each nonterminal, the words that can begin it, and "ε" if it can be empty."""
        return {
            symbol: frozenset(self._cells.sets.members("FIRST", symbol))
            for symbol in self.grammar.nonterminals
        }

    @cached_property
    def follow(self) -> dict[str, frozenset[str]]:
        """For each nonterminal, the words that can come after it, and "$" if the end can."""
        return {
            symbol: frozenset(self._cells.sets.members("FOLLOW", symbol))
            for symbol in self.grammar.nonterminals
        }

    @cached_property
    def states(self) -> list[tuple[str, ...]]:
        """Each LR state's items, the kernel first. An LL(1) table has none."""
        states = self._cells.lr.states if self._cells.lr else []
        return [tuple(self._cells.item_text(*each) for each in items.items()) for items in states]

    @cached_property
    def cells(self) -> dict[tuple[Row, str], tuple[str, ...]]:
        """The actions in each cell that has any, by its row and column."""
        filled = self._cells.filled()
        return {
            (row, name_of(symbol)): tuple(map(self._cells.text, actions)) for row, symbol, actions in filled
        }

    @cached_property
    def _torn(self) -> list[tuple[Row, Terminal]]:
        filled = self._cells.filled()
        return [(row, word) for row, word, actions in filled if actions[1:] and isinstance(word, Terminal)]

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """One for each cell that has several actions."""
        return [self._conflict(*cell) for cell in self._torn]

    @cached_property
    def _inputs(self) -> Inputs:
        return Inputs(self._cells)

    def _conflict(self, row: Row, word: Terminal) -> Conflict:
        words, message = self._inputs.reaching(row, word), self._cells.conflict(row, word)
        if words is not None:
            shown = f'"{" ".join(words)}"' if words else "the empty one"
            message += f" A shortest input that gets here {'is' if word == END else 'begins'} {shown}."
        actions = tuple(map(self._cells.text, self._cells.actions(row, word)))
        return Conflict(row, name_of(word), actions, words, message)

    def save(self, path: PathLike) -> None:
        """Write the table to a file.

        Args:
            path: A name that ends in .tex (a whole document, with FIRST, FOLLOW and the numbered rules), .md or .csv.

        Example:
            >>> import pcfgviz as pv
            >>> pv.parse_table("arithmetic", "slr").save("table.tex")
        """
        file, kind = export.target(path, (".tex", ".md", ".csv"))
        write_whole({file: self._text(kind)})

    def _text(self, kind: str) -> str:
        if kind == ".tex":
            return tables.latex_grids(self._grids())
        return tables.csv_text(self._grid()) if kind == ".csv" else tables.markdown(self._grid())

    def _grid(self) -> tables.Grid:
        cells, between = self._cells, "/" if self._cells.lr else "; "
        body = (
            (
                str(row),
                *(between.join(map(cells.text, cells.actions(row, column))) for column in cells.columns),
            )
            for row in cells.rows
        )
        return [("state" * bool(cells.lr), *map(name_of, cells.columns)), *body]

    def _grids(self) -> list[tables.Grid]:
        """The table, and what one needs to read it."""
        sets = [
            (s, *(" ".join(self._cells.sets.members(kind, s)) for kind in ("FIRST", "FOLLOW")))
            for s in self.grammar.nonterminals
        ]
        rules = [(f"r{number}", str(rule)) for rule, number in self._cells.numbers.items()]
        return [
            self._grid(),
            *[[("", "rule"), *rules]] * bool(self._cells.lr),
            [("", "FIRST", "FOLLOW"), *sets],
        ]

    def _summary(self) -> str:
        states = f"{counted(len(self._cells.rows), 'state')}, " * bool(self._cells.lr)
        return states + (counted(len(self._torn), "conflict") if self._torn else "no conflict")

    def __repr__(self) -> str:
        return f"<{TITLES[self.kind]} table: {self._summary()}>"

    def __str__(self) -> str:
        conflicts = [self._conflict(*cell).message for cell in self._torn[:_EXPLAINED]]
        return "\n\n".join([repr(self)[1:-1], *map(tables.plain, self._grids()), *conflicts, *self._notes()])

    def _notes(self) -> list[str]:
        start, notes = self.grammar.start, []
        if len(self._torn) > _EXPLAINED:
            notes.append(f"These are the first {_EXPLAINED} conflicts. In Python, .conflicts has them all.")
        is_added = len(self.grammar.rules_for(start)) == 1 and not self.grammar.rules_with(start)
        if self._cells.lr and is_added and start.endswith(("'", "′")):
            notes.append(
                f"The table adds a start rule of its own. To match a textbook, leave out that of {start}."
            )
        return notes

    def _repr_html_(self) -> str:
        cells = self._cells
        torn = {(cells.rows.index(row) + 1, cells.columns.index(word) + 1) for row, word in self._torn}
        grids = [
            tables.html(grid, marked=torn if not n else (), ruled=True)
            for n, grid in enumerate(self._grids())
        ]
        remarks = [markup.remark(self._conflict(*cell), label="Conflict") for cell in self._torn[:_EXPLAINED]]
        remarks += [markup.remark(note, False) for note in self._notes()]
        return markup.block(
            f"<div><b>{TITLES[self.kind]} table</b>: {self._summary()}.</div>"
            f'<div style="display:flex;flex-wrap:wrap;gap:0 24px;align-items:flex-start">{"".join(grids)}</div>'
            f"{''.join(remarks)}{_warnings(self.grammar)}"
        )


def _warnings(grammar: Grammar) -> str:
    return "".join(
        markup.remark(each) for each in grammar.diagnose() if each.warning and each.kind != "weights"
    )


def parse_table(grammar: GrammarLike, kind: str = "slr") -> ParseTable:
    """Build the table of a deterministic parser, conflicts and all.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        kind: "ll1", "lr0", "slr", "lalr" or "lr1".

    Returns:
        A table, with `first`, `follow`, `states`, `cells`, `conflicts` and `save`. `pv.show` plays its making.

    Example:
        >>> import pcfgviz as pv
        >>> table = pv.parse_table("S -> a S b | ε", "ll1")
        >>> sorted(table.follow["S"]), table.cells["S", "a"], table.conflicts
        (['$', 'b'], ('S → a S b',), [])
    """
    return ParseTable(as_grammar(grammar), choose("kind of table called", kind, TITLES))


class Classes(dict[str, bool]):
    """For each kind of table, whether the grammar's has no conflict."""

    def __init__(self, grammar: Grammar) -> None:
        self._tables = {kind: ParseTable(grammar, kind) for kind in TITLES}
        super().__init__({kind: not table._torn for kind, table in self._tables.items()})

    def __repr__(self) -> str:
        yes, no = ([TITLES[kind] for kind in self if self[kind] == wanted] for wanted in (True, False))
        if not yes:
            return f"The grammar is none of {listing(no)}."
        return f"The grammar is {listing(yes)}" + f", but not {listing(no, 'or')}" * bool(no) + "."

    def _lines(self) -> list[str]:
        return [
            f"{TITLES[kind]}: {'yes' if self[kind] else 'no'}; {table._summary()}"
            for kind, table in self._tables.items()
        ]

    def _repr_html_(self) -> str:
        rows = [
            (TITLES[kind], "yes" if self[kind] else "no", table._summary())
            for kind, table in self._tables.items()
        ]
        grid = tables.html([("class", "in it?", "its table"), *rows])
        return markup.block(f"<div>{self!r}</div>{grid}{_warnings(self._tables['ll1'].grammar)}")


def classify(grammar: GrammarLike) -> Classes:
    """Say which of the five tables a grammar has without a conflict.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".

    Returns:
        A dict from "ll1", "lr0", "slr", "lalr" and "lr1" to True or False, which displays as a sentence.

    Example:
        >>> import pcfgviz as pv
        >>> pv.classify("arithmetic")
        The grammar is SLR(1), LALR(1) and LR(1), but not LL(1) or LR(0).
    """
    return Classes(as_grammar(grammar))
