"""Earley's parser (1970).

The textbook's completer misses an item that starts to wait for a symbol after that symbol was found
empty in the same set. Here the latecomer looks for such symbols itself.
In a semiring, a predicted item has its rule's weight, and completing multiplies the weights of its two sources.
Without one, weights play no part in the sets, and the forest ranks the trees afterwards.
"""

from collections.abc import Hashable, Iterator
from functools import partial

from ..deduction import KNOWN, REJECTED, Algorithm, Dotted, Pseudocode, Recorder, Step
from ..deduction.item_sets import ItemSets, has_forward_weights
from ..deduction.semiring import SEMIRINGS, checked_semiring
from ..deduction.wording.earley import tell, tell_by_category, tell_weighed
from ..grammar import Grammar, Rule, Terminal, Words
from ..grammar.transforms.binarise import FreshNames


class Earley(ItemSets):
    def run(self) -> Iterator[Step]:
        yield from self.add_rules("start", self.grammar.start, 0)
        for j in range(len(self.words) + 1):
            for item in self.read(j):  # the set grows while it is read
                symbol = item.next
                if symbol is None:
                    yield from self.complete(item)
                elif isinstance(symbol, Terminal):
                    yield from self.scan(item, symbol, j)
                else:
                    yield from self.predict(item, symbol, j)
            yield from self.settle(j)
            yield self.record.step("set", closes=1, detail=(j, self.size))
            if not self.unread[j + 1]:
                break
        yield self.verdict()

    def predict(self, item: Dotted, symbol: str, j: int) -> Iterator[Step]:
        """[A → α • B β, i, j] => [B → • γ, j, j] if B → γ"""
        if (j, symbol) in self.predicted:
            yield self.record.step("predicted", None, (item,), item.rule, outcome=KNOWN, at="predict")
        else:
            yield from self.add_rules("predict", symbol, j, item)
        for empty in self.found_empty.get((j, symbol), ()):
            yield self.add("complete", item.advanced(j), item, empty, at="latecomer")

    def scan(self, item: Dotted, terminal: Terminal, j: int) -> Iterator[Step]:
        """[A → α • a β, i, j] => [A → α a • β, i, j+1] if word j+1 is a"""
        if self.words[j : j + 1] == (terminal.word,):
            yield self.add("scan", item.advanced(j + 1), item)
        else:
            yield self.record.step("mismatch", None, (item,), item.rule, outcome=REJECTED, at="scan")

    def complete(self, item: Dotted) -> Iterator[Step]:
        """[A → α • B β, i, j] [B → γ •, j, k] => [A → α B • β, i, k]"""
        for parent in self.waiting[item.start, item.rule.lhs]:
            yield self.add("complete", parent.advanced(item.end), parent, item)

    def add_rules(self, action: str, symbol: str, j: int, *prompt: Dotted) -> Iterator[Step]:
        self.predicted.add((j, symbol))
        for rule in self.grammar.rules_for(symbol):
            yield self.add(action, Dotted(rule, 0, j, j), *prompt)


class WithConventions(Earley):
    """Two habits of Jurafsky and Martin's book: a dummy start item, and scanning parts of speech."""

    def __init__(self, record: Recorder, dummy: bool, by_category: bool) -> None:
        super().__init__(record)
        name = FreshNames(self.grammar.nonterminals + self.grammar.terminals).like("γ")
        self.dummy, self.by_category = Rule(name, (self.grammar.start,)) if dummy else None, by_category
        self.top = name if dummy else self.top

    def run(self) -> Iterator[Step]:
        for step in super().run():
            if self.dummy and step.action == "accept":
                yield step._replace(item=Dotted(self.dummy, 1, 0, len(self.words)))
            else:
                yield step

    def add_rules(self, action: str, symbol: str, j: int, *prompt: Dotted) -> Iterator[Step]:
        """[A → α • B β, i, j] => [B → a •, j, j+1] if B → a, and word j+1 is a"""
        if action == "start" and self.dummy:
            yield self.add(action, Dotted(self.dummy, 0, 0, 0))._replace(detail=symbol)
            return
        self.predicted.add((j, symbol))
        size = len(self.unread[j]) + len(self.unread[j + 1])
        for rule in self.grammar.rules_for(symbol):
            if not self.by_category or rule.children or len(rule.rhs) != 1:
                yield self.add(action, Dotted(rule, 0, j, j), *prompt)
            elif rule.rhs == tuple(map(Terminal, self.words[j : j + 1])):
                yield self.add("scan", Dotted(rule, 1, j, j + 1), *prompt, at="category", prompted=True)
        if prompt and self.by_category and size == len(self.unread[j]) + len(self.unread[j + 1]):
            yield self.record.step("mismatch", None, prompt, prompt[0].rule, outcome=REJECTED, at="category")


def pseudocode(
    grammar: Grammar, first_item: str = "rules", scan: str = "words", semiring: str | None = None
) -> Pseudocode:
    first, last = (
        (f"γ → • {grammar.start}", f"γ → {grammar.start} •")
        if first_item == "dummy"
        else (f"every {grammar.start} → • γ", f"{grammar.start} → γ •")
    )
    categories: Pseudocode = {"category": "   but scan B → word at once"} if scan != "words" else {}
    ring, weighing = SEMIRINGS.get(semiring or ""), dict[Hashable, str]()
    if ring:
        weighing = {
            "weigh": "    it ⊕= the waiter ⊗ B",
            "cycle": " sum over any cycle" if ring.adds_up else " redo what has improved",
        }
    if has_forward_weights(grammar, ring):
        weighing |= {"forward": " weigh the way down to each B", "prefix": " sum what was scanned"}
    return {
        "start": f"set 0 gets {first}",
        "set": "for each set j, 0 to n:",
        "item": " for each item in set j:",
        "needs a nonterminal": "  if A → α • B β:",
        "predict": "   predict every B → • γ",
        **categories,
        "latecomer": "   move past B if found empty",
        "needs a word": "  if A → α • a β:",
        "scan": "   scan a into set j + 1",
        "finished": "  if B → γ •, from set i:",
        "complete": "   complete set i's A → α • B β",
        **weighing,
        "verdict": f"accept if set n has {last}, 0",
    }


def earley(
    grammar: Grammar,
    words: Words,
    first_item: str = "rules",
    scan: str = "words",
    semiring: str | None = None,
) -> Iterator[Step]:
    dummy, by_category, ring = first_item == "dummy", scan == "parts-of-speech", SEMIRINGS.get(semiring or "")
    plainly = tell_by_category if by_category else tell
    teller = partial(tell_weighed, plainly, ring) if ring else plainly
    record = Recorder(grammar, words, pseudocode(grammar, first_item, scan, semiring), teller, ring)
    return (WithConventions(record, dummy, by_category) if dummy or by_category else Earley(record)).run()


EARLEY = Algorithm(
    "Earley",
    earley,
    pseudocode,
    panels=("sets",),
    grains=lambda **_: ("item", "set"),
    idea="Set j will hold the rules in progress after j words. An item's number is the set where it began.",
    options={"first_item": ("rules", "dummy"), "scan": ("words", "parts-of-speech")},
    extras={"semiring": checked_semiring},
    conventions=("first_item", "scan"),
    variations=lambda grammar: {"semiring": (None, *SEMIRINGS)},
)
