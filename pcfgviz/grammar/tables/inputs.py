"""The shortest input that brings a parser to a cell of its table, taking the right way at any conflict before it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from ...errors import Error
from ...graphs import shortest_paths
from .. import analysis
from ..rule import Rule, Symbol, Terminal
from .cells import Cells, Row
from .lookahead import END
from .lr import Automaton, automaton

_LONGEST = 1_000
"""Words and rules in all. Empty rules can double a shortest tree at every level."""


class Inputs:
    def __init__(self, cells: Cells) -> None:
        self.cells, self.grammar = cells, cells.grammar
        self.shortest = analysis.shortest_rules(self.grammar.rules)

    def reaching(self, row: Row, word: Terminal) -> tuple[str, ...] | None:
        """With `word` as its last, unless that is the end."""
        for symbols in self._stacks(row, word) if isinstance(row, int) else self._left_contexts(row, word):
            parts = self._expanded(symbols)
            if parts is not None and (not self.cells.lr or self._is_followed(self.cells.lr, [*parts, word])):
                return tuple(
                    part.word for part in (*parts, word) if isinstance(part, Terminal) and part != END
                )
        return None

    def _length(self, symbols: Sequence[Symbol]) -> float:
        return analysis.fewest_words(symbols, self.shortest)

    def _expanded(self, symbols: Sequence[Symbol]) -> list[Terminal | Rule] | None:
        """The words of the symbols' shortest trees, with each rule after its last word."""
        pending: list[Symbol | Rule] = list(reversed(symbols))
        parts: list[Terminal | Rule] = []
        while pending and len(parts) < _LONGEST:
            if isinstance(part := pending.pop(), str):
                _, rule = self.shortest[part]
                pending += [rule, *reversed(rule.rhs)]
            else:
                parts.append(part)
        return None if pending else parts

    def _left_contexts(self, symbol: str, word: Terminal) -> Iterator[list[Symbol]]:
        """What can stand left of `symbol`. A node of the search also says whether `word` can follow."""
        sets = self.cells.sets

        def onward(node: tuple[str, bool]) -> Iterator[tuple[tuple[str, bool], float, Sequence[Symbol]]]:
            for rule in self.grammar.rules_for(node[0]):
                for at, child in enumerate(rule.rhs):
                    if isinstance(child, str):
                        follows = word in sets.first(rule.rhs[at + 1 :], then={word} if node[1] else set())
                        yield (child, follows), self._length(rule.rhs[:at]), rule.rhs[:at]

        for (found, follows), left in shortest_paths((self.grammar.start, word == END), onward):
            if found == symbol and (follows or word in sets.first([symbol])):
                yield left

    def _stacks(self, state: int, word: Terminal) -> Iterator[list[Symbol]]:
        """The shortest stack may need a reduction that the table does not make before `word`. LR(1) knows others."""
        assert self.cells.lr
        yield from (stack for found, stack in self._own_paths if found == state)
        with suppress(Error):
            canonical, core = automaton(self.grammar, "lr1"), self.cells.lr.states[state].keys()
            for found, stack in self._paths(canonical):
                if canonical.states[found].keys() == core and canonical.actions(found, word):
                    yield stack

    @cached_property
    def _own_paths(self) -> list[tuple[int, list[Symbol]]]:
        return list(self._paths(self.cells.lr)) if self.cells.lr else []

    def _paths(self, lr: Automaton) -> Iterator[tuple[int, list[Symbol]]]:
        return shortest_paths(
            0, lambda state: ((to, self._length([s]), [s]) for s, to in lr.moves[state].items())
        )

    def _is_followed(self, lr: Automaton, parts: list[Terminal | Rule]) -> bool:
        """Whether the table allows each of these reductions. The last part is the look-ahead."""
        stack = [0]
        for at, part in enumerate(parts[:-1]):
            if isinstance(part, Rule):
                ahead = next(later for later in parts[at:] if isinstance(later, Terminal))
                if part not in lr.reductions(stack[-1], ahead):
                    return False
                del stack[len(stack) - len(part.rhs) :]
            stack.append(lr.moves[stack[-1]][part.lhs if isinstance(part, Rule) else part])
        return True
