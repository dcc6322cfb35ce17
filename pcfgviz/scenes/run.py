"""One finished run of a parser: what the panels are drawn from."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from ..algorithms import look_up
from ..bounds import limits
from ..deduction import KEPT, Algorithm, Item, Pseudocode, Schema, Step
from ..deduction.semiring import SEMIRINGS, Semiring
from ..drawing.shapes import shorten
from ..grammar import Grammar, GrammarLike, Sentence, Words, as_grammar
from ..graphs import grouped
from ..parsing.cuts import words_for

LATER_PASSES = ("outside", "posterior")


@dataclass
class Run:
    grammar: Grammar
    words: Words
    algorithm: Algorithm
    options: dict[str, Any]

    @staticmethod
    def of(
        grammar: GrammarLike, sentence: Sentence, algorithm: str | Schema, options: dict[str, Any]
    ) -> "Run":
        grammar, chosen = as_grammar(grammar), look_up(algorithm)
        return Run(grammar, words_for(grammar, sentence), chosen, chosen.settle(options))

    @cached_property
    def steps(self) -> list[Step]:
        steps = list(
            islice(self.algorithm.run(self.grammar, self.words, **self.options), limits.animated_steps + 1)
        )
        if len(steps) > limits.animated_steps:
            raise limits.exceeded(
                "animated_steps",
                f"{self.algorithm.title} takes too many steps here to animate.",
                "Try a shorter sentence, or pv.parse(grammar, sentence).best for the tree alone.",
            )
        return steps

    def numbered(self, detail: type = object) -> list[tuple[int, Step]]:
        """Each step that has such a `detail`, with the number of its frame. Frame 0 comes before the first."""
        return [(frame, step) for frame, step in enumerate(self.steps, 1) if isinstance(step.detail, detail)]

    @cached_property
    def kept(self) -> dict[Item, list[tuple[int, Step]]]:
        """Each item, in order of discovery, with the steps that made or improved it."""
        news = ((frame, step) for frame, step in self.numbered() if step.outcome in KEPT)
        return dict(grouped((step.item, (frame, step)) for frame, step in news if step.item is not None))

    @cached_property
    def later_passes(self) -> defaultdict[Item, list[tuple[int, Step]]]:
        """For each item, the steps that give it an outside weight or a posterior."""
        later = ((frame, step) for frame, step in self.numbered() if step.action in LATER_PASSES)
        return grouped((step.item, (frame, step)) for frame, step in later)

    @cached_property
    def popped(self) -> dict[Item, int]:
        return {
            step.item: frame
            for frame, step in self.numbered()
            if step.action in ("pop", "dequeue") and not step.outcome
        }

    @cached_property
    def pseudocode(self) -> Pseudocode:
        return self.algorithm.pseudocode(self.grammar, **self.options)

    @property
    def is_plain(self) -> bool:
        """Whether its steps are the algorithm's usual ones, in whatever order and semiring."""
        usual = self.algorithm.settle({})
        return all(self.options[name] == usual[name] for name in usual.keys() - {"order", "semiring"})

    @property
    def short_words(self) -> list[str]:
        return [shorten(word, 24) for word in self.words]

    @property
    def has_agenda(self) -> bool:
        return "agenda" in self.options

    @property
    def semiring(self) -> Semiring | None:
        return SEMIRINGS.get(self.options.get("semiring") or self.algorithm.semiring or "")

    @property
    def name(self) -> str:
        ring = self.options.get("semiring") and self.semiring
        return f"{self.algorithm.title}, {ring.name} ({ring.signs})" if ring else self.algorithm.title

    @cached_property
    def weighted(self) -> bool:
        """Whether the steps have weights worth showing."""
        weights = [step.weight for step in self.steps if step.weight]
        return bool(weights) and (
            self.grammar.weighted or bool(self.semiring) or any(weight.log for weight in weights)
        )
