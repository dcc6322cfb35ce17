"""The predictive LL(1) parser (Aho, Lam, Sethi and Ullman, section 4.4.4). At a conflict it stops, and says why."""

from collections.abc import Iterator

from ..deduction import REJECTED, WHOLE_RUN, Algorithm, Pseudocode, Recorder, Span, Step
from ..deduction.stack import Situation, Stack
from ..deduction.wording.deterministic import tell_ll
from ..grammar import Grammar, Rule, Words
from ..grammar.tables.cells import Cells
from ..grammar.tables.lookahead import END, ahead_at
from ..grammar.tree import from_leftmost, spans


def ll1(grammar: Grammar, words: Words) -> Iterator[Step]:
    record, table = Recorder(grammar, words, PSEUDOCODE, tell_ll), Cells(grammar, "ll1")
    stack, at, used = Stack(END).push(grammar.start), 0, list[Rule]()
    while True:
        ahead = ahead_at(words, at)
        now = Situation(stack, at, ahead, table)
        if stack.top == ahead == END:
            yield accept(used, now, record)
            return
        if stack.top == ahead:
            yield record.step("match", closes=1, detail=now)
            stack, at = stack.pop(), at + 1
            continue
        actions = table.actions(stack.top, ahead) if isinstance(stack.top, str) else []
        if len(actions) > 1:
            yield record.step("abort", outcome=REJECTED, closes=WHOLE_RUN, detail=now)
            return
        if not actions or not (rule := actions[0].rule):
            yield record.step("error", outcome=REJECTED, closes=1, detail=now)
            yield record.verdict([], at="error")
            return
        yield record.step("expand", rule=rule, detail=now)
        stack = stack.pop().push(*reversed(rule.rhs))
        used.append(rule)


def accept(used: list[Rule], now: Situation, record: Recorder) -> Step:
    """The rules that were used are a leftmost derivation, and so a tree."""
    whole = Span(record.grammar.start, 0, now.at)
    postfix = tuple(node.rule for node, _, _ in spans(from_leftmost(record.grammar.start, used)))
    step = record.verdict([whole])
    return step._replace(edges=((whole, postfix), *step.edges), detail=now)


PSEUDOCODE: Pseudocode = {
    "start": "push $, then the start symbol",
    "loop": "look at the top and the next word:",
    "verdict": " both are $: accept",
    "match": " they are equal: pop, and read on",
    "expand": " the table has one rule: replace the",
    "push": "   top by the rule's right side",
    "abort": " it has several: a conflict",
    "error": " it has none: reject",
}
LL1 = Algorithm(
    "LL(1)",
    ll1,
    lambda grammar: PSEUDOCODE,
    panels=("moves", "table"),
    grains=lambda: ("move", "word"),
    idea="The stack holds what is still expected, with its top on the left. The top and the next word choose a rule.",
    may_abort=True,
)
