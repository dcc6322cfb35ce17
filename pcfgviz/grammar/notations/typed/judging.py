"""Trying the habits' options, and judging the grammars that come out."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from ....errors import Error
from ....graphs import grouped
from ... import analysis
from ...rule import Rule, Terminal
from ..reading import Reading, Rival
from ..writing import alternative, symbol_text
from .rules import doubts, reading_of
from .sheet import CLOSE, Option, Piece, Sheet

Habit = Callable[[Sheet, list[Piece]], Iterable[Option]]
"""Offers nothing where the text gives it no cue."""

_REFUSED = 3.0
_WINDOW, _MOST_READINGS, _MOST_PIECES = 8, 32, 12_000
_MOST_SHOWN = 6


class _Way(NamedTuple):
    """An option of each habit so far."""

    cost: float
    options: tuple[Option, ...]

    @property
    def pieces(self) -> list[Piece]:
        return self.options[-1].pieces

    @property
    def notation(self) -> str:
        return next((option.notation for option in self.options if option.notation), "")

    @property
    def on_request(self) -> bool:
        return any(option.on_request for option in self.options)


def best_reading(sheet: Sheet, habits: Sequence[Habit]) -> Reading:
    """The cheapest reading, with the others as its rivals, and a note for each close call."""
    ways = _ways(sheet, habits)
    judged: list[tuple[float, _Way, Reading | Error]] = []
    for way in ways:
        try:
            reading = reading_of(sheet, way.pieces, way.notation)
            judged.append((way.cost + (oddness(reading) if ways[1:] else 0), way, reading))
        except Error as error:
            judged.append((way.cost + _REFUSED, way, error))
    (least, best, winner), *others = sorted(judged, key=lambda each: (each[1].on_request, each[0]))
    if isinstance(winner, Error):
        raise winner
    seen, close_calls = [winner.rules], dict[int, str]()
    for cost, way, rival in others:
        if isinstance(rival, Reading) and rival.rules not in seen:
            seen.append(rival.rules)
            habit = next(n for n, option in enumerate(way.options) if option is not best.options[n])
            note, advice = _contrast(best, winner, way, rival, habit)
            winner.rivals.append(Rival(rival, advice))
            if cost < least + CLOSE:
                close_calls.setdefault(habit, note)
    winner.notes = [
        *sheet.notes,
        *(close_calls[habit] for habit in sorted(close_calls)),
        *doubts(sheet, best.pieces, winner),
        *_double_bars(sheet),
    ]
    return winner


def _double_bars(sheet: Sheet) -> list[str]:
    return [
        f"Line {sheet.line_of(piece, '||')}: || is read as two bars, with an empty alternative between them. "
        "If it is a word, put it in quotes."
        for piece in sheet.pieces
        if "||" in piece.body
    ][:1]


def _ways(sheet: Sheet, habits: Sequence[Habit]) -> list[_Way]:
    """A beam search. It narrows as the grammar grows, so that reading stays linear."""
    width = max(2, min(_MOST_READINGS, _MOST_PIECES // len(sheet.pieces)))
    window = _WINDOW if width > 2 else CLOSE
    ways = [_Way(0, (Option(0, sheet.pieces),))]
    for habit in habits:
        offered = [
            _Way(way.cost + option.cost, (*way.options, option))
            for way in ways
            for option in list(habit(sheet, way.pieces)) or [Option(0, way.pieces)]
        ]
        offered.sort(key=lambda way: way.cost)
        takeable = next(way for way in offered if not way.on_request)
        near = (way for way in offered if way is not takeable and way.cost < takeable.cost + window)
        ways = [takeable, *islice(near, width - 1)]
    return ways


def oddness(reading: Reading) -> float:
    """What speaks against a grammar's being what anyone meant. Each kind of fault counts once."""
    rules, parents = reading.rules, analysis.by_child(reading.rules)
    defined = {rule.lhs for rule in rules}
    productive = {rule.lhs for rule in analysis.usable(rules, parents)}
    nullable = {rule.lhs for rule in analysis.usable(rules, parents, words=())}
    faults = [
        (2.0, productive != defined),
        (2.5, not defined <= analysis.reachable(rules, reading.start or rules[0].lhs)),
        (2.0, any(isinstance(symbol, str) and symbol not in defined for symbol in parents)),
        (1.5, bool(analysis.cycles(rules, nullable))),
        (1.0, len({(rule.lhs, rule.rhs) for rule in rules}) < len(rules)),
        (1.5, any(re.search(r"\w[,;.]$|\w[()\[\]{}]|[()\[\]{}]\w", word) for word in reading.bare_words)),
        (2.0, any(map(_is_unbalanced, rules))),
    ]
    return sum(cost for cost, found in faults if found) + (_weights_cost(rules) if reading.weighted else 0)


def _is_unbalanced(rule: Rule) -> bool:
    signs = Counter(c for symbol in rule.rhs if isinstance(symbol, Terminal) for c in symbol.word)
    return len(rule.rhs) > 1 and any(
        signs[opening] != signs[closing] for opening, closing in ("()", "[]", "{}")
    )


def _weights_cost(rules: list[Rule]) -> float:
    groups = grouped((rule.lhs, rule.weight) for rule in rules).values()
    if not all(0.98 < sum(weights) < 1.02 and all(weights) for weights in groups):
        return 0
    return -3 if len(groups) > 1 or len(rules) > 1 else -1


def _contrast(way: _Way, ours: Reading, other: _Way, theirs: Reading, habit: int) -> tuple[str, str]:
    """A warning that shows both readings, written so that neither leaves a doubt; and advice for the other."""
    mine, yours = set(ours.rules), set(theirs.rules)
    place = next((n for n, rule in enumerate(ours.rules) if rule not in yours), None)
    lhs = (
        ours.rules[place].lhs
        if place is not None
        else next((r.lhs for r in theirs.rules if r not in mine), ours.rules[0].lhs)
    )
    number = (
        way.pieces[place].number
        if place is not None
        else next((p.number for p, r in zip(other.pieces, theirs.rules, strict=True) if r not in mine), 1)
    )

    def written(reading: Reading, shared: set[Rule]) -> str:
        defined = {rule.lhs for rule in reading.rules}
        own = [rule for rule in reading.rules if rule.lhs == lhs]
        shown = (
            own
            if len(own) <= _MOST_SHOWN
            else ([r for r in own if r not in shared] or own)[: _MOST_SHOWN // 2]
        )
        texts = [alternative(rule, defined, reading.weighted) for rule in shown] + ["…"] * (
            len(shown) < len(own)
        )
        return f"{symbol_text(lhs, defined)} -> {' | '.join(texts)}" if own else f"no rule for {lhs}"

    taken, untaken = way.options[habit], other.options[habit]
    first, second = taken.says or untaken.instead, untaken.says or taken.instead
    advice = f"write: {written(theirs, mine)}"
    if untaken.on_request:
        advice = 'say so with notation="ebnf"' + ("." if theirs.helpers else f", or {advice}")
    note = (
        f"Line {number} can be read in two ways.\n"
        f"  It is read with {first}. To say so, write: {written(ours, yours)}\n"
        f"  If you meant {second}, {advice}"
    )
    return (
        note,
        f"The sentence has a parse if line {number} is read with {second}. If you meant that, {advice}",
    )
