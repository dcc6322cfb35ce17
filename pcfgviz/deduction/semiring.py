"""Four ways to weigh an item: ⊗ joins the parts of one way to build it, and ⊕ joins its ways (Goodman, 1999)."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import choose
from ..grammar import Rule
from ..sums import log_sum
from .weight import ZERO, Weight, decimal


class Truth(Weight):
    __slots__ = ()

    def __init__(self, holds: bool, factors: tuple[Weight, ...] = ()) -> None:
        super().__init__(0.0 if holds else -math.inf, factors, Fraction(holds))

    @property
    def name(self) -> str:
        return "no" if self.log else "yes"


class Count(Weight):
    """`number` is an exact int, or math.inf."""

    __slots__ = ("number",)

    def __init__(self, number: int | float, factors: tuple[Weight, ...] = ()) -> None:
        super().__init__(math.log(number) if number else -math.inf, factors)
        self.number = number

    @property
    def name(self) -> str:
        return str(self.number) if self.number < 10**15 else decimal(self.log)

    def __float__(self) -> float:
        return float(self.number) if self.log < 709 else math.inf


def _add_counts(a: Count, b: Count) -> Count:
    return Count(math.inf if math.inf in (a.number, b.number) else a.number + b.number)


def _multiply_counts(*factors: Count) -> Count:
    numbers = [factor.number for factor in factors]
    return Count(math.inf if math.inf in numbers else math.prod(numbers), factors)


def _add(a: Weight, b: Weight) -> Weight:
    x, y = a.fraction(), b.fraction()
    return Weight(log_sum([a.log, b.log]), exact=None if x is None or y is None else x + y)


def _multiply(*factors: Weight) -> Weight:
    """Zero times infinity is zero: infinitely many trees of no weight."""
    if any(factor.log == -math.inf for factor in factors):
        return Weight(-math.inf, factors, Fraction(0))
    return Weight.product(*factors)


class Semiring(NamedTuple):
    name: str
    zero: Weight
    of: Callable[[Rule], Weight]
    plus: Callable[[Any, Any], Weight]
    times: Callable[..., Weight]
    signs: str
    idea: str
    adds_up: bool
    """Whether a second way adds to the first. If not, ⊕ picks one, and going round a cycle gains nothing."""


BOOLEAN = Semiring(
    "boolean",
    Truth(False),
    lambda rule: Truth(True),
    plus=lambda a, b: Truth(not a.log or not b.log),
    times=lambda *factors: Truth(not any(factor.log for factor in factors), factors),
    signs='⊕ is "or", ⊗ is "and"',
    idea="An item says whether it has a tree.",
    adds_up=False,
)
COUNT = Semiring(
    "count",
    Count(0),
    lambda rule: Count(1),
    plus=_add_counts,
    times=_multiply_counts,
    signs="⊕ is +, ⊗ is ×",
    idea="Every rule counts 1, so an item holds its number of trees.",
    adds_up=True,
)
VITERBI = Semiring(
    "viterbi",
    ZERO,
    Weight.of,
    plus=lambda a, b: b if b.beats(a) else a,
    times=_multiply,
    signs="⊕ is max, ⊗ is ×",
    idea="An item holds the weight of its best tree.",
    adds_up=False,
)
INSIDE = Semiring(
    "inside",
    ZERO,
    Weight.of,
    plus=_add,
    times=_multiply,
    signs="⊕ is +, ⊗ is ×",
    idea="An item holds the weights of all its trees together.",
    adds_up=True,
)
SEMIRINGS = {each.name: each for each in (BOOLEAN, COUNT, VITERBI, INSIDE)}


def checked_semiring(option: str, value: Any) -> str:
    return choose(option, value, SEMIRINGS)
