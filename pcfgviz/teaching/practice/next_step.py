"""Practice for any parser: predict its next step.

A step that could just as well come next is never offered as a wrong answer.
"""

import random
from collections.abc import Iterator

from ...algorithms.dcg import Port
from ...deduction import Step, Style
from ...deduction.stack import Move, Situation
from ...deduction.wording.dcg import as_list
from ...grammar.tables.lookahead import name_of
from ...scenes.run import Run
from ...scenes.scene import Scene
from .questions import Option, Question

_AHEAD = 12


def next_step_questions(run: Run, scene: Scene, style: Style) -> Iterator[Question]:
    seen: set[object] = set()
    for number, step in run.numbered():
        right = step.teller(step, style)
        wrong: dict[str, str] = {}
        for later in run.steps[number : number + _AHEAD]:
            if len(wrong) < 2 and (reason := _too_early(run, style, step, later, seen)):
                wrong.setdefault(later.teller(later, style), reason)
        for back in range(number - 2, max(0, number - _AHEAD), -1):
            if len(wrong) < 2:
                earlier = run.steps[back - 1]
                wrong.setdefault(
                    earlier.teller(earlier, style), f"That was done already, {number - back} steps ago."
                )
        wrong.pop(right, None)
        options = [Option(right), *(Option(label, reason) for label, reason in wrong.items())]
        random.Random(f"{number} {right}").shuffle(options)
        last = (
            f"Last step: {run.steps[number - 2].teller(run.steps[number - 2], style)} " if number > 1 else ""
        )
        if wrong:
            subject = (
                f"It uses the rule {step.rule}."
                if step.rule
                else f'It is a step of the kind "{step.action}".'
            )
            yield Question(
                f"{last}What comes next?",
                options,
                [
                    f"The algorithm is at this line: {list(run.pseudocode.values())[step.line - 1].strip()}",
                    subject,
                ],
                right,
                number - 1,
                number,
                single=True,
                wide=True,
                marks=list(scene.frames[number - 1].marks.items()),
            )
        seen |= {step.item, step.detail.pushed if isinstance(step.detail, Move) else None}


def _too_early(run: Run, style: Style, now: Step, later: Step, seen: set[object]) -> str | None:
    if isinstance(later.detail, Port) and isinstance(now.detail, Port):
        if later.detail.at != now.detail.at and "exit" not in (now.action, later.action):
            theirs, ours = (as_list(run.words, step.detail.at) for step in (later, now))
            return f"That works on {theirs}, and the list to try is {ours}."
        return f"Prolog goes depth first and in order, and is not yet done with {now.detail.symbol}."
    if isinstance(now.detail, Situation) and isinstance(later.detail, Situation):
        return (
            f"Look again at the top of the stack, {name_of(now.detail.stack.top)}, and at the next word, "
            f"{name_of(now.detail.ahead)}."
        )
    if missing := [item for item in later.antecedents if item not in seen]:
        return f"That needs {style.item(missing[0])}, which has not been found yet."
    if isinstance(later.detail, Move):
        if later.detail.top not in seen:
            return f"That top, in state {later.detail.top.state}, is not on the stack yet."
    elif (
        later.action in ("partition", "wrong word", "drop", "found")
        and (goal := later.detail[0].goal) not in seen
    ):
        return f"{style.item(goal)} is not a goal yet."
    return None
