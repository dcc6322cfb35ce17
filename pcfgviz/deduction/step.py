"""What a parser yields."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from ..grammar import Rule
from .style import PLAIN, Style
from .weight import Weight

Item = Hashable
Edge = tuple[Item, tuple[Hashable, ...]]
"""An item and one way to build it: items, rules and weights in postfix order (see forest.py)."""

ROOT: Item = object()
"""The forest's node above the goal items."""

NEW, IMPROVED, KNOWN, WORSE, REJECTED = "new", "improved", "known", "worse", "rejected"
KEPT = (NEW, IMPROVED)
WHOLE_RUN = 9
"""What a step closes if it ends every grain."""


class Step(NamedTuple):
    """One thing that a parser did. `str(step)` says it in a sentence.

    The public fields are `action`, `line` (of the pseudocode, from 1), `item`, `antecedents`, `rule`,
    `weight` and `outcome`: "new", "improved", "known", "worse", "rejected" or None.
    """

    teller: Callable[["Step", Style], str]
    action: str
    line: int
    item: Any = None
    antecedents: tuple[Any, ...] = ()
    rule: Rule | None = None
    weight: Weight | None = None
    outcome: str | None = None
    rival: Weight | None = None
    """The weight that the item had before this step."""
    edges: tuple[Edge, ...] = ()
    closes: int = 0
    """The coarsest grain (a cell, a row) that ends with this step; 0 is the finest."""
    detail: Any = None
    term: Weight | None = None
    """In a semiring, the ⊗ of this way's parts. Where ways add up, `weight` is the item's total with it."""

    def __str__(self) -> str:
        return self.teller(self, PLAIN)

    def __repr__(self) -> str:
        return f"<{self.action}: {self}>"


def judge(weight: Weight, rival: Weight | None) -> str:
    if rival is None:
        return NEW
    return IMPROVED if weight.beats(rival) else WORSE if rival.beats(weight) else KNOWN
