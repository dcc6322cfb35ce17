"""Verdicts and outcomes, which every algorithm words alike."""

from ...grammar import Grammar, Words
from ..semiring import Semiring
from ..step import IMPROVED, NEW, WORSE, Step
from ..style import Style, quote_sentence
from .sums import joined


def tell_verdict(grammar: Grammar, words: Words, semiring: Semiring | None, step: Step, style: Style) -> str:
    sentence = quote_sentence(words)
    if step.action == "reject":
        return f"No {grammar.start} covers {sentence}: the sentence is rejected."
    best = ""
    if step.weight and semiring:
        if step.detail[1:]:
            parts = f"{joined([*map(style.weight, step.detail)])} = {style.weight(step.weight)}"
            return f"{len(step.detail)} rules of {grammar.start} cover {sentence}, with {parts}: the sentence is accepted."
        best = f", and holds {style.weight(step.weight)}"
    elif step.weight and grammar.weighted:
        best = f", at best with {style.amount(step.weight)}"
    return f"{style.item(step.item)} covers {sentence}{best}: the sentence is accepted."


def tell_outcome(step: Step, style: Style, weighted: bool) -> str:
    """The end of a sentence about a derived item: its arithmetic, and whether it was news."""
    if not weighted or step.weight is None:
        return "." if step.outcome == NEW else ". That is already known."
    arithmetic = f", with {style.arithmetic(step.weight)}."
    if step.rival is None:
        return arithmetic
    rival = style.weight(step.rival)
    if step.outcome == IMPROVED:
        return f"{arithmetic} That beats {rival}, and replaces it."
    return f"{arithmetic} That is {'worse than' if step.outcome == WORSE else 'no better than'} {rival}, which stays."
