"""The inference rule of the current step as a fraction, beside the same rule filled in."""

import re
from itertools import count
from typing import Any, NamedTuple

from ...algorithms import deductive
from ...deduction import KEPT, Inferred, Item, Step, Weight
from ...deduction.schema import Inference
from ...deduction.style import COST_BASES, WEIGHT_FORMS
from ...drawing.shapes import Shape, shorten
from ...grammar import Rule
from ..notation import in_every_form
from ..run import Run
from ..scene import EveryStyle, Scene
from .chips import GAP, chip_width

_SIZE, _ROW, _ROOM = 13, 19, 545
_PREMISE = re.compile(r"\[[^][]*\]")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SHORT_RULES = {
    1: Inference("complete", deductive.complete, "[B, i, j]", "[A, i, j]", "A → B"),
    2: Inference("complete", deductive.complete, "[B, i, j] [C, j, k]", "[A, i, k]", "A → B C"),
}
"""The usual cases of a rule that is stated for any length, as slides have them."""


class _Use(NamedTuple):
    """Where the weight of a step's item comes from: its antecedents, and perhaps a rule or a number of its own."""

    inference: Inference
    weighted: bool
    triggered: bool
    own: type | None


def _use(step: Step, weighted: bool) -> _Use:
    parts = step.edges[0][1]
    own = type(parts[-1]) if parts and isinstance(parts[-1], Rule | Weight) else None
    inference = step.detail.inference
    if inference.apply is deductive.complete and step.rule and len(step.rule.rhs) == len(step.antecedents):
        inference = _SHORT_RULES.get(len(step.antecedents), inference)
    return _Use(inference, weighted, len(step.antecedents) > len(parts) - bool(own), own)


def _general(use: _Use, style: EveryStyle) -> list[str]:
    """The premises, the conclusion and the side condition. Weights are written as by Kallmeyer, x: [item]."""
    premises, conclusion, condition = (
        use.inference.premises,
        use.inference.conclusion,
        use.inference.condition,
    )
    weight = ""
    if use.weighted and conclusion:
        names = [f"x{str(n).translate(_SUBSCRIPTS)}" for n in range(1, len(_PREMISE.findall(premises)) + 1)]
        names[-1:] = ["xₖ"] if "…" in premises else names[-1:]
        places = count()
        premises = _PREMISE.sub(lambda found: f"{names[next(places)]}: {found[0]}", premises)
        factors = names[use.triggered :]
        factors[1:1] = ["…"] * ("…" in premises)
        product = "·".join(factors + ["p"] * bool(use.own)) or "1"
        cost = "+".join(factors + ["|log p|"] * bool(use.own)) or "0"
        weight = (
            style.variant("weights", tuple(cost if form in COST_BASES else product for form in WEIGHT_FORMS))
            + ": "
        )
        if use.own is Rule and re.match(r"\w →", condition):
            condition = f"p: {condition}"
        elif use.own:
            condition += (
                f"{', and ' * bool(condition)}the {'rule' if use.own is Rule else 'step'} has weight p"
            )
    premises, conclusion, condition = in_every_form(
        [premises, conclusion, condition and f"if {condition}"], style
    )
    return [premises, weight + conclusion, condition]


def _filled_in(run: Run, style: EveryStyle) -> dict[int, list[str]]:
    """For each frame, the first antecedent, the others, and the item."""
    weights: dict[Item, Weight | None] = {}

    def text(item: Item, weight: Weight | None) -> str:
        return f"{style.weight(weight)}: {style.item(item)}" if run.weighted and weight else style.item(item)

    texts = {}
    for number, step in run.numbered(Inferred):
        first, *others = [text(item, weights.get(item)) for item in step.antecedents] or [""]
        rest = " ".join(others) if len(others) < 3 else f"{others[0]} … {others[-1]}"
        texts[number] = [first, rest, text(step.item, step.weight)]
        if step.outcome in KEPT:
            weights[step.item] = step.weight
    return texts


def inference(run: Run, scene: Scene) -> None:
    panel, style = scene.panel("inference rule", width=200, kind="rule"), scene.style
    uses = {number: _use(step, run.weighted) for number, step in run.numbered(Inferred)}
    rules = {
        use: [*_general(use, style), shorten(use.inference.name)] for use in dict.fromkeys(uses.values())
    }
    filled = _filled_in(run, style)

    def general_widths(texts: list[str]) -> tuple[float, float]:
        fraction, remarks = texts[:2], texts[2:]
        return 10 + max(style.width(t, _SIZE) for t in fraction), 14 + max(
            style.width(t, 12.5) for t in remarks
        )

    widths = {use: general_widths(texts) for use, texts in rules.items()}
    chips = {n: [chip_width(scene, t, [], _SIZE) if t else 0 for t in texts] for n, texts in filled.items()}
    # Where the premises do not fit side by side, one stands above the other.
    stacked = {n for n, (a, b, _) in chips.items() if b and sum(widths[uses[n]]) + a + b + 14 > _ROOM}
    top = 2 + _ROW * bool(stacked)
    bar = top + _ROW + 1

    def part(y: float, look: str, size: float = _SIZE, **more: Any) -> int:
        return scene.add(panel, Shape(2, y, 0, _ROW - 1, look, size=size, hidden=True, **more))

    fraction = [part(top, "plain"), part(bar + 2, "plain")]
    remarks = [part(bar, "axis", 12, left=True), part(top + 2, "heading", 12, left=True)]
    sources = [part(top, "chip", mark=side) for side in ("left", "right")]
    result = part(bar + 2, "chip")
    bars = [scene.add(panel, Shape(2, bar, 0, 0.6, "bar", hidden=True)) for _ in range(2)]

    for number, step in run.numbered(Inferred):
        texts, (general, beside) = rules[uses[number]], widths[uses[number]]
        for shape, text in zip(fraction, texts[:2], strict=True):
            scene.change(number, shape, hidden=False, text=text, width=general)
        for shape, text in zip(remarks, texts[2:], strict=True):
            scene.change(number, shape, hidden=False, text=text, x=general + 2, width=beside)
        scene.change(number, bars[0], hidden=not step.detail.inference.conclusion, width=general)

        first, others, bottom = chips[number]
        in_a_row = first + (GAP + others) * bool(others)
        full = max(bottom, max(first, others) if number in stacked else in_a_row)
        x = general + beside + 8
        middle = x + full / 2
        lefts = [middle - in_a_row / 2, middle + in_a_row / 2 - others, middle - bottom / 2]
        if number in stacked:
            lefts[:2] = middle - first / 2, middle - others / 2
        for shape, text, left, width in zip(
            [*sources, result], filled[number], lefts, chips[number], strict=True
        ):
            scene.change(number, shape, hidden=not text, text=text, x=left, width=width)
        if stacked:
            scene.change(number, sources[0], y=1 if number in stacked else top)
        scene.change(number, bars[1], hidden=False, x=x, width=full)
        scene.frames[number].marks[result] = "new" if step.outcome in KEPT else "lit"
        panel.width = max(panel.width, x + full + 2)
        if number + 1 not in uses:
            for shape in panel.shapes:
                scene.change(number + 1, shape, hidden=True)
