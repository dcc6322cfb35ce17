"""Trees and forests as Graphviz graphs."""

from itertools import count, islice, pairwise

from ..bounds import limits
from ..deduction import Span
from ..drawing.digraph import Digraph, add_node, empty_graph
from ..errors import Error
from ..grammar import Terminal, Tree, walk
from ..parsing.packed import PackedForest


def to_graphviz(value: Tree | PackedForest) -> Digraph:
    return _tree(value) if isinstance(value, Tree) else _forest(value)


def _tree(tree: Tree) -> Digraph:
    graph, numbers = empty_graph(), count()
    parents: list[int] = []

    def add(text: str, is_word: bool) -> int:
        add_node(graph, number := next(numbers), text, is_word)
        graph.edges((f"n{parent}", f"n{number}") for parent in parents[-1:])
        return number

    for part in walk(tree):
        if part is None:
            parents.pop()
        elif isinstance(part, str):
            add(part, is_word=True)
        else:
            parents.append(add(part.label, is_word=False))
            if not part.children:
                add("ε", is_word=True)
    return graph


def _forest(forest: PackedForest) -> Digraph:
    """As it is drawn: each constituent once, and a dot for each way where there are several."""
    if not forest._constituents:
        raise Error("The sentence has no parse, so its forest is empty. See result.reasons.")
    graph, room = empty_graph(), limits.animated_steps
    words = [Span(Terminal(word), i, i + 1) for i, word in enumerate(forest.words)]
    nodes = {item: number for number, item in enumerate([*words, *reversed(forest._constituents)])}
    with graph.subgraph(graph_attr={"rank": "sink"}, edge_attr={"style": "invis"}) as row:
        for number, word in enumerate(forest.words):
            add_node(row, number, word, is_word=True)
        row.edges((f"n{left}", f"n{right}") for left, right in pairwise(range(len(words))))
    del graph.graph_attr["ordering"]  # shared children cannot keep every parent's order
    if forest._forest.count == float("inf"):
        graph.edge_attr.update(arrowhead="vee", arrowsize="0.6")  # not every edge leads down
    for item in reversed(forest._constituents):
        add_node(graph, nodes[item], f"{item.symbol} {item.start}–{item.end}")
        ways = list(islice(forest._ways(item), room + 1))
        if (room := room - len(ways)) < 0:
            raise limits.exceeded(
                "animated_steps", "This forest is too large for a graph.", "Try a shorter sentence."
            )
        for place, (_, children) in enumerate(ways):
            joint = f"n{nodes[item]}"
            if len(ways) > 1:
                joint += f"_{place}"
                graph.node(joint, "", shape="point", width="0.09", height="0.09")
                graph.edge(f"n{nodes[item]}", joint)
            graph.edges((joint, f"n{nodes[child]}") for child in children)
    return graph
