"""What the steps of the generalised LR parser say."""

from ...errors import counted, listing
from ...grammar import Words
from ...grammar.tables.lookahead import END
from ..step import Step
from ..style import Style, quote


def tell(words: Words, step: Step, style: Style) -> str:
    move = step.detail
    if step.action == "start":
        return "The stack starts with state 0 alone."
    situation = f"State {move.top.state} " + ("at the end" if move.ahead == END else f'before "{move.ahead}"')
    if step.action == "drop":
        return f"{situation} has no action, so this stack dies."
    split = (
        f" has {counted(move.choices, 'action')}, so the stack splits. One is to" if move.choices > 1 else ":"
    )
    if move.merged:
        arrives = f"state {move.pushed.state}, which is a top already: the stacks merge"
    else:
        arrives = f"state {move.pushed.state}"
    if step.action == "shift":
        return f"{situation}{split} shift, and go to {arrives}."
    popped = (
        f"Pop {listing(child.symbol for child in step.antecedents)}, and push" if step.antecedents else "Push"
    )
    over = quote(words, step.item.start, step.item.end)
    return (
        f"{situation}{split} reduce by {step.rule}. {popped} {step.item.symbol} over {over} with {arrives}."
    )
