"""Making the steps of a run."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial, reduce
from typing import Any

from ..grammar import Grammar, Rule, Words
from .semiring import Semiring
from .step import KNOWN, NEW, ROOT, WHOLE_RUN, Edge, Item, Step
from .style import Style
from .weight import Weight
from .wording.common import tell_verdict

Pseudocode = dict[Hashable, str]
"""Each line under its name. One leading space is one level of indentation."""


class Recorder:
    """A step stands at the line of pseudocode that is named like its action, or else at the one named by `at`."""

    def __init__(
        self,
        grammar: Grammar,
        words: Words,
        pseudocode: Pseudocode,
        tell: Callable[[Words, Step, Style], str],
        semiring: Semiring | None = None,
    ) -> None:
        self.grammar, self.words, self.semiring = grammar, words, semiring
        self.found: set[Item] = set()
        self._lines = {name: number for number, name in enumerate(pseudocode, 1)}
        self._teller = partial(tell, words)

    def step(
        self,
        action: str,
        item: Item = None,
        antecedents: tuple[Any, ...] = (),
        rule: Rule | None = None,
        weight: Weight | None = None,
        outcome: str | None = None,
        rival: Weight | None = None,
        edges: tuple[Edge, ...] = (),
        closes: int = 0,
        detail: Any = None,
        at: Hashable = None,
    ) -> Step:
        teller, line = self._teller, self._lines[at or action]
        return Step(
            teller, action, line, item, antecedents, rule, weight, outcome, rival, edges, closes, detail
        )

    def derive(
        self, action: str, item: Item, children: tuple[Any, ...], rule: Rule | None, **more: Any
    ) -> Step:
        """`rule` makes a tree node of `children`, and so `item` is found."""
        outcome = KNOWN if item in self.found else NEW
        self.found.add(item)
        edges = ((item, (*children, rule) if rule else children),)
        return self.step(action, item, children, rule, outcome=outcome, edges=edges, **more)

    def verdict(self, goals: Sequence[Item], *weights: Weight | None, at: Hashable = "verdict") -> Step:
        """Accept or reject, by the goal items that were found. Only in a semiring may they have several `weights`."""
        teller = partial(tell_verdict, self.grammar, self.words, self.semiring)
        action, goal = ("accept", goals[0]) if goals else ("reject", None)
        weight = (
            reduce(self.semiring.plus, weights) if self.semiring and weights else next(iter(weights), None)
        )
        edges = tuple((ROOT, (each,)) for each in goals)
        return Step(
            teller,
            action,
            self._lines[at],
            goal,
            weight=weight,
            edges=edges,
            closes=WHOLE_RUN,
            detail=self.semiring and weights,
        )
