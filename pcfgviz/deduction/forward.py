"""Stolcke's (1995) forward weights: an Earley item's inner weight, times that of all the ways down to its rule."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

from ..bounds import limits
from ..errors import Error
from ..grammar import Grammar, analysis
from ..grammar.mass import log_totals
from .items import Dotted
from .ledger import Ledger
from .recorder import Recorder
from .semiring import INSIDE
from .step import Item, Step
from .weight import UNIT, Weight


class Wanted(NamedTuple):
    """`symbol` is predicted in set `at`."""

    symbol: str
    at: int

    def __str__(self) -> str:
        return f"forward({self.symbol})"


def wanted_by(item: Dotted) -> Wanted:
    return Wanted(item.rule.lhs, item.start)


class Forward:
    def __init__(self, record: Recorder, inner: Mapping[Item, Weight]) -> None:
        self._record, self._inner, self._ledger = record, inner, Ledger(INSIDE)

    def predicted(self, j: int, top: str, waiting: Sequence[Dotted]) -> Iterator[Step]:
        """Once set j is whole: left recursion lets a symbol be predicted by its own rules."""
        prompts: dict[Item, list[Dotted]] = {} if j else {Wanted(top, 0): []}
        for item in prompts:
            self._ledger.note(item, UNIT)
        for item in waiting:
            prompts.setdefault(wanted := Wanted(str(item.next), j), []).append(item)
            self._ledger.note(wanted, wanted_by(item), self._inner[item])
        for equation in self._ledger.solve(prompts):
            sources = tuple(prompts[equation.item])
            yield self._record.step("forward", None, sources, weight=equation.value, detail=equation)

    def prefix(self, scanned: Sequence[Dotted]) -> Iterator[Step]:
        if scanned:
            forward = [INSIDE.times(self._ledger.values[wanted_by(i)], self._inner[i]) for i in scanned]
            detail = forward, self._record.grammar._cached(_totals_one)
            yield self._record.step(
                "prefix", None, tuple(scanned), weight=reduce(INSIDE.plus, forward), detail=detail
            )


def _totals_one(grammar: Grammar) -> bool:
    """Forward weights take for granted that whatever is still to come has probability 1."""
    with suppress(Error):
        totals = log_totals(grammar.rules, limits.steps)
        return all(
            abs(totals.get(symbol, 1)) < 1e-6 for symbol in analysis.reachable(grammar.rules, grammar.start)
        )
    return False
