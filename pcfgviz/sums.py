"""Sums over infinitely many derivations: the least solution of x = f(x), in logs.

Each unknown is a sum of terms, and a term is a constant times other unknowns. Cycles are solved by
Newton's method (Etessami and Yannakakis, 2009), which takes one round where they are linear.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

from .errors import Error
from .graphs import components, grouped, is_cyclic

Node = TypeVar("Node", bound=Hashable)
Term = tuple[float, Sequence[Node]]

_LARGEST_CYCLE = 3_000
_ROUNDS = 200
_SOLVED = 1e-15
_DIVERGES = 1e-14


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
            value[component[0]] = evaluate(terms(component[0]), value)
            continue
        # Iterate until every unknown that will be positive is.
        value.update(dict.fromkeys(component, -math.inf))
        zero = component
        while True:
            for node in zero:
                value[node] = evaluate(terms(node), value)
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


def contexts(
    terms: Callable[[Node], Sequence[Term[Node]]],
    value: Mapping[Node, float],
    tops: Mapping[Node, list[Term[Node]]],
) -> dict[Node, float]:
    """Outside weights. A node has its `tops`, and for each of its uses, its parent's context with its siblings."""
    around = {node: list(tops.get(node, ())) for node in value}
    for parent in value:
        for log, tails in terms(parent):
            for place, tail in enumerate(tails):
                siblings = [value[other] for n, other in enumerate(tails) if n != place]
                around[tail].append((log_product([log, *siblings]), [parent]))
    return solve(around, around.__getitem__)


def evaluate(terms: Sequence[Term[Node]], value: dict[Node, float]) -> float:
    return log_sum([log_product([log, *map(value.__getitem__, others)]) for log, others in terms])


def _approach(system: dict[Node, list[Term[Node]]], value: dict[Node, float]) -> None:
    """Iterate until the values are of the right size. From far below, Newton would take growth for divergence."""
    for _ in system:
        doubled = False
        for node, terms in system.items():
            before, value[node] = value[node], evaluate(terms, value)
            doubled |= value[node] > before + math.log(2)
        if not doubled:
            return


def _newton(system: dict[Node, list[Term[Node]]], value: dict[Node, float]) -> None:
    if len(system) > _LARGEST_CYCLE:
        raise Error(
            f"A cycle through {len(system):,} items is too large to sum over. Remove some unary rules."
        )
    _approach(system, value)
    # Each unknown is taken relative to its present value, so that all fit a float.
    scaled = [
        (node, log + sum(value[o] for o in others) - value[node], [o for o in others if o in system])
        for node, terms in system.items()
        for log, others in terms
    ]
    x = dict.fromkeys(system, 1.0)
    diverges = not all(log < 700 for _, log, _ in scaled)
    for _ in range(0 if diverges else _ROUNDS):
        residual = {node: -x[node] for node in x}
        slope: dict[Node, dict[Node, float]] = {node: {} for node in x}
        for node, log, others in scaled:
            residual[node] += (term := math.exp(log) * math.prod(x[other] for other in others))
            for other in others:
                slope[node][other] = slope[node].get(other, 0) + term / x[other]
        if all(abs(residual[node]) <= _SOLVED * x[node] for node in x):
            break
        if (step := solve_linear(slope, dict(residual))) is None:
            diverges = any(residual[node] > 1e-12 * x[node] for node in x)
            break
        x = {node: x[node] + step[node] for node in x}
    for node in x:
        value[node] = math.inf if diverges else value[node] + math.log(x[node])


def solve_linear(rows: dict[Node, dict[Node, float]], x: dict[Node, float]) -> dict[Node, float] | None:
    """Solves x = rows · x + the given x, in place, by substitution. None if some loop weighs 1 or more."""
    uses = grouped((other, node) for node, row in rows.items() for other in row)
    users = {node: dict.fromkeys(uses[node]) for node in rows}
    order = sorted(rows, key=lambda node: len(rows[node]) * len(users[node]))  # this keeps the rows short
    for node in order:
        if (escape := 1 - rows[node].pop(node, 0)) < _DIVERGES:
            return None
        rows[node], x[node] = {other: share / escape for other, share in rows[node].items()}, x[node] / escape
        users[node].pop(node, None)
        for other in rows[node]:
            del users[other][node]
            users[other] |= users[node]
        for user in users[node]:
            factor = (row := rows[user]).pop(node)
            for other, share in rows[node].items():
                row[other] = row.get(other, 0) + factor * share
            x[user] += factor * x[node]
    for node in reversed(order):
        x[node] += sum(share * x[other] for other, share in rows[node].items())
    return x
