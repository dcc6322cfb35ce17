"""Adjacency lists, shortest paths, and strongly connected components for the cycles in grammars and forests."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)
T = TypeVar("T")


def grouped(pairs: Iterable[tuple[Node, T]]) -> defaultdict[Node, list[T]]:
    groups = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return groups


def shortest_paths(
    start: Node, onward: Callable[[Node], Iterable[tuple[Node, float, Sequence[T]]]]
) -> Iterator[tuple[Node, list[T]]]:
    """Each node, nearest first, with the labels on a shortest way to it. `onward` gives nodes, costs and labels."""
    ticket, done = count(1), set()
    pending: list[tuple[float, int, Node, list[T]]] = [(0, 0, start, [])]
    while pending:
        cost, _, node, labels = heappop(pending)
        if node not in done and cost < inf:
            done.add(node)
            yield node, labels
            for other, more, label in onward(node):
                heappush(pending, (cost + more, next(ticket), other, [*labels, *label]))


def components(roots: Iterable[Node], successors: Callable[[Node], Iterable[Node]]) -> Iterator[list[Node]]:
    """The components reachable from `roots`, each after all that it reaches (Tarjan, without recursion)."""
    finished = 1 << 62
    low: dict[Node, int] = {}
    open_nodes: list[Node] = []
    for root in roots:
        if root in low:
            continue
        low[root] = 0
        open_nodes.append(root)
        path = [(root, 0, iter(successors(root)))]
        while path:
            node, place, pending = path[-1]
            for child in pending:
                seen = low.get(child)
                if seen is None:
                    low[child] = len(open_nodes)
                    path.append((child, len(open_nodes), iter(successors(child))))
                    open_nodes.append(child)
                    break
                if seen < low[node]:
                    low[node] = seen
            else:
                path.pop()
                if low[node] < place:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])
                else:
                    component = open_nodes[place:]
                    del open_nodes[place:]
                    low.update(dict.fromkeys(component, finished))
                    yield component


def is_cyclic(component: list[Node], successors: Callable[[Node], Iterable[Node]]) -> bool:
    return len(component) > 1 or component[0] in successors(component[0])
