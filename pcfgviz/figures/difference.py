"""A gold tree and a predicted one side by side, with the brackets that they do not share marked."""

from collections import Counter

from ..drawing.picture import Picture
from ..grammar import Tree, is_tag, spans
from ..scenes.trees import draw_tree, side_by_side
from ..treebank.evaluation import brackets, comparable, evaluate


def difference(gold: Tree, predicted: Tree | None) -> Picture:
    """Draw two trees of one sentence, with missed brackets, wrong brackets and differing tags marked.

    Args:
        gold: The right tree.
        predicted: A parser's tree, or None.

    Returns:
        A picture that displays, and has `save`.

    Example:
        >>> import pcfgviz as pv
        >>> pv.difference(*pv.read_trees("(S (NP (D a) (N dog)) (V ran)) (S (D a) (VP (N dog) (V ran)))"))
        <Gold and predicted tree, F1 50.0>
    """
    gold, predicted = comparable(gold, predicted)
    sides = []
    for tree, other, mark, title in (
        (gold, predicted, "new", "gold: {} missed"),
        (predicted, gold, "rejected", "predicted: {} wrong"),
    ):
        available = Counter(bracket for _, bracket in brackets(other, gold))
        marks = {}
        for node, bracket in brackets(tree, gold):
            available[bracket] -= 1
            if available[bracket] < 0:
                marks[id(node)] = mark
        heading = title.format(len(marks))
        tags = {start: node.label for node, start, _ in spans(other) if is_tag(node)}
        marks |= {
            id(n): "lit" for n, start, _ in spans(tree) if is_tag(n) and tags.get(start, n.label) != n.label
        }
        sides.append((draw_tree(tree, marks=marks), heading))
    return Picture(
        side_by_side(sides), f"Gold and predicted tree, F1 {100 * evaluate([gold], [predicted]).f1:.1f}"
    )
