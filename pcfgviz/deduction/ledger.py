"""Items' values in a semiring, and putting them right when one grows after it was used.

A parser takes its items in an order that seldom needs that. On a cycle no order will do.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import reduce
from typing import NamedTuple

from .. import sums
from ..graphs import components, is_cyclic
from .semiring import COUNT, INSIDE, Count, Semiring
from .step import IMPROVED, KEPT, KNOWN, NEW, Item, Step, judge
from .weight import Weight

Term = tuple[Weight | Item, ...]
"""One way's factors: weights, and items that stand for their values."""


class Equation(NamedTuple):
    """`item` is the ⊕ of its `terms`, and so has `value`. In the terms, only the items of its `cycle` are unknown."""

    item: Item
    terms: list[Term]
    value: Weight
    before: Weight
    cycle: list[Item]


class Ledger:
    def __init__(self, semiring: Semiring) -> None:
        self.semiring = semiring
        self.values: dict[Item, Weight] = {}
        self._terms: defaultdict[Item, list[Term]] = defaultdict(list)
        self._users: defaultdict[Item, dict[Item, None]] = defaultdict(dict)
        self._outdated: dict[Item, None] = {}

    def _value(self, factor: Weight | Item) -> Weight:
        return factor if isinstance(factor, Weight) else self.values.get(factor, self.semiring.zero)

    def _product(self, term: Term) -> Weight:
        return self.semiring.times(*map(self._value, term))

    def add(self, step: Step, *term: Weight | Item) -> Step:
        """One more way for the step's item. Returns the step with its arithmetic."""
        item, product, before = step.item, self._product(term), self.values.get(step.item)
        self.note(item, *term)
        self.values[item] = self.semiring.plus(before, product) if before else product
        if not self.semiring.adds_up:
            weight, outcome = product, judge(product, before)
        else:
            grows = before and product.log > -math.inf and before.log < math.inf
            weight, outcome = self.values[item], IMPROVED if grows else KNOWN if before else NEW
        if outcome in KEPT:
            self._outdated |= self._users[item]
        return step._replace(weight=weight, outcome=outcome, rival=before, term=product)

    def note(self, item: Item, *term: Weight | Item) -> None:
        """One more way, which `solve` will add."""
        self._terms[item].append(term)
        for factor in term:
            if not isinstance(factor, Weight):
                self._users[factor][item] = None

    def settle(self) -> Iterator[Equation]:
        """Work out again all that rests on an outdated value. After this, the items so far may get no more ways."""
        affected = [item for group in components(self._outdated, self._users.__getitem__) for item in group]
        for equation in self.solve(reversed(affected)):
            if (
                equation.value.beats(equation.before)
                or (self.semiring.adds_up and equation.cycle)
                or (isinstance(equation.value, Count) and equation.value.name != equation.before.name)
            ):
                yield equation

    def solve(self, items: Iterable[Item]) -> Iterator[Equation]:
        """Give the items the least values that fit their ways."""
        wanted = dict.fromkeys(items)

        def unknowns(item: Item) -> list[Item]:
            return [factor for term in self._terms[item] for factor in term if factor in wanted]

        for group in components(wanted, unknowns):
            cycle = group if is_cyclic(group, unknowns) else []
            system = {
                item: [tuple(f if f in cycle else self._value(f) for f in term) for term in self._terms[item]]
                for item in group
            }
            before = {item: self._value(item) for item in group}
            self.values |= self._closed(system) if cycle else {group[0]: self._sum(system[group[0]])}
            for item in group:
                yield Equation(item, system[item], self.values[item], before[item], cycle)
        self._terms.clear()
        self._users.clear()
        self._outdated.clear()

    def _sum(self, terms: Iterable[Term]) -> Weight:
        return reduce(self.semiring.plus, map(self._product, terms), self.semiring.zero)

    def _closed(self, system: dict[Item, list[Term]]) -> dict[Item, Weight]:
        if self.semiring is COUNT:
            return dict.fromkeys(system, Count(math.inf))
        if self.semiring is INSIDE:
            return _least_solution(system)
        # Bellman and Ford's rounds. What still improves after one for each item gains by going round, for ever.
        for turn in range(3 * len(system) + 1):
            better = [item for item, terms in system.items() if self._sum(terms).beats(self.values[item])]
            for item in better:
                self.values[item] = self._sum(system[item]) if turn < len(system) else Weight(math.inf)
            if not better:
                break
        return {}


def _least_solution(system: dict[Item, list[Term]]) -> dict[Item, Weight]:
    logs = {
        item: [
            (
                sums.log_product([f.log for f in term if isinstance(f, Weight)]),
                [f for f in term if not isinstance(f, Weight)],
            )
            for term in terms
        ]
        for item, terms in system.items()
    }
    return {item: Weight.near(log) for item, log in sums.solve(logs, logs.__getitem__).items()}
