"""Cocke, Kasami and Younger's parser, with Viterbi weights and backpointers, or in another semiring.

The textbook asks for Chomsky normal form. This one only binarises, and then closes each cell under
unary rules, where a rule with a child that can be empty counts as unary (Lange and Leiß, 2009).
"""

from collections.abc import Iterator
from functools import partial
from numbers import Real
from typing import Any

from ..deduction import REJECTED, WHOLE_RUN, Algorithm, Pseudocode, Recorder, Span, Step
from ..deduction.cells import Cells, Empty, is_phrase
from ..deduction.semiring import SEMIRINGS, VITERBI, checked_semiring
from ..deduction.summed_cells import SummedCells
from ..deduction.weight import UNIT, Weight
from ..deduction.wording.cky import tell
from ..errors import Error, whole_number
from ..grammar import Grammar, Terminal, Words
from ..grammar.rule import exact
from ..grammar.transforms.binarise import binary_form


def cky(
    grammar: Grammar, words: Words, order: str, closure: str, semiring: str | None, **beams: Any
) -> Iterator[Step]:
    ring, lines = SEMIRINGS.get(semiring or ""), pseudocode(grammar, order, closure, semiring, **beams)
    record = Recorder(grammar, words, lines, partial(tell, ring, grammar.weighted), ring)
    chart = (Cells if ring in (None, VITERBI) else SummedCells)(record, shows_queue=closure == "queue")
    yield from fill(chart, order, **beams)
    if chart.goal and "trace" in lines:
        yield from follow_backpointers(chart.backpointers[chart.goal], chart)


def fill(chart: Cells, order: str = "length", **beams: Any) -> Iterator[Step]:
    record, words = chart.record, chart.record.words
    yield from find_empty_symbols(chart)
    for i, j, ends_row in cells_in_order(len(words), order):
        if j == i + 1:
            yield from read_word(Terminal(words[i]), i, chart)
        for m in range(i + 1, j):
            yield from combine(i, m, j, chart)
        yield from close_under_unary_rules(i, j, chart)
        yield from prune(i, j, chart, **beams)
        yield record.step("cell", closes=1 + ends_row, detail=chart.look((i, j)))
    yield record.verdict([chart.goal], chart.weight_of(chart.goal)) if chart.goal else record.verdict([])


def read_word(word: Terminal, i: int, chart: Cells) -> Iterator[Step]:
    """=> [A, i, i+1] if A → word i+1"""
    chart.cells[i, i + 1][word] = UNIT  # for rules like A → word B
    for rule in chart.grammar.rules_with(word):
        if rule.rhs == (word,):
            yield chart.add("word", Span(rule.lhs, i, i + 1), rule, Span(word, i, i + 1))


def combine(i: int, m: int, j: int, chart: Cells) -> Iterator[Step]:
    """[B, i, m] [C, m, j] => [A, i, j] if A → B C"""
    rules = chart.rules_joining(i, m, j)
    for rule in rules:
        left, right = rule.rhs
        yield chart.add("combine", Span(rule.lhs, i, j), rule, Span(left, i, m), Span(right, m, j))
    if not rules:
        yield chart.record.step("split", outcome=REJECTED, detail=chart.look((i, j), (i, m), (m, j)))


def close_under_unary_rules(i: int, j: int, chart: Cells) -> Iterator[Step]:
    """[B, i, j] => [A, i, j] if A → B; or if A → B C or A → C B, and C can be empty"""
    for symbol in chart.best_first(chart.cells[i, j]):
        yield from chart.dequeued(Span(symbol, i, j))
        for rule in chart.grammar.rules_with(symbol):
            child, parent = Span(symbol, i, j), Span(rule.lhs, i, j)
            if len(rule.rhs) == 1 and is_phrase(child):
                yield chart.add("unary", parent, rule, child)
            elif len(rule.rhs) == 2:
                left, right = rule.rhs
                if left == symbol and right in chart.empty:
                    yield chart.add("unary", parent, rule, child, Empty(right))
                if right == symbol and left in chart.empty:
                    yield chart.add("unary", parent, rule, Empty(left), child)
    yield from chart.close_cycles()


