"""Earley's parser with Leo's (1991) transitive items, which make right recursion linear.

Where just one item of a set waits for B, and B is its last symbol, finding B can only complete that item,
and perhaps a whole chain above it. A transitive item remembers the top of the chain, and the completer
jumps there. A rule that ends in a nullable symbol after B gets no shortcut: it stays right, but quadratic.
"""

from collections.abc import Iterator
from dataclasses import replace

from ..deduction import NEW, Dotted, Pseudocode, Recorder, Step
from ..deduction.items import Skipped, Transitive
from ..deduction.wording.earley import tell_with_leo
from ..grammar import Grammar, Words
from . import earley


class Leo(earley.Earley):
    def complete(self, item: Dotted) -> Iterator[Step]:
        """[B ⇒ A → δ •, i, j] [B → γ •, j, k] => [A → δ •, i, k]"""
        if item.start < item.end:  # otherwise the set is still growing, and more items may come to wait
            yield from self.remember(item.start, item.rule.lhs)
        if shortcut := self.transitive.get((item.start, item.rule.lhs)):
            step = self.add("leap", shortcut.completed(item.end), shortcut, item)
            yield step._replace(edges=((step.item, (shortcut, item, Skipped(shortcut))),))
        else:
            yield from super().complete(item)

    def remember(self, j: int, symbol: str) -> Iterator[Step]:
        """[A ⇒ top, h, i] [A → α • B, i, j] => [B ⇒ top, h, j]; at the top of a chain, top is A → α B •"""
        chain = []
        while (j, symbol) not in self.transitive and (waiter := self.only_waiter(j, symbol)):
            chain.append((symbol, waiter))
            j, symbol = waiter.start, waiter.rule.lhs
        above = self.transitive.get((j, symbol))
        for symbol, waiter in reversed(chain):
            item = Transitive(
                symbol, above.top if above else waiter.rule, (above or waiter).start, waiter.end
            )
            sources = (above, waiter) if above else (waiter,)
            edges = (
                (item, sources),
                (Skipped(item), (waiter.rule, Skipped(above)) if above else (waiter.rule,)),
            )
            yield self.record.step("remember", item, sources, waiter.rule, outcome=NEW, edges=edges)
            above = self.transitive[waiter.end, symbol] = item

    def only_waiter(self, j: int, symbol: str) -> Dotted | None:
        """The one item of set j that waits for `symbol`, if that is its last."""
        waiting = self.waiting[j, symbol]
        if (j, symbol) == (0, self.grammar.start):
            return None  # the sentence itself waits too, so a goal is never skipped
        return waiting[0] if len(waiting) == 1 and waiting[0].dot == len(waiting[0].rule.rhs) - 1 else None

    def __init__(self, record: Recorder) -> None:
        super().__init__(record)
        self.transitive: dict[tuple[int, str], Transitive] = {}


def pseudocode(grammar: Grammar) -> Pseudocode:
    lines = earley.pseudocode(grammar)
    verdict = lines.pop("verdict")
    return lines | {
        "one waiter": "   but if just one, with B last:",
        "remember": "    remember its chain's top",
        "leap": "    leap to that top",
        "verdict": verdict,
    }


def leo(grammar: Grammar, words: Words) -> Iterator[Step]:
    return Leo(Recorder(grammar, words, pseudocode(grammar), tell_with_leo)).run()


LEO = replace(
    earley.EARLEY,
    title="Earley with Leo's items",
    run=leo,
    pseudocode=pseudocode,
    options={},
    extras={},
    conventions=(),
    variations=lambda grammar: {},
    idea="This is Earley's parser, except that a chain of completions is taken in one leap. An item with ⇒ "
    "remembers where such a chain ends.",
)
