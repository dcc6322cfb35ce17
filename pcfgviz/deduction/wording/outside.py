"""What the outside pass and the posteriors say."""

import math

from ...errors import listing
from ...grammar import Words
from ..cells import Empty, is_phrase
from ..items import Span
from ..ledger import Equation
from ..semiring import INSIDE
from ..step import Step
from ..style import Style, quote
from . import cky
from .sums import tell_equation, tell_sum


def tell(words: Words, step: Step, style: Style) -> str:
    def named(item: Span | Empty) -> str:
        return (
            f"{item.symbol} over {quote(words, item.start, item.end)}"
            if isinstance(item, Span)
            else f"an empty {item.symbol}"
        )

    if step.action == "no posteriors":
        total = "infinity" if step.weight and step.weight.log == math.inf else "zero"
        return f"The trees' weights sum to {total}, so no item has a share of them. Give the grammar probabilities."
    if step.action == "posterior" and step.weight:
        inside, outside, total, is_a_count = step.detail
        factors = f"{style.weight(inside)} ⊗ {style.weight(outside)} {style.division()} {style.weight(total)}"
        name = "expected count" if is_a_count else "posterior"
        return (
            f"The {name} of {named(step.item)} is inside ⊗ outside {style.division()} the whole sentence's inside: "
            f"{factors} = {style.weight(step.weight)}."
        )
    if step.action != "outside" or not step.weight:
        return cky.tell(INSIDE, True, words, step, style)
    if isinstance(step.detail, Equation):
        why = "stands above itself" if step.detail.cycle else "has a parent that has grown"
        return f"Outside: {named(step.item)} {why}: {tell_equation(step.detail, INSIDE, style, of='out')}"
    if not step.antecedents:
        why = "is the root, with nothing around it" if step.term else "stands in no tree of the sentence"
        return f"Outside: {named(step.item)} {why}, so its outside weight is {style.weight(step.weight)}."
    parent, *siblings = step.antecedents
    beside = f", beside {listing(s.symbol for s in siblings)}" if siblings else ""
    factors = " ⊗ ".join(["parent's outside", "rule", *["sibling's inside"] * any(map(is_phrase, siblings))])
    return (
        f"Outside: {named(step.item)} stands under {style.item(parent)}{beside}. "
        f"It gains {factors}: {tell_sum(step, INSIDE, style)}."
    )
