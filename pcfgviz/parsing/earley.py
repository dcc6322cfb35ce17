"""Earley's parser (1970).

The textbook's completer misses an item that starts to wait for a symbol after that symbol was found
empty in the same set. Here the latecomer looks for such symbols itself (line 6).
Weights play no part in the sets; the forest ranks the trees afterwards.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from ..errors import counted
from ..grammar.grammar import Grammar
from ..grammar.rule import Symbol, Terminal
from ..grammar.sentence import Words
from .algorithm import Algorithm
from .items import Dotted
from .step import KNOWN, NEW, REJECTED, Item, Step, verdict
from .style import Style, quote


def pseudocode(grammar: Grammar) -> list[str]:
    return [
        f"set 0 gets every {grammar.start} → • γ",
        "for each set j, 0 to n:",
        " for each item in set j:",
        "  if A → α • B β:",
        "   predict every B → • γ",
        "   move past B if found empty",
        "  if A → α • a β:",
        "   scan a into set j + 1",
        "  if B → γ •, from set i:",
        "   complete set i's A → α • B β",
        f"accept if set n has {grammar.start} → γ •, 0",
    ]


def earley(grammar: Grammar, words: Words, sets: "type[Sets] | None" = None) -> Iterator[Step]:
    chart = (sets or Sets)(grammar, words)
    for rule in grammar.rules_for(grammar.start):
        yield chart.add("start", 1, Dotted(rule, 0, 0, 0))
    for j, items in enumerate(chart.sets):
        predicted = {grammar.start} if j == 0 else set()
        found_empty: defaultdict[str, list[Dotted]] = defaultdict(list)
        for item in items:  # the set grows while it is read
            symbol = item.next
            if isinstance(symbol, str):
                chart.waiting[j, symbol].append(item)
                if symbol not in predicted:
                    predicted.add(symbol)
                    for rule in grammar.rules_for(symbol):
                        yield chart.add("predict", 5, Dotted(rule, 0, j, j), item)
                else:
                    yield chart.step("predicted", 5, None, (item,), item.rule, outcome=KNOWN)
                for empty in found_empty.get(symbol, ()):
                    yield chart.add("complete", 6, item.advanced(j), item, empty)
            elif isinstance(symbol, Terminal):
                if j < len(words) and words[j] == symbol.word:
                    yield chart.add("scan", 8, item.advanced(j + 1), item)
                else:
                    yield chart.step("mismatch", 8, None, (item,), item.rule, outcome=REJECTED)
            else:
                if item.start == j:
                    found_empty[item.rule.lhs].append(item)
                yield from chart.complete(item)
        yield chart.step("set", 2, closes=1, detail=(j, len(items)))
        if j < len(words) and not chart.sets[j + 1]:
            break
    goals = [item for item in chart.sets[-1] if item.start == 0 and item.finished == grammar.start]
    yield verdict(grammar, words, 11, goals)


class Sets:
    def __init__(self, grammar: Grammar, words: Words) -> None:
        self.sets: list[list[Dotted]] = [[] for _ in range(len(words) + 1)]
        self.waiting: defaultdict[tuple[int, Symbol], list[Dotted]] = defaultdict(list)
        self.known: set[Dotted] = set()
        self.step = partial(Step, partial(tell, words))

    def complete(self, item: Dotted) -> Iterator[Step]:
        for parent in self.waiting[item.start, item.rule.lhs]:
            yield self.add("complete", 10, parent.advanced(item.end), parent, item)

    def add(self, action: str, line: int, item: Dotted, *antecedents: Item) -> Step:
        outcome = KNOWN if item in self.known else NEW
        if outcome == NEW:
            self.known.add(item)
            self.sets[item.end].append(item)
        built_from = antecedents if item.dot else ()  # a prediction holds nothing of what prompted it
        parts = (*built_from, item.rule) if item.finished else built_from
        step: Step = self.step(
            action, line, item, antecedents, item.rule, None, outcome, None, ((item, parts),)
        )
        return step


def tell(words: Words, step: Step, style: Style) -> str:
    item, source = step.item, step.antecedents[0] if step.antecedents else None
    if step.action == "set":
        j, size = step.detail
        return f"Set {j} is done, with {counted(size, 'item')}."
    if source is None:
        return f"Start: a sentence must be one {item.rule.lhs}, so set 0 gets {item.core}."
    if step.action == "predicted":
        return f"Predict: {source.core} needs {source.next}, whose rules are already in set {source.end}."
    if step.action == "mismatch":
        there = f"word {source.end + 1} is {quote(words, source.end, source.end + 1)}"
        ending = there if source.end < len(words) else "the sentence has ended"
        return f'Scan: {source.core} needs "{source.next}", but {ending}.'
    gets = f"set {item.end} gets {item.core}" if step.outcome == NEW else f"{item.core} is found again"
    if step.action == "predict":
        return f"Predict: {source.core} needs {source.next}, so {gets}."
    if step.action == "scan":
        return f'Scan: {source.core} needs "{source.next}", and that is word {item.end}, so {gets}.'
    child = step.antecedents[1]
    found = f"{source.next} covers {quote(words, child.start, child.end)}"
    return f"Complete: {found} and {source.core} was waiting for it in set {source.end}, so {gets}."


EARLEY = Algorithm(
    "Earley",
    earley,
    pseudocode,
    panels=("sets",),
    grains=lambda: ("item", "set"),
    idea="Set j will hold the rules in progress after j words. The number beside an item is the set where it began.",
)
