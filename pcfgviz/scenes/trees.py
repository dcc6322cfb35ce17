"""Drawing a parse tree."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ..bounds import limits
from ..drawing.layout import lay_out
from ..drawing.shapes import Drawing, Shape, path, shorten, text_width
from ..grammar import Tree
from ..graphs import grouped

_HEIGHT = 19
_DEEPEST = 40
_GAP, _TITLE, _WIDEST = 30, 26, 1100
IN_A_PANEL = 120
"""The most nodes that a player draws."""


def draw_tree(
    tree: Tree | str,
    pending: Collection[int] = (),
    most: int | None = None,
    marks: Mapping[int, str] | None = None,
    grown: Collection[int] | None = None,
) -> Drawing:
    """`pending` holds the places among the root's children that are not found yet; `marks` go by a node's id.

    A tree of more than `most` nodes is drawn from the top down, and says what it leaves out. With `grown`, only the nodes
    of those ids show their children, and the others keep their room.
    """
    most = min(most or limits.drawn_nodes, limits.drawn_nodes)
    nodes: list[tuple[Tree | str, str, int]] = [(*_child(tree, False), 0)]
    edges: list[tuple[int, int]] = []
    children: list[tuple[Tree | str, str]]
    cut = False
    for parent, (node, look, depth) in enumerate(nodes):  # grows while it is read: breadth first
        if isinstance(node, str) or look == "axis":
            continue
        if len(nodes) + len(node.children) > most or depth >= _DEEPEST:
            children, cut = [("…", "axis")], True
        else:
            children = [
                _child(child, parent == 0 and n in pending) for n, child in enumerate(node.children or "ε")
            ]
        edges += [(parent, len(nodes) + n) for n in range(len(children))]
        nodes += [(child, child_look, depth + 1) for child, child_look in children]

    labels = [shorten(node.label if isinstance(node, Tree) else node, 40) for node, _, _ in nodes]
    widths = [8 * round(text_width(label) / 8) + 8 for label in labels]
    sizes = tuple((width, _HEIGHT) for width in widths)
    layout = lay_out(sizes, tuple(edges), "graph [ordering=out nodesep=0.09 ranksep=0.2 splines=false]")
    centres = _centred(layout.centres, edges, widths)
    drawing = Drawing(layout.width, layout.height)
    seen = {0}
    for parent, child in edges:
        if parent not in seen or (grown is not None and id(nodes[parent][0]) not in grown):
            continue
        seen.add(child)
        (x1, y1), (x2, y2) = centres[parent], centres[child]
        look = "open" if nodes[child][1] == "axis" else "edge"
        drawing.shapes.append(path([(x1, y1 + _HEIGHT / 2), (x2, y2 - _HEIGHT / 2)], look))
    for number in sorted(seen):
        (x, y), label, width, (node, look, _) = centres[number], labels[number], widths[number], nodes[number]
        drawing.shapes.append(Shape(x - width / 2, y - _HEIGHT / 2, width, _HEIGHT, look, label))
        drawing.shapes[-1].mark = (marks or {}).get(id(node), "")
    if cut:
        notice = "Only the top of this tree is drawn."
        drawing.width = max(drawing.width, text_width(notice, 12) + 10)
        drawing.shapes.append(Shape(0, drawing.height, drawing.width, 18, "axis", notice, size=12))
        drawing.height += 18
    return drawing


def side_by_side(sides: Sequence[tuple[Drawing, str]]) -> Drawing:
    """Each under its heading; or one below the other, if they are too wide."""
    beside = sum(side.width for side, _ in sides) <= _WIDEST
    drawing, x, y = Drawing(), 2.0, 2.0
    for side, heading in sides:
        width = text_width(heading) + 14
        drawing.shapes.append(Shape(x, y, width, 20, "heading", heading, size=14))
        drawing.shapes += [replace(shape, x=shape.x + x, y=shape.y + y + _TITLE) for shape in side.shapes]
        drawing.width = max(drawing.width, x + max(side.width, width) + 2)
        drawing.height = max(drawing.height, y + _TITLE + side.height)
        x, y = (drawing.width + _GAP, y) if beside else (x, drawing.height + 8)
    return drawing


def _child(child: Tree | str, pending: bool) -> tuple[Tree | str, str]:
    return child, "axis" if pending else "word" if isinstance(child, str) else "plain"


def _centred(
    centres: list[tuple[float, float]], edges: list[tuple[int, int]], widths: list[int]
) -> list[tuple[float, float]]:
    """Graphviz is content with a parent anywhere above its children; move it to the middle where there is room."""
    centres = list(centres)
    children = grouped(edges)
    for parent in reversed(children):
        x, y = (centres[children[parent][0]][0] + centres[children[parent][-1]][0]) / 2, centres[parent][1]
        for side in (-1, 1):
            if 0 <= (other := parent + side) < len(centres) and centres[other][1] == y:
                limit = centres[other][0] - side * ((widths[parent] + widths[other]) / 2 + 4)
                x = max(x, limit) if side < 0 else min(x, limit)
        right_edge = max(cx + width / 2 for (cx, _), width in zip(centres, widths, strict=True))
        centres[parent] = min(max(x, widths[parent] / 2), right_edge - widths[parent] / 2), y
    return centres