def prune(
    i: int, j: int, chart: Cells, threshold_beam: float | None = None, rank_beam: int | None = None
) -> Iterator[Step]:
    """Keep only a cell's `rank_beam` best items, and those that weigh `threshold_beam` times its best."""
    if not (threshold_beam or rank_beam):
        return
    cell = chart.cells[i, j]
    ranked = sorted(((s, w) for s, w in cell.items() if isinstance(s, str)), key=lambda entry: -entry[1].log)
    if not ranked:
        return
    bar = Weight.product(Weight.of(exact(threshold_beam or 0)), Weight.product(ranked[0][1]))
    for rank, (symbol, weight) in enumerate(ranked, 1):
        if bar.beats(weight) or rank > (rank_beam or rank):
            del cell[symbol]
            why = bar if bar.beats(weight) else rank_beam
            yield chart.record.step("prune", Span(symbol, i, j), weight=weight, outcome=REJECTED, detail=why)


def find_empty_symbols(chart: Cells) -> Iterator[Step]:
    """[B, ε] … [C, ε] => [A, ε] if A → B … C, or A → ε"""
    for rule in chart.grammar.rules:
        if not rule.rhs:
            yield chart.add("empty", Empty(rule.lhs), rule)
    for symbol in chart.best_first(chart.empty):
        yield from chart.dequeued(Empty(symbol))
        for rule in chart.grammar.rules_with(symbol):
            if chart.settled.issuperset(rule.rhs):
                yield chart.add("empty", Empty(rule.lhs), rule, *map(Empty, rule.rhs))
    yield from chart.close_cycles()


def follow_backpointers(goal: Step, chart: Cells) -> Iterator[Step]:
    pending = [goal]
    while pending:
        made = pending.pop()
        below = [child for child in made.antecedents if isinstance(child, Span) and is_phrase(child)]
        pending += [chart.backpointers[child] for child in reversed(below)]
        closes = 1 if pending else WHOLE_RUN
        yield chart.record.step("trace", made.item, made.antecedents, made.rule, closes=closes)


def cells_in_order(n: int, order: str) -> Iterator[tuple[int, int, bool]]:
    """Each cell, and whether it ends its row or column."""
    if order == "length":
        return ((i, i + size, i + size == n) for size in range(1, n + 1) for i in range(n - size + 1))
    return ((i, j, i == 0) for j in range(1, n + 1) for i in reversed(range(j)))


def pseudocode(
    grammar: Grammar, order: str, closure: str = "", semiring: str | None = None, **beams: Any
) -> Pseudocode:
    by_length, adds_up = order == "length", bool(semiring and SEMIRINGS[semiring].adds_up)
    word = unary = binary = "keep the best A" if grammar.weighted else "add A"
    if semiring:
        word, unary, binary = "A ⊕= p", "A ⊕= p ⊗ B", "A ⊕= p ⊗ B ⊗ C"
    first = ", best first" * grammar.weighted if semiring in (None, VITERBI.name) else ", children first"
    return {
        "empty": "find what can be empty",
        "row": "for each length, 1 to n:" if by_length else "for each word, from the left:",
        "cell": " for each cell [i, j] that long:"
        if by_length
        else " for each [i, j] up to it, short first:",
        "word": f"  for A → word: {word}",
        "splits": "  for each split m:",
        "split": "   for A → B C with B in [i, m]",
        "combine": f"     and C in [m, j]: {binary}",
        "closure": f"  for each B here{first}:",
        "unary": f"   for A → B: {unary}",
        **({"cycle": "  sum over any cycle"} if adds_up else {}),
        **({"prune": "  drop what is outside the beam"} if any(beams.values()) else {}),
        "verdict": f"accept if {grammar.start} is in [0, n]",
        **({} if adds_up else {"trace": "follow the backpointers"}),
    }


def _share(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise Error(f"{name} must be a number from 0 to 1, such as 0.01, not {value!r}.")
    return float(value)


CKY = Algorithm(
    "CKY",
    cky,
    pseudocode,
    panels=("chart",),
    grains=lambda order, **_: ("rule", "cell", "row" if order == "length" else "column"),
    idea="Each cell will hold the nonterminals that cover its words, built from two shorter cells.",
    options={"order": ("length", "end"), "closure": ("plain", "queue")},
    extras={
        "semiring": checked_semiring,
        "threshold_beam": _share,
        "rank_beam": partial(whole_number, least=1),
    },
    conventions=("order", "closure"),
    variations=lambda grammar: (
        {"semiring": (None, *SEMIRINGS)}
        | ({"rank_beam": (None, 1, 2), "threshold_beam": (None, 0.1)} if grammar.weighted else {})
    ),
    working_grammar=lambda grammar: grammar._cached(binary_form).grammar,
)
