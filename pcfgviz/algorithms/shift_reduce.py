"""The LR parser (Aho, Lam, Sethi and Ullman, section 4.6.3). At a conflict it stops, and says why."""

from collections.abc import Iterator

from ..deduction import REJECTED, WHOLE_RUN, Algorithm, Pseudocode, Recorder, Span, Step
from ..deduction.stack import Situation, Stack
from ..deduction.wording.deterministic import tell_lr
from ..grammar import Grammar, Words
from ..grammar.tables.cells import Cells
from ..grammar.tables.lookahead import ahead_at
from ..grammar.tables.lr import LR_KINDS


def shift_reduce(grammar: Grammar, words: Words, table: str = "slr") -> Iterator[Step]:
    record, cells = Recorder(grammar, words, PSEUDOCODE, tell_lr), Cells(grammar, table)
    stack, at, since_shift = Stack(0), 0, list[Stack]()
    while True:
        ahead = ahead_at(words, at)
        now, actions = Situation(stack, at, ahead, cells), cells.actions(stack.top, ahead)
        if len(actions) > 1:
            yield record.step("abort", outcome=REJECTED, closes=WHOLE_RUN, detail=now)
            return
        if not actions or goes_round(stack, since_shift):
            yield record.step("error", outcome=REJECTED, closes=1, detail=now)
            yield record.verdict([], at="error")
            return
        verb, rule, state = actions[0]
        if verb == "shift":
            word = Span(ahead, at, at + 1)
            yield record.derive("shift", word, (), None, closes=1, detail=now)
            stack, at, since_shift = Stack(state, stack, word), at + 1, []
        elif rule:
            children = stack.items(len(rule.rhs))
            item = Span(rule.lhs, children[0].start if children else at, at)
            yield record.derive("reduce", item, children, rule, detail=now)
            below = stack.pop(len(rule.rhs))
            stack = Stack(cells.actions(below.top, rule.lhs)[0].state, below, item)
        else:
            yield record.verdict([stack.item])._replace(detail=now)
            return


def goes_round(stack: Stack, earlier: list[Stack]) -> bool:
    """A weak table can reduce for ever before a wrong word: a stack returns, or a state does over itself."""
    earlier[:] = [each for each in earlier if each.height <= stack.height]
    lying_below = {each.height: each.top for each in earlier if each.height < stack.height}
    is_back = any(each.top == stack.top and each.below is stack.below for each in earlier)
    earlier.append(stack)
    return is_back or stack.top in lying_below.values()


def tables_to_compare(grammar: Grammar) -> dict[str, tuple[str, ...]]:
    """The player builds them all beforehand, and LR(1) takes long on a large grammar."""
    return {"table": LR_KINDS} if len(grammar.rules) <= 60 else {}


PSEUDOCODE: Pseudocode = {
    "start": "push state 0",
    "loop": "look up the top state and next word:",
    "shift": " s n: push the word and state n",
    "reduce": " r k: pop the right side of rule k;",
    "goto": "   push its left side, and its goto",
    "verdict": " acc: accept",
    "abort": " several actions: a conflict",
    "error": " none: reject",
}
SHIFT_REDUCE = Algorithm(
    "Shift-reduce",
    shift_reduce,
    lambda grammar, **_: PSEUDOCODE,
    panels=("moves", "table"),
    grains=lambda **_: ("move", "word"),
    idea="The stack holds what has been found, with a state after each symbol. "
    "The top state and the next word say whether to shift or to reduce.",
    options={"table": LR_KINDS},
    variations=tables_to_compare,
    may_abort=True,
)
