"""Stacks: a plain one, and the graph-structured one, which stores once what its many stacks share."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from ..grammar import Terminal
from ..grammar.tables.cells import Cells
from ..grammar.tables.lr import Automaton
from .items import Span


class Stack:
    """It never changes, so a step can keep the stack that it saw. An LR state has the `item` that led to it."""

    __slots__ = ("below", "height", "item", "top")

    def __init__(self, top: Any, below: "Stack | None" = None, item: Span | None = None) -> None:
        self.top, self.below, self.item = top, below, item
        self.height: int = below.height + 1 if below else 1

    def push(self, *tops: Any) -> "Stack":
        stack = self
        for top in tops:
            stack = Stack(top, stack)
        return stack

    def downwards(self) -> Iterator["Stack"]:
        stack: Stack | None = self
        while stack:
            yield stack
            stack = stack.below

    def pop(self, count: int = 1) -> "Stack":
        return next(islice(self.downwards(), count, None))

    def items(self, count: int) -> tuple[Span, ...]:
        """Those of the topmost entries, from left to right."""
        return tuple(each.item for each in islice(self.downwards(), count) if each.item)[::-1]


class Situation(NamedTuple):
    """The detail of a deterministic parser's step: what it saw."""

    stack: Stack
    at: int
    ahead: Terminal
    table: Cells


@dataclass(eq=False)
class Top:
    """A node of the stack. Each link leads to a node below it, over the item between them."""

    state: int
    level: int
    links: dict["Top", Span] = field(default_factory=dict)
    within_level: list["Top"] = field(default_factory=list)


class Move(NamedTuple):
    """The detail of a step: the top that acts, on what look-ahead, and the link that it makes."""

    top: Top
    ahead: Terminal
    choices: int
    path: tuple[Top, ...] = ()
    pushed: Top | None = None
    merged: bool = False


def push(item: Span, below: Top, tops: dict[int, Top], table: Automaton) -> tuple[Top, bool, bool]:
    """The top over `item`, whether it was among `tops` before, and whether its link is new."""
    state = table.moves[below.state][item.symbol]
    merged = state in tops
    top = tops.setdefault(state, Top(state, item.end))
    if linked := below not in top.links:
        top.links[below] = item
        top.within_level += [below] * (below.level == top.level)
    return top, merged, linked


def paths(top: Top, length: int, via: tuple[Top, Top] | None) -> Iterator[tuple[Top, ...]]:
    """The ways down `length` links from `top`; with `via`, only those that use that link."""
    pending: list[tuple[tuple[Top, ...], bool]] = [((top,), via is None)]
    while pending:
        path, used = pending.pop()
        if len(path) > length:
            yield from [path] * used
        elif used or via is None:
            pending += [((*path, below), True) for below in reversed(path[-1].links)]
        else:  # the link starts at this level, so the path must stay here until it takes it
            pending += [((*path, below), False) for below in path[-1].within_level]
            pending += [((*path, via[1]), True)] * (path[-1] is via[0])
