"""What stands in the cells of a table, and why."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ...errors import listing
from ...graphs import grouped
from .. import analysis
from ..grammar import Grammar
from ..rule import Rule, Symbol, Terminal, spell
from .lookahead import END, Lookahead, in_prose
from .lr import Item, automaton

TITLES = {"ll1": "LL(1)", "lr0": "LR(0)", "slr": "SLR(1)", "lalr": "LALR(1)", "lr1": "LR(1)"}
Row = str | int
"""A nonterminal, or a state."""


class Action(NamedTuple):
    verb: str
    """One of expand, shift, reduce, accept and goto."""
    rule: Rule | None = None
    state: int | None = None


def predictions(grammar: Grammar) -> dict[tuple[str, Terminal], list[Rule]]:
    """The LL(1) table: a rule stands under each word that can come next if it is the right one."""
    sets = grammar._cached(Lookahead)
    words = ((rule, sets.first(rule.rhs, then=sets.follow(rule.lhs))) for rule in grammar.rules)
    return dict(grouped(((rule.lhs, word), rule) for rule, aheads in words for word in aheads))


def before(word: Terminal) -> str:
    return "at the end" if word == END else f'before "{word}"'


class Cells:
    """A table of any kind. Its cells are looked up as they are needed."""

    def __init__(self, grammar: Grammar, kind: str) -> None:
        self.grammar, self.kind, self.sets = grammar, kind, grammar._cached(Lookahead)
        self.lr = None if kind == "ll1" else automaton(grammar, kind)
        self.rows: Sequence[Row] = range(len(self.lr.states)) if self.lr else list(grammar._by_lhs)
        self.columns: list[Symbol] = [*self.sets.words, *(grammar.nonterminals if self.lr else ())]

    @cached_property
    def numbers(self) -> dict[Rule | None, int]:
        return {rule: number for number, rule in enumerate(self.grammar.rules, 1)}

    def actions(self, row: Row, symbol: Symbol) -> list[Action]:
        if isinstance(row, str) or not self.lr:
            found = (
                self.grammar._cached(predictions).get((str(row), symbol), [])
                if isinstance(symbol, Terminal)
                else []
            )
            return [Action("expand", rule) for rule in found]
        target = self.lr.moves[row].get(symbol)
        if isinstance(symbol, str):
            return [Action("goto", state=target)] * (target is not None)
        return [
            *[Action("shift", state=target)] * (target is not None),
            *(Action("reduce", rule) for rule in self.lr.reductions(row, symbol)),
            *[Action("accept")] * (row == self.lr.accepting and symbol == END),
        ]

    def filled(self) -> Iterator[tuple[Row, Symbol, list[Action]]]:
        cells = ((row, symbol, self.actions(row, symbol)) for row in self.rows for symbol in self.columns)
        return (cell for cell in cells if cell[2])

    def text(self, action: Action) -> str:
        verb, rule, state = action
        if verb == "expand":
            return str(rule)
        if verb == "reduce":
            return f"r{self.numbers[rule]}"
        return {"shift": f"s{state}", "goto": str(state), "accept": "acc"}[verb]

    def item_text(self, item: Item, aheads: frozenset[Terminal]) -> str:
        return f"{item},  {' '.join(self.sets.spelt(aheads))}" if aheads else str(item)

    def sources(self, row: Row, symbol: Symbol, action: Action) -> list[Item]:
        """The items of an LR state that call for `action`."""
        if isinstance(row, str) or not self.lr:
            return []
        if action.verb in ("shift", "goto"):
            return [item for item in self.lr.states[row] if item.next == symbol]
        rule = action.rule or self.lr.top
        return [Item(rule, len(rule.rhs))]

    def reason(self, row: Row, symbol: Symbol, action: Action) -> str:
        """A clause: why `action` stands in this cell."""
        word, rule = in_prose(symbol), action.rule
        if action.verb == "expand" and rule:
            if symbol in self.sets.first(rule.rhs):
                return f"{word} is in FIRST({spell(rule.rhs)})"
            return f"{spell(rule.rhs)} can be empty and " * bool(rule.rhs) + f"{word} is in FOLLOW({row})"
        item = self.sources(row, symbol, action)[0]
        if action.verb in ("shift", "goto"):
            return f"{item} has its dot before {word}"
        if action.verb == "accept":
            return f"{item} has found the start symbol"
        whens = {"lr0": "LR(0) reduces before any word", "slr": f"{word} is in FOLLOW({item.rule.lhs})"}
        return f"{item} is complete and {whens.get(self.kind, f'has the look-ahead {word}')}"

    def deed(self, action: Action) -> str:
        if action.verb in ("shift", "goto"):
            return f"{'shift and ' * (action.verb == 'shift')}go to state {action.state}"
        return f"{action.verb} by {action.rule}" if action.rule else "accept"

    def conflict(self, row: Row, word: Terminal) -> str:
        """Why the parser cannot choose here."""
        actions = self.actions(row, word)
        choices = [f"{self.deed(action)}, as {self.reason(row, word, action)}" for action in actions[:3]]
        more = f"; or do {len(actions) - 3} other things" * (len(actions) > 3)
        where = f"In state {row}" if self.lr else f"With {row} on top"
        return f"{where}, {before(word)}, the parser could {'; or '.join(choices)}{more}.{self._cause(row, word, actions)}"

    @cached_property
    def _left_recursive(self) -> set[str]:
        return set().union(*analysis.left_recursive(self.grammar.rules, self.grammar.nullable))

    def _cause(self, row: Row, word: Terminal, actions: list[Action]) -> str:
        if isinstance(row, int) and self.lr and self.lr.groups:
            canonical, group = automaton(self.grammar, "lr1"), self.lr.groups[row]
            is_new = all(canonical.actions(state, word) < 2 for state in group)
            return f" Merging the LR(1) states {listing(group)} caused this." * is_new
        if isinstance(row, int):
            return ""
        starts = [action.rule.rhs[0] for action in actions if action.rule and action.rule.rhs]
        if row in self._left_recursive:
            return f" {row} is left recursive, which LL(1) never allows."
        return " They begin alike: left factoring may help." * (len(set(starts)) < len(starts))
