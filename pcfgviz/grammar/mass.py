"""The total weight of all that each nonterminal derives. In a PCFG, what is short of 1 goes to endless derivations."""

import math
from collections.abc import Sequence

from .. import sums
from ..errors import Error
from ..graphs import components, grouped, is_cyclic
from . import analysis
from .rule import Rule

System = dict[str, list[sums.Term[str]]]
_SMALL_CYCLE = 100
_DIVERGED = 1e6


def log_totals(rules: Sequence[Rule], effort: int, rescaled: bool = False) -> dict[str, float]:
    """A symbol that derives nothing is left out. `effort` bounds the terms added up in a large cycle.

    If `rescaled`, each symbol's weights are first made to sum to exactly 1.
    """
    by_lhs = grouped((rule.lhs, rule.log_weight) for rule in rules if rescaled)
    scale = {lhs: sums.log_sum(logs) for lhs, logs in by_lhs.items()}
    positive = [rule for rule in rules if rule.log_weight > -math.inf]
    usable = analysis.usable(positive, analysis.by_child(positive))
    terms = grouped((rule.lhs, (rule.log_weight - scale.get(rule.lhs, 0), rule.children)) for rule in usable)
    below = {lhs: [child for _, children in own for child in children] for lhs, own in terms.items()}
    totals: dict[str, float] = {}
    for group in components(below, below.__getitem__):
        system: System = {
            lhs: [
                (log + sum(totals.get(c, 0) for c in children), [c for c in children if c not in totals])
                for log, children in terms[lhs]
            ]
            for lhs in group
        }
        if not is_cyclic(group, below.__getitem__):
            totals[group[0]] = sums.log_sum([log for log, _ in system[group[0]]])
        elif _keeps_its_mass(system, effort):
            totals |= dict.fromkeys(group, 0.0)
        elif len(group) <= _SMALL_CYCLE:
            totals |= sums.solve(group, system.__getitem__)
        else:
            totals |= _iterated(system, effort)
    return totals


def _keeps_its_mass(system: System, effort: int) -> bool:
    """Probabilities keep it if a node has on average at most one descendant in each later generation.

    This is asked first because Newton's method finds only half the digits of 1 at the very edge.
    """
    if any(abs(sums.log_sum([log for log, _ in terms])) > 1e-12 for terms in system.values()):
        return False
    expected: dict[str, dict[str, float]] = {lhs: {} for lhs in system}
    for lhs, terms in system.items():
        for log, children in terms:
            for child in children:
                expected[lhs][child] = expected[lhs].get(child, 0) + math.exp(log) * (1 - 1e-9)
    if len(system) <= _SMALL_CYCLE:
        return sums.solve_linear(expected, dict.fromkeys(system, 1.0)) is not None
    nodes = dict.fromkeys(system, 1.0)
    for _ in range(effort // sum(map(len, expected.values()))):
        nodes = {lhs: sum([share * nodes[c] for c, share in row.items()]) for lhs, row in expected.items()}
        if not 0.5 < max(nodes.values()) < 1e6:
            break
    return max(nodes.values()) <= 0.5


def _iterated(system: System, effort: int) -> dict[str, float]:
    """Ever taller trees, until they add nothing."""
    totals = dict.fromkeys(system, -math.inf)
    for _ in range(effort // sum(map(len, system.values()))):
        before = dict(totals)
        for lhs, terms in system.items():
            totals[lhs] = sums.evaluate(terms, totals)
        if max(totals.values()) > _DIVERGED:
            return dict.fromkeys(system, math.inf)
        if all(totals[lhs] - before[lhs] < 1e-13 for lhs in system):
            return totals
    raise Error(
        f"The total weight of the sentences does not settle, in a cycle through {len(system):,} nonterminals. "
        "Give the grammar probabilities, for instance with grammar.normalised()."
    )
