"""Weights: logs that remember their factors, so that a step can show its arithmetic exactly."""

import math
from fractions import Fraction

from ..grammar import Rule
from ..grammar.rule import log_of

_SAME = 1e-12
_LONGEST_FRACTION = 10**9


class Weight:
    """A product of rule weights. `log` is its natural log; `float(weight)` is its value."""

    __slots__ = ("_exact", "factors", "log")

    def __init__(self, log: float, factors: tuple["Weight", ...] = (), exact: Fraction | None = None) -> None:
        self.log = log
        self.factors = factors
        self._exact: Fraction | bool = exact if exact is not None else bool(factors)  # True: not yet computed

    @staticmethod
    def of(value: Rule | Fraction) -> "Weight":
        if isinstance(value, Rule):
            return Weight(value.log_weight, exact=value.weight)
        return Weight(log_of(value), exact=value)

    @staticmethod
    def product(*factors: "Weight") -> "Weight":
        return Weight(sum(factor.log for factor in factors), factors) if factors else UNIT

    @staticmethod
    def near(log: float) -> "Weight":
        """A weight that was found by approximation. If it is a simple fraction to the last digit, it is that."""
        simple = Fraction(math.exp(log)).limit_denominator(10_000) if abs(log) < 20 else None
        return Weight(log, exact=simple if simple and abs(log_of(simple) - log) < 1e-13 else None)

    @property
    def name(self) -> str:
        """What a value that is no real number is called, in every style."""
        return ""

    def over(self, other: "Weight") -> "Weight":
        x, y = self.fraction(), other.fraction()
        return Weight(self.log - other.log, exact=x / y if x is not None and y else None)

    def beats(self, other: "Weight") -> bool:
        """Greater by more than rounding, so that a tie is never shown as an improvement."""
        return self.log > other.log and not math.isclose(self.log, other.log, rel_tol=_SAME, abs_tol=1e-15)

    def fraction(self) -> Fraction | None:
        """The exact value, unless it is too long to read."""
        pending = [self]
        while pending:
            weight = pending[-1]
            if weight._exact is not True:
                pending.pop()
            elif unknown := [factor for factor in weight.factors if factor._exact is True]:
                pending += unknown
            else:
                parts = [part for factor in weight.factors if (part := factor._short()) is not None]
                weight._exact = len(parts) == len(weight.factors) and math.prod(parts, start=Fraction(1))
        return self._short()

    def _short(self) -> Fraction | None:
        value = self._exact
        if isinstance(value, Fraction) and max(value.numerator, value.denominator) < _LONGEST_FRACTION:
            return value
        return None

    def __float__(self) -> float:
        return math.exp(self.log) if self.log < 709 else math.inf

    def __repr__(self) -> str:
        return self.name or decimal(self.log)


UNIT = Weight(0.0, exact=Fraction(1))
ZERO = Weight(-math.inf, exact=Fraction(0))


def decimal(log: float, digits: int = 4) -> str:
    """The number whose natural log is `log`, even where no float can hold it.

    It gets one more digit if that makes it exact, so that a sum of printed numbers comes out.
    """
    if math.isinf(log):
        return "∞" if log > 0 else "0"
    if abs(log) < 700:
        digits += math.isclose(float(f"{math.exp(log):.{digits + 1}g}"), math.exp(log), rel_tol=_SAME)
        return f"{math.exp(log):.{digits}g}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
    exponent = math.floor(log / math.log(10))
    mantissa = f"{math.exp(log - exponent * math.log(10)):.{digits}g}"
    return f"1e{exponent + 1}" if mantissa == "10" else f"{mantissa}e{exponent}"
