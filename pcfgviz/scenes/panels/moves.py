"""A deterministic parser's moves: its stack, the input that is left, and its action."""

from itertools import islice

from ...deduction import REJECTED, Step
from ...deduction.stack import Situation
from ...drawing.shapes import Shape, shorten, text_width
from ...grammar.tables.lookahead import ahead_at, name_of
from ...grammar.tree import from_leftmost
from ..derivation import Growth
from ..run import Run
from ..scene import Scene
from ..trace import MoveRow

_SIZE, _PITCH = 14, 20
_IN_A_PANEL, _IN_A_TRACE = 7, 100


def moves(run: Run, scene: Scene) -> None:
    panel, steps = scene.panel("moves"), run.numbered(Situation)
    scene.moves = [
        MoveRow(n, *_texts(run, step, _IN_A_TRACE), frame) for n, (frame, step) in enumerate(steps, 1)
    ]
    rows = [[shorten(text, 50) for text in _texts(run, step, _IN_A_PANEL)] for _, step in steps]
    x = 2.0
    for column, (heading, look) in enumerate([("stack", "plain"), ("input", "word"), ("action", "plain")]):
        width = 14 + max(text_width(text, _SIZE) for text in (heading, *(row[column] for row in rows)))
        scene.add(panel, Shape(x, 0, width, 18, "axis", heading, size=13, left=True, pinned=True))
        for n, ((frame, step), row) in enumerate(zip(steps, rows, strict=True), 1):
            shape = Shape(x, n * _PITCH, width - 2, _PITCH - 1, look, row[column], size=_SIZE, left=True)
            number = scene.add(panel, shape, since=frame)
            scene.frames[frame].marks[number] = _mark(step, heading)
            if heading == "action":
                scene.frames[frame].focus = number
        x += width


def _mark(step: Step, heading: str) -> str:
    if heading == "action":
        return "best" if step.action == "accept" else "new"
    return "rejected" if heading == "input" and step.outcome == REJECTED and step.action != "abort" else "lit"


def _texts(run: Run, step: Step, most: int) -> tuple[str, str, str]:
    now: Situation = step.detail
    entries, cut = list(islice(now.stack.downwards(), most)), ["…"] * (now.stack.height > most)
    if now.table.lr:
        stack = cut + [
            f"{name_of(e.item.symbol)} {e.top}" if e.item else str(e.top) for e in reversed(entries)
        ]
    else:
        stack = [name_of(entry.top) for entry in entries] + cut
    words = [name_of(ahead_at(run.words, at)) for at in range(now.at, min(now.at + most, len(run.words)))]
    words += ["…"] * (now.at + most < len(run.words))
    if step.action in ("shift", "reduce"):
        (action,) = now.table.actions(now.stack.top, now.ahead)
        deed = now.table.text(action) + (f": {action.rule}" if action.rule else "")
    else:
        deeds = {"expand": str(step.rule), "match": f"match {name_of(now.ahead)}", "abort": "conflict"}
        deed = deeds.get(step.action, step.action)
    return " ".join(stack), " ".join([*words, "$"]), deed


def grow_downwards(run: Run, scene: Scene) -> None:
    """A top-down parser finishes no tree before its last step, so it shows the one that it has begun."""
    rules = [step.rule for step in run.steps if step.action == "expand" and step.rule]
    growth, done = Growth(scene, from_leftmost(run.grammar.start, rules), "leftmost"), 0
    for number, step in run.numbered(Situation):
        done += step.action == "expand"
        frame = scene.frames[number]
        frame.tree, frame.caption, frame.stale = growth.after(done, step.action == "expand"), "so far", False
