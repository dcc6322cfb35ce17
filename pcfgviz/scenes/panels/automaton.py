"""The LR automaton that the table is read from."""

from ...bounds import limits
from ...deduction.stack import Move
from ...drawing.layout import Point, along, arrow, lay_out
from ...drawing.shapes import Shape, path, shorten, text_width
from ...grammar.tables.cells import Cells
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
    boxes, conflicts = [], False
    for state, texts in enumerate(lines):
        x, y, width, height = layout.box(state)
        conflicts |= (torn := any(lr.actions(state, ahead) > 1 for ahead in cells.sets.words))
        boxes.append(scene.add(panel, Shape(x, y, width, height, "conflict" if torn else "cell")))
        scene.add(panel, Shape(x + 2, y + 2, 22, 16, "heading", str(state), size=_SIZE))
        for row, text in enumerate(texts):
            scene.add(
                panel, Shape(x + 21, y + 2 + 16 * row, width - 21, 16, "plain", text, size=_SIZE, left=True)
            )
    arrows = {
        edge: [scene.add(panel, path(points)) for points in arrow(layout.curves[edge])] for edge in edges
    }
    labels: list[Shape] = []
    for edge, symbol in edges.items():  # after all arrows, so that none is drawn over a label
        labels.append(_label(shorten(str(symbol), 20), layout.curves[edge], labels))
        scene.add(panel, labels[-1])
    scene.legend += [("conflict", "", "conflict")] * conflicts
    for number, step in run.numbered(Move):
        marks, move = scene.frames[number].marks, step.detail
        marks[boxes[move.top.state]] = "rejected" if step.action == "drop" else "lit"
        if move.pushed:
            marks[boxes[move.pushed.state]] = "new"
        if move.pushed and move.path:
            marks.update(dict.fromkeys(arrows[move.path[-1].state, move.pushed.state], "new"))


def _label(text: str, curve: list[Point], others: list[Shape]) -> Shape:
    """As near to its arrow's middle as the other labels allow."""
    width = text_width(text, 12) + 4
    places = along(curve, (0.5, 0.35, 0.2, 0.1, 0.65))  # the head is best left free
    tries = [Shape(x - width / 2, y - 7, width, 14, "label", text, size=12) for x, y in places]

    def meets(one: Shape, other: Shape) -> bool:
        return abs(one.y - other.y) < 14 and one.x < other.x + other.width and other.x < one.x + one.width

    return min(tries, key=lambda label: sum(meets(label, other) for other in others))
