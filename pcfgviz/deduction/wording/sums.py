"""How steps show their ⊕ and ⊗, and how an infinite sum was closed."""

import math
from functools import reduce

from ..ledger import Equation, Term
from ..semiring import COUNT, Semiring
from ..step import Step
from ..style import Style
from ..weight import Weight

_MOST_TERMS = 4


def tell_sum(step: Step, semiring: Semiring, style: Style) -> str:
    """What the item held, ⊕ this way's factors: '0.009072 ⊕ (0.3 ⊗ 0.126 ⊗ 0.18) = 0.009072 ⊕ 0.006804 = 0.015876'."""
    product, before = step.term or step.weight or semiring.zero, step.rival or semiring.zero
    held, factors = style.weight(before), " ⊗ ".join(map(style.weight, product.factors))
    sides = [f"{held} ⊕ ({factors})"] * (len(product.factors) > 1)
    sides += [f"{held} ⊕ {style.weight(product)}"] * (step.rival is not None or not sides)
    return " = ".join([*sides, style.weight(semiring.plus(before, product))])


def joined(terms: list[str]) -> str:
    return " ⊕ ".join(terms if len(terms) <= _MOST_TERMS else [*terms[: _MOST_TERMS - 1], "…", terms[-1]])


def tell_equation(equation: Equation, semiring: Semiring, style: Style, of: str = "") -> str:
    """Follows a colon, and ends the sentence. `of` stands before the name of another unknown."""
    item, terms, value, _, cycle = equation

    def written(term: Term) -> str:
        names = (
            style.weight(f) if isinstance(f, Weight) else "x" if f == item else of + style.item(f)
            for f in term
        )
        return " ⊗ ".join(names)

    def total(some: list[Term]) -> Weight:
        return reduce(
            semiring.plus, (semiring.times(*(f for f in t if f != item)) for t in some), semiring.zero
        )

    right, result = joined([*map(written, terms)]), style.weight(value)
    if not cycle:
        return f"{right}{f' = {result}' * (right != result)}."
    if semiring is COUNT:
        return f"x = {right}. Every turn round the cycle makes another tree, so x = {result}."
    if not semiring.adds_up:
        gains = "Every turn round the cycle gains weight, so" if value.log == math.inf else "At best"
        return f"x = {right}. {gains} x = {result}."
    if len(cycle) > 1 or any(term.count(item) > 1 for term in terms):
        how = (
            "No finite weights fit" if value.log == math.inf else "The infinite sum is the least solution of"
        )
        return f"x = {right}. {how} the cycle's equations: x = {result}."
    way_in, turn = (total([t for t in terms if (item in t) == loops]) for loops in (False, True))
    first, r = style.weight(way_in), style.weight(turn)
    series = f"x = {first} ⊕ {r} ⊗ x. For a turn of weight r, the infinite sum 1 + r + r² + …"
    if not math.isfinite(value.log):
        return f"{series} {'diverges' if value.log > 0 else 'is multiplied by zero'}, so x = {result}."
    return f"{series} is 1 / (1 − r), so x = {first} ⊗ {style.weight(value.over(way_in))} = {result}."


def tell_correction(subject: str, equation: Equation, semiring: Semiring, style: Style) -> str:
    why = "is built from itself" if equation.cycle else "has a part that has grown, and is worked out again"
    return f"{subject} {why}: {tell_equation(equation, semiring, style)}"
