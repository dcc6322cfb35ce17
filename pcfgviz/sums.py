"""Sums over infinitely many derivations: the least solution of x = f(x), in logs.

Each unknown is a sum of terms, and a term is a constant times other unknowns. Cycles are solved by
Newton's method (Etessami and Yannakakis, 2009), which takes one round where they are linear.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from .errors import Error
from .graphs import components, is_cyclic

Node = TypeVar("Node", bound=Hashable)
Term = tuple[float, Sequence[Node]]

_LARGEST_CYCLE = 3_000
_ROUNDS = 200
_SOLVED = 1e-15
_DIVERGES = 1e14


def log_sum(logs: Sequence[float]) -> float:
    top = max(logs, default=-math.inf)
    return top if math.isinf(top) or len(logs) == 1 else top + math.log(sum(math.exp(x - top) for x in logs))


def log_product(logs: Sequence[float]) -> float:
    """Zero times infinity is zero here: infinitely many derivations of weight zero."""
    return -math.inf if -math.inf in logs else sum(logs)


def solve(roots: Iterable[Node], terms: Callable[[Node], Sequence[Term[Node]]]) -> dict[Node, float]:
    """The log value of every unknown that `roots` depend on; inf where the sum diverges."""
    value: dict[Node, float] = {}

    def unknowns(node: Node) -> list[Node]:
        return [other for _, others in terms(node) for other in others]

    for component in components(roots, unknowns):
        if not is_cyclic(component, unknowns):
            value[component[0]] = _evaluate(terms(component[0]), value)
            continue
        # Iterate until every unknown that will be positive is.
        value.update(dict.fromkeys(component, -math.inf))
        zero = component
        while True:
            for node in zero:
                value[node] = _evaluate(terms(node), value)
            before, zero = len(zero), [node for node in zero if value[node] == -math.inf]
            if len(zero) in (0, before):
                break
        live = {
            node: [
                term
                for term in terms(node)
                if log_product([term[0], *map(value.__getitem__, term[1])]) > -math.inf
            ]
            for node in component
            if value[node] > -math.inf
        }
        # Zeros may have cut the cycle, and then only a part of it diverges.
        inner = {node: [o for _, others in live[node] for o in others if o in live] for node in live}
        for part in components(live, inner.__getitem__):
            _newton({node: live[node] for node in part}, value)
    return value


def _evaluate(terms: Sequence[Term[Node]], value: dict[Node, float]) -> float:
    return log_sum([log_product([log, *map(value.__getitem__, others)]) for log, others in terms])


def _approach(system: dict[Node, list[Term[Node]]], value: dict[Node, float]) -> None:
    """Iterate until the values are of the right size. From far below, Newton would take growth for divergence."""
    for _ in system:
        doubled = False
        for node, terms in system.items():
            before, value[node] = value[node], _evaluate(terms, value)
            doubled |= value[node] > before + math.log(2)
        if not doubled:
            return


def _newton(system: dict[Node, list[Term[Node]]], value: dict[Node, float]) -> None:
    import numpy as np  # only a cycle needs it, and it is slow to import

    if len(system) > _LARGEST_CYCLE:
        raise Error(
            f"A cycle through {len(system):,} items is too large to sum over. Remove some unary rules."
        )
    _approach(system, value)
    place = {node: index for index, node in enumerate(system)}
    scaled = [
        (
            place[node],
            log + sum(value[o] for o in others) - value[node],
            [place[o] for o in others if o in place],
        )
        for node, terms in system.items()
        for log, others in terms
    ]
    x = np.ones(len(system))
    diverges = not all(log < 700 for _, log, _ in scaled)
    for _ in range(0 if diverges else _ROUNDS):
        residual, slope = -x, np.eye(len(x))
        for row, log, columns in scaled:
            term = math.exp(log) * math.prod(x[column] for column in columns)
            residual[row] += term
            for column in columns:
                slope[row, column] -= term / x[column]
        if (abs(residual) <= _SOLVED * x).all():
            break
        try:
            step, gain = np.linalg.solve(slope, np.stack([residual, x], axis=1)).T
        except np.linalg.LinAlgError:
            step = gain = -x
        # The sum converges just where the slope's inverse is positive.
        if diverges := not ((gain > 0) & (gain < _DIVERGES * x)).all():
            diverges = bool((residual > 1e-12 * x).any())
            break
        x = x + step
    for node, index in place.items():
        value[node] = math.inf if diverges else value[node] + math.log(x[index])
