"""The packed forest as a graph: each constituent once, with a dot for each way to build it."""

import math
from collections.abc import Iterator
from itertools import islice, pairwise

from ..bounds import limits
from ..deduction import Span
from ..deduction.style import title_of
from ..drawing.layout import arrow, lay_out
from ..drawing.shapes import Shape, path, shorten, text_width
from ..errors import Error
from ..grammar import Terminal, Tree, right_side, spans
from ..parsing.packed import PackedForest
from ..parsing.result import trees_text
from .panels.chips import CHIP_HEIGHT, chip_width
from .panels.hypergraph import DOT
from .panels.tree import PAGES, weight_of
from .scene import Frame, Scene

Way = tuple[Span, tuple[Span, ...]]


def forest_scene(forest: PackedForest) -> Scene:
    """Frame k lights the k-th best tree."""
    if not forest._constituents:
        raise Error("The sentence has no parse, so its forest is empty. See result.reasons.")
    every_way = ((item, children) for item in forest._constituents for _, children in forest._ways(item))
    ways = list(islice(every_way, limits.drawn_nodes))
    if len(ways) + len(forest._constituents) > limits.drawn_nodes:
        raise limits.exceeded(
            "drawn_nodes", "This forest is too large to draw.", "pv.heat_map(result) shows its spans."
        )
    scene = Scene(title_of("Forest", forest.words))
    shapes_of_way = _add_graph(scene, forest, ways)
    count = forest._forest.count
    idea = (
        "A constituent is drawn once, however many trees use it. Each dot is one of several ways to build it."
    )
    scene.frames = [Frame(f"This forest packs {trees_text(count)}. {idea}")]
    for number, (tree, _) in enumerate(islice(forest._forest.derivations(), PAGES), 1):
        weight = f", with {scene.style.amount(weight_of(tree))}" * forest.grammar.weighted
        frame = Frame(
            f"Tree {number} of {trees_text(count).removesuffix('s').removesuffix(' tree')}{weight}."
        )
        for item, children in _ways_in(tree):
            scene.mark(frame, item, "best")
            frame.marks.update(dict.fromkeys(shapes_of_way[item, children], "best"))
        scene.frames.append(frame)
    scene.legend, scene.summary = [("chip", "best", "in the tree")], trees_text(count)
    return scene


def _add_graph(scene: Scene, forest: PackedForest, ways: list[Way]) -> dict[Way, list[int]]:
    words = [Span(Terminal(word), i, i + 1) for i, word in enumerate(forest.words)]
    nodes = {item: node for node, item in enumerate([*words, *reversed(forest._constituents)])}
    names = [shorten(item.core, 30) for item in nodes]
    notes = [
        "" if node < len(words) else scene.style.span(item.start, item.end) for item, node in nodes.items()
    ]
    sizes = [
        (round(chip_width(scene, name, [note], 14) if note else text_width(name, 17) + 8), CHIP_HEIGHT)
        for name, note in zip(names, notes, strict=True)
    ]
    heads = [item for item, _ in ways]
    edges_of: dict[Way, list[tuple[int, int]]] = {}
    for item, children in ways:
        joint, own = nodes[item], []
        if heads.count(item) > 1:
            joint = len(sizes)
            sizes.append((DOT, DOT))
            own.append((nodes[item], joint))
        edges_of[item, children] = list(dict.fromkeys([*own, *((joint, nodes[child]) for child in children)]))
    in_a_row = " ".join(f"n{a} -> n{b}" for a, b in pairwise(range(len(words))))
    edges = tuple(edge for each in edges_of.values() for edge in each)
    has_cycle = forest._forest.count == math.inf
    spacing = "nodesep=0.4 ranksep=0.4" if has_cycle else "nodesep=0.12 ranksep=0.17"
    layout = lay_out(tuple(sizes), edges, f"graph [{spacing}] {{rank=sink {in_a_row}}}")

    def strokes(edge: tuple[int, int]) -> list[Shape]:
        """With a cycle, not every edge leads down, so each gets an arrow."""
        curve = layout.curves[edge]
        return [path(points) for points in (arrow(curve) if has_cycle else [curve])]

    panel = scene.panel("forest")
    for item, node in nodes.items():
        look, size = ("chip", 14) if notes[node] else ("word", 17)
        scene.add(
            panel, Shape(*layout.box(node), look, names[node], notes[node], size), item, clickable=False
        )
    return {
        way: [scene.add(panel, stroke) for edge in own for stroke in strokes(edge)]
        + [scene.add(panel, Shape(*layout.box(head), "bar")) for _, head in own if head >= len(nodes)]
        for way, own in edges_of.items()
    }


def _ways_in(tree: Tree) -> Iterator[Way]:
    ends = {}
    for node, start, end in spans(tree):
        ends[id(node)] = end
        children: list[Span] = []
        for symbol, child in zip(right_side(node), node.children, strict=True):
            at = children[-1].end if children else start
            children.append(Span(symbol, at, at + 1 if isinstance(child, str) else ends[id(child)]))
        yield Span(node.label, start, end), tuple(children)
