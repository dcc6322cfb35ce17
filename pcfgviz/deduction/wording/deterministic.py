"""What the steps of the LL(1) and the shift-reduce parser say."""

from ...errors import listing
from ...grammar import Terminal, Words
from ...grammar.tables.cells import TITLES, before
from ...grammar.tables.lookahead import END
from ..stack import Situation
from ..step import Step
from ..style import Style


def _conflict(now: Situation) -> str:
    other = "glr" if now.table.lr else "earley"
    return (
        f"A conflict: the grammar is not {TITLES[now.table.kind]}. {now.table.conflict(now.stack.top, now.ahead)} "
        f'To try every choice, use algorithm="{other}".'
    )


def _no_action(now: Situation) -> str:
    words = (word for word in now.table.sets.words if now.table.actions(now.stack.top, word))
    allowed = listing((_named(word) for word in words), "or")
    return f"has no entry {before(now.ahead)}." + f" It allows only {allowed}." * bool(allowed)


def _named(word: Terminal) -> str:
    return "the end" if word == END else f'"{word}"'


def tell_ll(words: Words, step: Step, style: Style) -> str:
    now: Situation = step.detail
    top = now.stack.top
    if step.action == "match":
        return f"{_named(now.ahead)} is on top, and is the next word. Pop it, and read on."
    if step.action == "abort":
        return _conflict(now)
    if step.rule:
        then = f"That right side replaces {top}." if step.rule.rhs else f"Pop {top}."
        return f"With {top} on top, {before(now.ahead)}, the table gives {step.rule}. {then}"
    if isinstance(top, Terminal):
        return f"The stack expects {_named(top)}, but {_named(now.ahead)} comes next."
    return f"The row of {top} {_no_action(now)}"


def tell_lr(words: Words, step: Step, style: Style) -> str:
    now: Situation = step.detail
    state, actions = now.stack.top, now.table.actions(now.stack.top, now.ahead)
    situation = f"State {state} {before(now.ahead)}"
    if step.action == "abort":
        return _conflict(now)
    if step.action == "error":
        endless = f"{situation} would go on reducing for ever, and never read on."
        return endless if actions else f"State {state} {_no_action(now)}"
    if not step.rule:
        return f"{situation}: {now.table.deed(actions[0])}."
    below, lhs = now.stack.pop(len(step.rule.rhs)).top, step.rule.lhs
    popped = f"Pop that right side, which uncovers state {below}. " if step.rule.rhs else ""
    goto = now.table.actions(below, lhs)[0].state
    return f"{situation}: reduce by {step.rule}. {popped}State {below} goes over {lhs} to state {goto}."
