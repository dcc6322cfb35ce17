"""An LL(1) or LR table, with its conflicts marked."""

from collections.abc import Sequence

from ...bounds import limits
from ...deduction.stack import Move, Situation
from ...drawing.shapes import Shape, shorten, text_width
from ...grammar import Symbol, Terminal, spell
from ...grammar.tables.cells import TITLES, Action, Cells, Row
from ...grammar.tables.lookahead import name_of
from ..run import Run
from ..scene import Panel, Scene

_SIZE, _MOST_COLUMNS = 13, 24
Place = tuple[Row, Symbol]


class TablePanel:
    """A `roomy` table starts empty, and has space for typing."""

    def __init__(
        self,
        scene: Scene,
        panel: Panel,
        cells: Cells,
        rows: Sequence[Row],
        columns: Sequence[Symbol],
        roomy: bool = False,
    ) -> None:
        if len(columns) * len(rows) > limits.animated_steps:
            raise limits.exceeded(
                "animated_steps", "This table is too large to draw.", 'Use algorithm="earley".'
            )
        self.scene, self.cells, pitch = scene, cells, 22 if roomy else 17
        names = [shorten(str(row), 20) for row in rows]
        x = corner = max([27, *(text_width(name, _SIZE) + 10 for name in names)])
        for n, name in enumerate(names, 1):
            scene.add(
                panel,
                Shape(0, n * pitch + 1, x - 1, pitch, "row", name, size=_SIZE, sticky=True),
            )
        self.shapes: dict[Place, int] = {}
        conflicts = False
        for symbol in columns:
            entries = [self._look(cells.actions(row, symbol)) for row in rows]
            heading = shorten(name_of(symbol), 20)
            width = 8 + max(
                text_width(t, _SIZE)
                for t in (heading, "0000" if roomy else "00", *(e["text"] for e in entries))
            )
            look = "column" if isinstance(symbol, Terminal) else "plain"
            scene.add(panel, Shape(x, 0, width, pitch, look, heading, size=_SIZE, pinned=True))
            for n, (row, entry) in enumerate(zip(rows, entries, strict=True), 1):
                look, text = ("cell", "") if roomy else entry.values()
                self.shapes[row, symbol] = scene.add(
                    panel, Shape(x, n * pitch + 1, width - 1, pitch - 1, look, text, size=_SIZE)
                )
                conflicts |= entry["look"] == "conflict"
            x += width
        # It hides the heading of a column that has scrolled behind those of the rows.
        scene.add(panel, Shape(0, 0, corner - 1, pitch, "row", pinned=True, sticky=True))
        scene.legend += [("conflict", "", "conflict")] * conflicts

    def _look(self, actions: list[Action]) -> dict[str, str]:
        text = shorten("/".join(map(self.cells.text, actions)), 30)
        if actions and not self.cells.lr:
            rules = [str(actions[0].rule), *(spell(a.rule.rhs) for a in actions[1:] if a.rule)]
            text = " | ".join([*(shorten(rule, 40) for rule in rules[:3]), *["…"] * (len(rules) > 3)])
        return {"look": "conflict" if actions[1:] else "cell", "text": text}

    def fill(self, frame: int, place: Place, actions: list[Action]) -> None:
        self.scene.change(frame, self.shapes[place], **self._look(actions))


def table(run: Run, scene: Scene) -> None:
    cells, used = Cells(run.grammar, run.options.get("table", "ll1")), _cells_used(run)
    rows, columns = cells.rows, cells.columns
    whole = len(columns) <= _MOST_COLUMNS and len(rows) <= 10 * _MOST_COLUMNS
    if not whole:
        used_rows, used_columns = ({place[side] for _, place, _ in used} for side in (0, 1))
        rows, columns = [row for row in rows if row in used_rows], [c for c in columns if c in used_columns]
    panel = scene.panel(f"table, {TITLES[cells.kind]}" + ": the part used" * (not whole))
    shapes = TablePanel(scene, panel, cells, rows, columns).shapes
    for number, place, mark in used:
        if place in shapes:
            scene.frames[number].marks[shapes[place]] = mark


def _cells_used(run: Run) -> list[tuple[int, Place, str]]:
    """With the frame that uses each, and its mark there."""
    used: list[tuple[int, Place, str]] = []
    for number, step in run.numbered():
        seen, mark = step.detail, "rejected" if step.action in ("drop", "error") else "lit"
        if isinstance(seen, Move) and step.action != "start":
            used += [(number, (seen.path[-1].state, step.item.symbol), "new")] if step.rule else []
            used.append((number, (seen.top.state, seen.ahead), mark))
        elif isinstance(seen, Situation):
            if step.action == "reduce" and step.rule:
                used.append((number, (seen.stack.pop(len(step.rule.rhs)).top, step.rule.lhs), "new"))
            used.append((number, (seen.stack.top, seen.ahead), mark))
    return used
