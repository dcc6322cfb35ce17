"""The Grammar value and its indexes."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

from ..bounds import limits
from ..display import Drawable
from ..errors import Error, listing, nearest
from ..files import CONTROL
from ..graphs import components, grouped
from . import analysis, diagnosis, nltk_objects, notations
from .notations.reading import Reading, Rival, without_collecting
from .rule import ONE, Rule, Symbol, Terminal

T = TypeVar("T")


class Grammar(Drawable):
    """A context-free grammar, with or without weights. It never changes once made.

    Most grammars come from `Grammar.from_text` or `pv.load_grammar`. A rule given twice is kept once, with the
    sum of its weights, because both make the same trees.

    Args:
        rules: The `pv.Rule`s, in order.
        start: The start symbol; by default, the first rule's.
        weighted: Whether the weights count; by default, whether any differs from 1.

    Example:
        >>> import pcfgviz as pv
        >>> grammar = pv.Grammar([pv.Rule("S", ("S", "S")), pv.Rule("S", (pv.Terminal("a"),))])
        >>> grammar.start, grammar.nonterminals, grammar.terminals
        ('S', ('S',), ('a',))
    """

    def __init__(
        self, rules: Iterable[Rule], start: str | None = None, *, weighted: bool | None = None
    ) -> None:
        given = list(rules)
        if not given or not all(isinstance(rule, Rule) for rule in given):
            raise Error('A grammar needs at least one Rule. To read text, use Grammar.from_text("S -> a").')
        if len(given) > limits.rules:
            raise limits.exceeded("rules", f"The grammar has {len(given):,} rules.", "Leave out its rarest.")
        self.weighted = any(rule.weight != 1 for rule in given) if weighted is None else weighted
        kept: dict[tuple[str, tuple[Symbol, ...]], Rule] = {}
        self._duplicates: list[Rule] = []
        for rule in given:
            key = rule.lhs, rule.rhs
            if (first := kept.get(key)) is None:
                kept[key] = rule
            else:
                self._duplicates.append(first)
                kept[key] = replace(first, weight=first.weight + rule.weight) if self.weighted else first
        self.rules = tuple(kept.values())
        self.start = self.rules[0].lhs if start is None else start
        self.notation: str | None = None
        self.sentences: tuple[str, ...] = ()
        self._notes: list[str] = []
        self._helpers: frozenset[str] = frozenset()
        self._rivals: list[Rival] = []
        self._derived: dict[Callable[[Grammar], Any], Any] = {}

        by_lhs = grouped((rule.lhs, rule) for rule in self.rules)
        self._by_lhs = {lhs: tuple(rules) for lhs, rules in by_lhs.items()}
        symbols = dict.fromkeys(symbol for rule in self.rules for symbol in rule.rhs)
        self.nonterminals = tuple(dict.fromkeys([*by_lhs, *(s for s in symbols if isinstance(s, str))]))
        self.terminals = tuple(s.word for s in symbols if isinstance(s, Terminal))
        self._check()

    def _check(self) -> None:
        names = (*self.nonterminals, *self.terminals)
        if not all(names) or CONTROL.search("".join(names)):
            raise Error("A symbol cannot be empty or hold a control character. An empty rule has no symbols.")
        if self.start not in self._by_lhs:
            guess = nearest(str(self.start), self._by_lhs)
            hint = f"Did you mean {guess}?" if guess else f"Choose one of {listing(self._by_lhs, 'or')}."
            raise Error(f"The start symbol {self.start} has no rule. {hint}")

    @classmethod
    def from_text(cls, text: str, *, notation: str | None = None, start: str | None = None) -> "Grammar":
        """Read a grammar as it stands on a slide, in a homework or in a course's file.

        Args:
            text: The rules. Their notation is recognised from the content.
            notation: Overrides that, such as "slides", "compact", "nltk" or "bnf".
            start: The start symbol, if it is not the grammar's own.

        Returns:
            The grammar. Display it, or call `diagnose()`, to see how it was read.

        Example:
            >>> import pcfgviz as pv
            >>> print(pv.Grammar.from_text("S -> aSb | ε"))
            S -> 'a' S 'b' | ε
        """
        with without_collecting():
            return cls._from_reading(notations.read(text, notation), start)

    @classmethod
    def from_nltk(cls, grammar: Any) -> "Grammar":
        """Take over one of NLTK's grammars.

        Args:
            grammar: An `nltk.CFG` or `nltk.PCFG`.

        Returns:
            The same rules, weights and start symbol.

        Example:
            >>> import pcfgviz as pv
            >>> import nltk
            >>> pv.Grammar.from_nltk(nltk.CFG.fromstring("S -> S S | 'a'"))
            <Grammar: 2 rules, start S>
        """
        rules, start, weighted = nltk_objects.rules_of(grammar)
        return cls(rules, start, weighted=weighted)

    def to_nltk(self) -> Any:
        """Hand the grammar to NLTK, which must be installed.

        Returns:
            An `nltk.PCFG`, or without weights an `nltk.CFG`.

        Example:
            >>> import pcfgviz as pv
            >>> pv.load_grammar("catalan").to_nltk().productions()
            [S -> S S, S -> 'a']
        """
        return nltk_objects.grammar_of(self.rules, self.start, self.weighted)

    @classmethod
    def _from_reading(cls, reading: Reading, start: str | None) -> "Grammar":
        grammar = cls(reading.rules, reading.start if start is None else start, weighted=reading.weighted)
        grammar.notation, grammar.sentences = reading.notation, tuple(reading.sentences)
        grammar._notes, grammar._rivals = reading.notes, reading.rivals
        grammar._helpers = frozenset(reading.helpers)
        return grammar

    def to_text(self, notation: str = "slides") -> str:
        """Write the grammar down.

        Args:
            notation: "slides", "nltk", "dresden", or "prolog" for a DCG.

        Returns:
            Text that `from_text` reads back as this grammar.

        Example:
            >>> import pcfgviz as pv
            >>> pv.load_grammar("catalan").to_text().strip()
            "S -> S S | 'a'"
        """
        return notations.write(notation, self.rules, self.start, self.weighted, self._helpers)

    def rules_for(self, lhs: str) -> tuple[Rule, ...]:
        """The rules that rewrite a nonterminal.

        Args:
            lhs: The nonterminal.

        Returns:
            Its rules, in order; none if it has none.

        Example:
            >>> import pcfgviz as pv
            >>> pv.load_grammar("knuth").rules_for("A")
            (<Rule A → a [0.4]>, <Rule A → b [0.6]>)
        """
        return self._by_lhs.get(lhs, ())

    def rules_with(self, symbol: Symbol) -> tuple[Rule, ...]:
        """The rules that have a symbol somewhere on the right.

        Args:
            symbol: A nonterminal, or a `pv.Terminal`.

        Returns:
            Those rules, in order.

        Example:
            >>> import pcfgviz as pv
            >>> pv.load_grammar("knuth").rules_with(pv.Terminal("a"))
            (<Rule S → a [0.3]>, <Rule A → a [0.4]>)
        """
        return self._by_child.get(symbol, ())

    @cached_property
    def _by_child(self) -> dict[Symbol, tuple[Rule, ...]]:
        return {symbol: tuple(rules) for symbol, rules in analysis.by_child(self.rules).items()}

    @cached_property
    def nullable(self) -> frozenset[str]:
        """The nonterminals that derive the empty string."""
        return frozenset(rule.lhs for rule in analysis.usable(self.rules, self._by_child, words=()))

    @cached_property
    def _productive(self) -> frozenset[str]:
        return frozenset(rule.lhs for rule in analysis.usable(self.rules, self._by_child))

    @property
    def _above_one(self) -> Rule | None:
        return next((rule for rule in self.rules if rule.weight > 1), None)

    def diagnose(self) -> list[diagnosis.Finding]:
        r"""Say what looks wrong with the grammar, then what is merely worth knowing.

        Returns:
            Findings, each with a `kind`, `symbols`, a `message` and a `warning` flag.

        Example:
            >>> import pcfgviz as pv
            >>> [(f.kind, f.symbols) for f in pv.Grammar.from_text("S -> a | B\nB -> b B").diagnose()]
            [('unproductive', ('B',))]
        """
        return list(self._findings)

    @cached_property
    def _findings(self) -> list[diagnosis.Finding]:
        return diagnosis.diagnose(self.rules, self.start, self.weighted, self._duplicates, self._notes)

    def normalised(self) -> "Grammar":
        """Scale each nonterminal's weights to sum to one.

        Returns:
            A new grammar. Rules without weights become equally likely.

        Example:
            >>> import pcfgviz as pv
            >>> print(pv.Grammar.from_text("S -> a [3] | b [1]").normalised())
            S -> 'a' [0.75] | 'b' [0.25]
        """
        totals = {lhs: sum((r.weight for r in rules), Fraction(0)) for lhs, rules in self._by_lhs.items()}
        if zero := [lhs for lhs, total in totals.items() if not total]:
            raise Error(f"Every rule of {listing(zero)} has weight 0. Give one of them a positive weight.")
        rules = [replace(rule, weight=rule.weight / totals[rule.lhs]) for rule in self.rules]
        return self._with(rules, weighted=True)

    def unweighted(self) -> "Grammar":
        """Drop the weights.

        Returns:
            A new grammar with the same rules.

        Example:
            >>> import pcfgviz as pv
            >>> pv.load_grammar("knuth").unweighted()
            <Grammar: 5 rules, start S>
        """
        return self._with([replace(rule, weight=ONE) for rule in self.rules], weighted=False)

    def _with(self, rules: list[Rule], weighted: bool) -> "Grammar":
        changed = Grammar(rules, self.start, weighted=weighted)
        changed._helpers = self._helpers
        return changed

    def _cached(self, compute: Callable[["Grammar"], T]) -> T:
        """`compute(self)`, computed once: for the tables that parsers derive from a grammar."""
        if compute not in self._derived:
            self._derived[compute] = compute(self)
        value: T = self._derived[compute]
        return value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grammar) and (self.start, set(self.rules)) == (other.start, set(other.rules))

    def __hash__(self) -> int:
        return hash((self.start, len(self.rules)))

    def __str__(self) -> str:
        return self.to_text().rstrip("\n")

    def __repr__(self) -> str:
        kind = "weighted " if self.weighted else ""
        return f"<Grammar: {len(self.rules):,} {kind}rule{'s' * (len(self.rules) > 1)}, start {self.start}>"


def has_cycle(grammar: Grammar) -> bool:
    """Whether some nonterminal derives itself with no word added."""
    return bool(analysis.cycles(grammar.rules, grammar.nullable))


def heights(grammar: Grammar) -> dict[Symbol, int]:
    """Off a cycle, a nonterminal is higher than each child that can cover the same words."""
    groups = components(
        grammar.nonterminals, analysis.only_children(grammar.rules, grammar.nullable).__getitem__
    )
    return {symbol: height for height, group in enumerate(groups) for symbol in group}
