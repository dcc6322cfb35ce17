"""Symbols and rules."""

import math
import sys
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..errors import Error

ONE = Fraction(1)


class Terminal(NamedTuple):
    """A word in a rule. Nonterminals are plain strings, so one spelling can be both.

    Args:
        word: The word.

    Example:
        >>> import pcfgviz as pv
        >>> pv.Terminal("a").word, pv.Terminal("a") == "a"
        ('a', False)
    """

    word: str

    def __str__(self) -> str:
        return self.word if self.word.strip() == self.word else repr(self.word)


Symbol = str | Terminal


def log_of(weight: Fraction) -> float:
    """The natural log, also of a weight beyond the range of a float."""
    top, bottom = weight.as_integer_ratio()
    if not top:
        return -math.inf
    if abs(top.bit_length() - bottom.bit_length()) < sys.float_info.max_exp - 10:
        return math.log(top / bottom)
    return math.log(top) - math.log(bottom)


def is_writable(weight: Fraction) -> bool:
    """Python neither prints nor reads an integer of more than 4,300 digits."""
    return max(weight.as_integer_ratio()).bit_length() < 13_000


def exact(weight: object) -> Fraction:
    """A number as a fraction. A float means the decimal that it prints as, so 0.1 is 1/10."""
    try:
        value = weight if isinstance(weight, Fraction) else Fraction(str(weight))
    except (ValueError, ZeroDivisionError):
        raise Error(f"A weight must be a number, not {weight!r}.") from None
    if value.numerator < 0:
        raise Error(f"A weight cannot be negative, as {weight} is. If it is a log, give its exponential.")
    if not is_writable(value):
        raise Error("A rule's weight has grown to thousands of digits. Round the grammar's weights.")
    return value


@dataclass(frozen=True, slots=True, repr=False)
class Rule:
    """The rule `lhs → rhs`.

    Args:
        lhs: A nonterminal.
        rhs: Nonterminals and `pv.Terminal`s; none for an empty rule.
        weight: A number from 0 up. It is kept as an exact fraction.
        head: The index in `rhs` of the head, for head-driven parsing.

    Example:
        >>> import pcfgviz as pv
        >>> pv.Rule("VP", (pv.Terminal("saw"), "NP"), 0.5)
        <Rule VP → saw NP [0.5]>
    """

    lhs: str
    rhs: tuple[Symbol, ...]
    weight: Fraction = field(default=ONE, compare=False)
    head: int | None = None
    # Rules compare by the log, so that 1/3 equals the float that a file holds for it.
    log_weight: float = field(init=False)
    _hash: int = field(init=False, compare=False)

    def __post_init__(self) -> None:
        assign = object.__setattr__
        assign(self, "rhs", tuple(self.rhs))
        if self.weight is not ONE:
            assign(self, "weight", exact(self.weight))
        assign(self, "log_weight", 0.0 if self.weight is ONE else log_of(self.weight))
        assign(self, "_hash", hash((self.lhs, self.rhs)))

    def __hash__(self) -> int:
        return self._hash  # rules are hashed once per item, in every parser's inner loop

    def __reduce__(self) -> tuple[type["Rule"], tuple[object, ...]]:
        return Rule, (self.lhs, self.rhs, self.weight, self.head)  # hashes differ between processes

    @property
    def children(self) -> list[str]:
        """The nonterminals on the right."""
        return [symbol for symbol in self.rhs if isinstance(symbol, str)]

    def __str__(self) -> str:
        return f"{self.lhs} → {spell(self.rhs)}"

    def __repr__(self) -> str:
        return f"<Rule {self}{'' if self.weight == 1 else f' [{weight_text(self.weight)}]'}>"


def spell(symbols: tuple[Symbol, ...]) -> str:
    return " ".join(map(str, symbols)) or "ε"


def spell_dotted(rule: Rule, dot: int) -> str:
    symbols = [str(symbol) for symbol in rule.rhs]
    return " ".join([rule.lhs, "→", *symbols[:dot], "•", *symbols[dot:]])


def weight_text(weight: Fraction) -> str:
    """Exactly `weight`: as a decimal where a float's shortest form is exact, else as a fraction."""
    if (
        weight.denominator > 1
        and abs(log_of(weight)) < 700
        and Fraction(text := repr(float(weight))) == weight
    ):
        return text
    return str(weight)


def shortest(weight: Fraction) -> str:
    """As `pcfg_tool` prints a weight: 1, or the shortest decimal that reads back as the same float, with no exponent."""
    if weight.denominator == 1 or not 1e-300 < weight < 1e300:
        return str(weight)
    return f"{Decimal(repr(float(weight))):f}"
