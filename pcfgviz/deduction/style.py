"""How weights and positions are written, so that a student can match their own course."""

import math
from collections.abc import Hashable
from dataclasses import astuple, dataclass, is_dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal

from .weight import Weight, decimal

COST_BASES = {"-log10": 10.0, "-log2": 2.0, "-ln": math.e}
WEIGHT_FORMS = ("decimal", "fraction", *COST_BASES)
POSITION_FORMS = ("fenceposts", "words", "position-length")


@dataclass
class Style:
    weights: str = "decimal"
    positions: str = "fenceposts"
    numerals: str = "either"
    """How decimals are written: "plain" (0.00003), with an "exponent" (3e-5), or "either", as suits each."""

    @property
    def noun(self) -> str:
        return "cost" if self.weights in COST_BASES else "weight"

    def weight(self, weight: Weight) -> str:
        if weight.name:
            return weight.name
        if self.weights in COST_BASES:
            cost = -weight.log / math.log(COST_BASES[self.weights])
            return f"{cost:z.3f}".rstrip("0").rstrip(".").replace("inf", "∞")
        exact = weight.fraction() if self.weights == "fraction" else None
        return self._decimal(weight.log) if exact is None else str(exact)

    def _decimal(self, log: float) -> str:
        if self.numerals == "either" or math.isinf(log):
            return decimal(log)
        number = Decimal(decimal(log)).normalize(Context(Emin=MIN_EMIN, Emax=MAX_EMAX))
        return f"{number:e}".replace("e+", "e") if self.numerals == "exponent" else f"{number:f}"

    def amount(self, weight: Weight) -> str:
        return self.arithmetic(Weight.product(weight))

    def arithmetic(self, weight: Weight) -> str:
        """'weight 0.6 × 0.3 × 0.3 = 0.054', or the same as a sum of costs."""
        factors = (" + " if self.weights in COST_BASES else " × ").join(map(self.weight, weight.factors))
        return f"{self.noun} {f'{factors} = ' * (len(weight.factors) > 1)}{self.weight(weight)}"

    def division(self) -> str:
        return "−" if self.weights in COST_BASES else "÷"

    def span(self, start: int, end: int) -> str:
        if self.positions == "fenceposts":
            return f"{start}, {end}"
        if self.positions == "position-length":
            return f"{start + 1}, {end - start}"
        if start == end:
            return f"after {start}" if start else "before 1"
        return f"{start + 1}, {end}"

    def item(self, item: Hashable) -> str:
        """Any item, a student's own too: by its `__str__` if it has one, else by its fields."""
        if hasattr(item, "core") and (span := span_of(item)):
            return f"[{item.core}, {self.span(*span)}]"
        if type(item).__str__ is object.__str__:
            fields = astuple(item) if is_dataclass(item) and not isinstance(item, type) else item
            if isinstance(fields, tuple):
                return f"[{', '.join(map(str, fields))}]"
        return str(item)


PLAIN = Style()


def title_of(name: str, words: tuple[str, ...]) -> str:
    return f"{name} · {' '.join(words[:14]) or 'ε'}{' …' * (len(words) > 14)}"


def span_of(item: object) -> tuple[int, int] | None:
    start, end = getattr(item, "start", None), getattr(item, "end", None)
    return (start, end) if isinstance(start, int) and isinstance(end, int) else None


def quote_sentence(words: tuple[str, ...]) -> str:
    return quote(words) if words else "the empty sentence"


def quote(words: tuple[str, ...], start: int = 0, end: int | None = None) -> str:
    """The words between two fenceposts, in quotes; a long stretch loses its middle."""
    end = len(words) if end is None else end
    if start >= end:
        return "no words"
    shown = words[start:end] if end - start <= 8 else (*words[start : start + 3], "…", *words[end - 3 : end])
    return f'"{" ".join(shown)}"'
