"""The automata of LR parsers (Aho, Lam, Sethi and Ullman, sections 4.6 and 4.7).

The four kinds differ in when they reduce. LR(0) always does, and SLR before FOLLOW of the rule's left side. LR(1)
carries look-aheads in its items, and LALR merges the LR(1) states that differ in nothing else.
"""

from collections import deque
from collections.abc import Callable, Iterator, Set
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from ...bounds import limits
from ...graphs import grouped
from ..grammar import Grammar
from ..rule import Rule, Symbol, Terminal, spell_dotted
from ..transforms.binarise import FreshNames
from .lookahead import END, Lookahead


class Item(NamedTuple):
    rule: Rule
    dot: int

    @property
    def next(self) -> Symbol | None:
        return self.rule.rhs[self.dot] if self.dot < len(self.rule.rhs) else None

    def __str__(self) -> str:
        return spell_dotted(self.rule, self.dot)


ItemSet = dict[Item, frozenset[Terminal]]
"""Each item with its look-aheads, which only LR(1) and LALR use."""


class Predicted(NamedTuple):
    """In `state`, the item `by` brings in the rules of its next symbol, or gives them more look-aheads."""

    state: int
    by: Item
    new: Set[Terminal]
    is_first: bool


class Moved(NamedTuple):
    state: int
    symbol: Symbol
    target: int
    is_new: bool


def closure(state: int, items: ItemSet, grammar: Grammar, sets: Lookahead | None) -> Iterator[Predicted]:
    """Adds to `items` the rules of every nonterminal that stands after a dot."""
    pending, predicted = deque(items), dict[str, frozenset[Terminal]]()
    while pending:
        item = pending.popleft()
        if isinstance(symbol := item.next, str):
            ahead = sets.first(item.rule.rhs[item.dot + 1 :], then=items[item]) if sets else frozenset()
            known = predicted.get(symbol)
            if known is None or ahead - known:
                predicted[symbol] = ahead.union(known or ())
                pending += (fresh := [Item(rule, 0) for rule in grammar.rules_for(symbol)])
                items |= dict.fromkeys(fresh, predicted[symbol])
                yield from [Predicted(state, item, ahead.difference(known or ()), known is None)] * bool(
                    fresh
                )


def gotos(items: ItemSet) -> dict[Symbol, ItemSet]:
    """For each symbol, the items in which the dot has moved over it."""
    moved = grouped((item.next, (Item(item.rule, item.dot + 1), ahead)) for item, ahead in items.items())
    return {symbol: dict(kernel) for symbol, kernel in moved.items() if symbol is not None}


def collection(grammar: Grammar, sets: Lookahead | None) -> "Automaton":
    """Every set of items that moves can reach. With `sets`, they are LR(1) items."""
    top = Rule(FreshNames(grammar.nonterminals).like(f"{grammar.start}'"), (grammar.start,))
    lr = Automaton(top, [{Item(top, 0): frozenset([END] if sets else [])}])
    numbers, work = {frozenset(lr.states[0].items()): 0}, 0
    lr.making += closure(0, lr.states[0], grammar, sets)
    for state, items in enumerate(lr.states):  # grows while it is read
        lr.moves.append({})
        for symbol, kernel in gotos(items).items():
            target = lr.moves[state][symbol] = numbers.setdefault(frozenset(kernel.items()), len(lr.states))
            lr.making.append(Moved(state, symbol, target, is_new := target == len(lr.states)))
            if is_new:
                lr.states.append(kernel)
                lr.making += closure(target, kernel, grammar, sets)
                if (work := work + len(kernel)) > limits.steps:
                    raise limits.exceeded(
                        "steps", "This grammar's LR automaton is too large.", 'Use algorithm="earley".'
                    )
    return lr


def merged(canonical: "Automaton") -> "Automaton":
    groups = list(grouped((frozenset(items), state) for state, items in enumerate(canonical.states)).values())
    number = {state: new for new, group in enumerate(groups) for state in group}
    lr = Automaton(canonical.top, [], groups=groups)
    for group in groups:
        alike = [canonical.states[state] for state in group]
        lr.states.append({item: frozenset().union(*(items[item] for items in alike)) for item in alike[0]})
        lr.moves.append({symbol: number[target] for symbol, target in canonical.moves[group[0]].items()})
    return lr


@dataclass
class Automaton:
    top: Rule
    """The added start rule. To complete it is to accept."""
    states: list[ItemSet]
    moves: list[dict[Symbol, int]] = field(default_factory=list)
    making: list[Predicted | Moved] = field(default_factory=list)
    groups: list[list[int]] = field(default_factory=list)
    """For LALR, the LR(1) states that each state stands for."""
    complete: list[dict[Rule, Set[Terminal]]] = field(default_factory=list)
    """Each state's finished rules, with the look-aheads before which it reduces by them."""

    @property
    def accepting(self) -> int:
        return self.moves[0][self.top.rhs[0]]

    def kernel(self, state: int) -> list[Item]:
        """A state's items, without those that it only predicts."""
        return [item for item in self.states[state] if item.dot or item.rule == self.top]

    def reductions(self, state: int, ahead: Terminal) -> list[Rule]:
        return [rule for rule, aheads in self.complete[state].items() if ahead in aheads]

    def actions(self, state: int, ahead: Terminal) -> int:
        """More than one is a conflict."""
        accepts = state == self.accepting and ahead == END
        return len(self.reductions(state, ahead)) + (ahead in self.moves[state]) + accepts


def _build(kind: str, grammar: Grammar) -> Automaton:
    sets = grammar._cached(Lookahead)
    own = sets if kind == "lr1" else None
    lr = merged(automaton(grammar, "lr1")) if kind == "lalr" else collection(grammar, own)
    everything = frozenset(sets.words)
    for items in lr.states:
        lr.complete.append({})
        for item in (item for item in items if item.next is None and item.rule != lr.top):
            coarse = {"lr0": everything, "slr": sets.follow(item.rule.lhs)}
            lr.complete[-1][item.rule] = coarse.get(kind, items[item])
    return lr


LR_KINDS = ("slr", "lr0", "lalr", "lr1")
"""The default first."""
_BUILDERS: dict[str, Callable[[Grammar], Automaton]] = {kind: partial(_build, kind) for kind in LR_KINDS}


def automaton(grammar: Grammar, kind: str) -> Automaton:
    return grammar._cached(_BUILDERS[kind])
