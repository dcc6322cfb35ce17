"""The LR automaton that the table is read from."""

from ...bounds import limits
from ...deduction.stack import Move
from ...drawing.layout import arrow, lay_out, midpoint
from ...drawing.shapes import Shape, path, shorten, text_width
from ...grammar import Terminal
from ...grammar.tables.cells import Cells
from ...grammar.tables.lookahead import END
from ...grammar.tables.lr import automaton
from ..run import Run
from ..scene import Scene

_SIZE = 13


def states(run: Run, scene: Scene) -> None:
    lr = automaton(run.grammar, run.options["table"])
    cells = Cells(run.grammar, run.options["table"])
    edges = {
        (state, target): symbol for state, moves in enumerate(lr.moves) for symbol, target in moves.items()
    }
    if len(lr.moves) + len(edges) > limits.drawn_nodes:
        raise limits.exceeded(
            "drawn_nodes", "This automaton is too large to draw.", "Leave out view= for its table."
        )
    panel = scene.panel("automaton, without predicted items")
    lines = [
        [shorten(cells.item_text(item, items[item])) for item in lr.kernel(n)]
        for n, items in enumerate(lr.states)
    ]
    sizes = tuple(
        (round(max(text_width(t, _SIZE) for t in texts)) + 32, 16 * len(texts) + 5) for texts in lines
    )
    layout = lay_out(sizes, tuple(edges), "graph [rankdir=LR nodesep=0.16 ranksep=0.55]")
    aheads = [*map(Terminal, run.grammar.terminals), END]
    boxes, conflicts = [], False
    for state, texts in enumerate(lines):
        x, y, width, height = layout.box(state)
        conflicts |= (torn := any(lr.actions(state, ahead) > 1 for ahead in aheads))
        boxes.append(scene.add(panel, Shape(x, y, width, height, "conflict" if torn else "cell")))
        scene.add(panel, Shape(x + 2, y + 2, 22, 16, "heading", str(state), size=_SIZE))
        for row, text in enumerate(texts):
            scene.add(
                panel, Shape(x + 21, y + 2 + 16 * row, width - 21, 16, "plain", text, size=_SIZE, left=True)
            )
    arrows = {}
    for edge, symbol in edges.items():
        curve, label = layout.curves[edge], shorten(str(symbol), 20)
        arrows[edge] = [scene.add(panel, path(points)) for points in arrow(curve)]
        (x, y), width = midpoint(curve), text_width(label, 12) + 4
        if edge[::-1] in edges and edge[0] != edge[1]:  # the arrow back runs so close that labels would meet
            x += width / 2 if edge[0] < edge[1] else -width / 2
        scene.add(panel, Shape(x - width / 2, y - 7, width, 14, "label", label, size=12))
    scene.legend += [("conflict", "", "conflict")] * conflicts
    for number, step in run.numbered(Move):
        marks, move = scene.frames[number].marks, step.detail
        marks[boxes[move.top.state]] = "rejected" if step.action == "drop" else "lit"
        if move.pushed:
            marks[boxes[move.pushed.state]] = "new"
        if move.pushed and move.path:
            marks.update(dict.fromkeys(arrows[move.path[-1].state, move.pushed.state], "new"))
