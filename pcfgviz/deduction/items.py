"""The items that the built-in parsers share. `core` is an item's text without its positions."""

from typing import NamedTuple

from ..grammar import Rule, Symbol
from ..grammar.rule import spell_dotted
from .style import PLAIN


class Span(NamedTuple):
    """The item [A, i, j]: a symbol derives the words between two fenceposts.

    Args:
        symbol: A nonterminal, or a `pv.Terminal`.
        start: The fencepost before its first word, from 0.
        end: The fencepost after its last word.

    Example:
        >>> import pcfgviz as pv
        >>> print(pv.Span("NP", 0, 2))
        [NP, 0, 2]
    """

    symbol: Symbol
    start: int
    end: int

    @property
    def core(self) -> str:
        return str(self.symbol)

    def __str__(self) -> str:
        return PLAIN.item(self)


class Dotted(NamedTuple):
    """The item [A → α • β, i, j]: the part of a rule before the dot derives the words between two fenceposts.

    Args:
        rule: The rule.
        dot: How many of its symbols are found.
        start: The fencepost where the rule began.
        end: The fencepost that the dot has reached.

    Example:
        >>> import pcfgviz as pv
        >>> item = pv.Dotted(pv.Rule("S", ("NP", "VP")), 1, 0, 2)
        >>> print(item, item.next)
        [S → NP • VP, 0, 2] VP
    """

    rule: Rule
    dot: int
    start: int
    end: int

    @property
    def next(self) -> Symbol | None:
        """The symbol after the dot; None when the item is complete."""
        rhs = self.rule.rhs
        return rhs[self.dot] if self.dot < len(rhs) else None

    @property
    def finished(self) -> str | None:
        """The nonterminal that a complete item has found."""
        return self.rule.lhs if self.dot == len(self.rule.rhs) else None

    @property
    def found(self) -> range:
        return range(self.dot)

    def advanced(self, end: int) -> "Dotted":
        """Move the dot over the next symbol.

        Args:
            end: The fencepost where that symbol ends.

        Returns:
            The new item.

        Example:
            >>> import pcfgviz as pv
            >>> print(pv.Dotted(pv.Rule("S", ("NP", "VP")), 0, 0, 0).advanced(2))
            [S → NP • VP, 0, 2]
        """
        return Dotted(self.rule, self.dot + 1, self.start, end)

    @property
    def core(self) -> str:
        return spell_dotted(self.rule, self.dot)

    def __str__(self) -> str:
        return PLAIN.item(self)


class Transitive(NamedTuple):
    """Leo's item, in set `end`: any `symbol` that starts here completes the rule `top`, begun in set `start`."""

    symbol: str
    top: Rule
    start: int
    end: int

    def completed(self, end: int) -> Dotted:
        return Dotted(self.top, len(self.top.rhs), self.start, end)

    @property
    def core(self) -> str:
        return f"{self.symbol} ⇒ {self.completed(self.end).core}"

    def __str__(self) -> str:
        return f"[{self.core}, {self.start}, {self.end}]"


class Skipped(NamedTuple):
    """The forest's node for the rules that a transitive item jumps over, innermost first."""

    by: Transitive


class TwoDots(NamedTuple):
    """[A → α • β • γ, i, j]: the symbols from `left` up to `right` derive the words from `start` to `end`."""

    rule: Rule
    left: int
    right: int
    start: int
    end: int

    @property
    def needs_right(self) -> Symbol | None:
        return self.rule.rhs[self.right] if self.right < len(self.rule.rhs) else None

    @property
    def on_left(self) -> Symbol | None:
        return self.rule.rhs[self.left - 1] if self.left else None

    @property
    def needs_left(self) -> Symbol | None:
        return self.on_left if self.needs_right is None else None

    @property
    def finished(self) -> str | None:
        return self.rule.lhs if len(self.found) == len(self.rule.rhs) else None

    @property
    def found(self) -> range:
        return range(self.left, self.right)

    def to_right(self, end: int) -> "TwoDots":
        return self._replace(right=self.right + 1, end=end)

    def to_left(self, start: int) -> "TwoDots":
        return self._replace(left=self.left - 1, start=start)

    @property
    def core(self) -> str:
        symbols = [str(symbol) for symbol in self.rule.rhs]
        symbols[self.left : self.right] = ["•", *symbols[self.left : self.right], "•"]
        return " ".join([self.rule.lhs, "→", *symbols])

    def __str__(self) -> str:
        return PLAIN.item(self)
