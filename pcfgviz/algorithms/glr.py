"""Tomita's generalised LR parser (1986), over a graph-structured stack.

When a reduction adds a link to a top that was already there, the reductions whose paths use that link
are made too (Nozohoor-Farshi, 1991). That makes it right on empty rules and hidden left recursion.
"""

from collections import deque
from collections.abc import Iterator
from itertools import pairwise

from ..deduction import REJECTED, Algorithm, Pseudocode, Recorder, Span, Step
from ..deduction.stack import Move, Top, paths, push
from ..deduction.wording.glr import tell
from ..grammar import Grammar, Terminal, Words
from ..grammar.tables.lookahead import END, ahead_at
from ..grammar.tables.lr import LR_KINDS, Automaton, automaton
from .shift_reduce import tables_to_compare


def glr(grammar: Grammar, words: Words, table: str = "slr") -> Iterator[Step]:
    record, lr = Recorder(grammar, words, PSEUDOCODE, tell), automaton(grammar, table)
    tops = {0: Top(0, 0)}
    yield record.step("start", detail=Move(tops[0], END, 0, pushed=tops[0]))
    for at in range(len(words) + 1):
        ahead = ahead_at(words, at)
        yield from reduce(tops, ahead, lr, record)
        yield from shift(tops, ahead, lr, record)
    whole = Span(grammar.start, 0, len(words))
    yield record.verdict([whole] if whole in record.found else [])


def reduce(tops: dict[int, Top], ahead: Terminal, table: Automaton, record: Recorder) -> Iterator[Step]:
    """Pop a rule's right side along every path, and push its left side. What is pushed is a top too."""
    pending: deque[tuple[Top, tuple[Top, Top] | None]] = deque((top, None) for top in tops.values())
    done = set()
    while pending:
        top, via = pending.popleft()
        for rule in table.reductions(top.state, ahead):
            for path in paths(top, len(rule.rhs), via):
                if (rule, path) not in done:
                    done.add((rule, path))
                    item = Span(rule.lhs, path[-1].level, top.level)
                    children = tuple(upper.links[lower] for upper, lower in pairwise(path))[::-1]
                    pushed, merged, linked = push(item, path[-1], tops, table)
                    if not merged:
                        pending.append((pushed, None))
                    elif linked:
                        pending.extend((each, (pushed, path[-1])) for each in tops.values())
                    move = Move(top, ahead, table.actions(top.state, ahead), path, pushed, merged)
                    yield record.derive("reduce", item, children, rule, detail=move)


def shift(tops: dict[int, Top], ahead: Terminal, table: Automaton, record: Recorder) -> Iterator[Step]:
    """Push the next word wherever the table allows. Those are the only tops from now on."""
    acting = [
        top for state, top in tops.items() if ahead in table.moves[state] or not table.actions(state, ahead)
    ]
    tops.clear()
    for top in acting:
        choices, closes = table.actions(top.state, ahead), int(top is acting[-1])
        if choices:
            item = Span(ahead, top.level, top.level + 1)
            pushed, merged, _ = push(item, top, tops, table)
            move = Move(top, ahead, choices, (top,), pushed, merged)
            yield record.derive("shift", item, (), None, closes=closes, detail=move)
        else:
            yield record.step("drop", outcome=REJECTED, closes=closes, detail=Move(top, ahead, choices))


PSEUDOCODE: Pseudocode = {
    "start": "start with one stack, in state 0",
    "word": "for each next word, then $:",
    "reductions": " for each top and its reductions:",
    "pop": "  pop the rule, along each path",
    "reduce": "  push its left side; merge tops",
    "tops": " for each top:",
    "shift": "  shift the word; merge tops",
    "drop": "  drop a top with no action",
    "verdict": "accept if a top accepts on $",
}
GLR = Algorithm(
    "GLR",
    glr,
    lambda grammar, **_: PSEUDOCODE,
    panels=("stack", "table"),
    grains=lambda **_: ("action", "word"),
    idea="The table tells each state what to do before the next word: s shifts it, r reduces by a rule. "
    "At a conflict the stack splits, and does both.",
    options={"table": LR_KINDS},
    variations=tables_to_compare,
    views={"automaton": ("automaton", "stack")},
)
