"""Practice for inside-outside: after the inside weights, each cell's outside weights."""

from collections.abc import Iterator
from itertools import groupby

from ...deduction import Span, Step, Style, quote
from ...errors import listing
from ...graphs import grouped
from ...scenes.run import Run
from ...scenes.scene import Scene
from .cells import cell_questions, example_for
from .questions import ITEM, Entry, Option, Question, sum_for, sum_text

_PARTS = "the parent's outside weight, the rule's weight and the sibling's inside weight"


def inside_outside_questions(run: Run, scene: Scene, style: Style) -> Iterator[Question]:
    yield from cell_questions(run, scene, style)
    downwards = [(n, s) for n, s in run.numbered() if s.action == "outside" and isinstance(s.item, Span)]
    for (i, j), group in groupby(downwards, key=lambda numbered: numbered[1].item[1:]):
        numbers, steps = zip(*group, strict=True)
        ways = grouped((str(step.item.symbol), step) for step in steps)
        used = {symbol: own for symbol, own in ways.items() if own[0].term}
        options = [_option(symbol, used.get(symbol, []), style) for symbol in sorted(ways)]
        parents = listing(
            dict.fromkeys(style.item(step.antecedents[0]) for step in steps if step.antecedents)
        )
        answers = listing((f"{symbol} has {sum_text(own, style)}" for symbol, own in used.items()), most=99)
        yield Question(
            f"Which items over {quote(run.words, i, j)} stand in a whole tree? Type each with its outside {style.noun}.",
            options,
            [
                f"Find each item that was built from one of these. Multiply {_PARTS}. The root has the weight 1.",
                f"The parents to look at are {parents}."
                if parents
                else "No item here has a parent in a tree.",
            ],
            f"Outside, {answers}."
            if used
            else "None of them stands in a tree, so their outside weights are 0.",
            numbers[0] - 1,
            numbers[-1],
            marks=[(scene.areas[i, j], "new")],
            entry=Entry({}, f"This cell has no {ITEM}.", [(scene.areas[i, j], "")], example=example_for(run)),
        )


def _option(symbol: str, ways: list[Step], style: Style) -> Option:
    option = Option(symbol, number=sum_for(symbol, ways, style, style.noun, _PARTS))
    if not ways:
        option.if_chosen = (
            f"No item that stands in a tree was built from this {symbol}, so its outside weight is 0."
        )
    elif ways[0].antecedents:
        option.if_missed = f"You missed a child of {style.item(ways[0].antecedents[0])}, by {ways[0].rule}."
    else:
        option.if_missed = "You missed the root."
    return option
