"""The run as a hypergraph: a dot for each deduction joins its antecedents to what it derives."""

from ...bounds import limits
from ...deduction import KEPT
from ...drawing.layout import lay_out
from ...drawing.shapes import Shape, path
from ..run import Run
from ..scene import Scene
from .chips import CHIP_HEIGHT, chip_width, follow, labels_of, weights_of

DOT = 8


def hypergraph(run: Run, scene: Scene) -> None:
    deductions = [(number, step) for number, step in run.numbered() if step.outcome and step.antecedents]
    if len(run.kept) + len(deductions) > limits.drawn_nodes:
        raise limits.exceeded(
            "drawn_nodes", "This hypergraph is too large to draw.", "Try a shorter sentence."
        )
    panel = scene.panel("hypergraph")
    nodes = {item: node for node, item in enumerate(run.kept)}
    labels = [scene.style.item(item) for item in nodes]
    sizes = [
        (round(chip_width(scene, labels[n], weights_of(run, scene, item), 13)), CHIP_HEIGHT)
        for item, n in nodes.items()
    ]
    joins = [
        list(dict.fromkeys([(nodes[step.item], dot), *((dot, nodes[source]) for source in step.antecedents)]))
        for dot, (_, step) in enumerate(deductions, len(nodes))
    ]
    edges = tuple(edge for join in joins for edge in join)
    layout = lay_out((*sizes, *[(DOT, DOT)] * len(joins)), edges, "graph [nodesep=0.1 ranksep=0.16]")
    for item, node in nodes.items():
        own_labels = [label._replace(text=labels[node]) for label in labels_of(run, scene, item)]
        follow(run, scene, panel, item, Shape(*layout.box(node), "chip", size=13), own_labels)
    for (number, step), join in zip(deductions, joins, strict=True):
        shapes = [Shape(*layout.box(join[0][1]), "bar"), *(path(layout.curves[edge]) for edge in join)]
        for place, shape in enumerate(shapes):
            added = scene.add(panel, shape, since=number)
            own = "new" if step.outcome in KEPT else "lit"
            scene.frames[number].marks[added] = own if place < 2 else "left" if place == 2 else "right"
