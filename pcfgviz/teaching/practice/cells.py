"""Practice for CKY: fill the next cell."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict

from ...deduction import Span, Step, Style, quote
from ...deduction.cells import Empty
from ...deduction.semiring import COUNT
from ...deduction.style import PLAIN
from ...errors import counted, listing
from ...grammar import Grammar, Symbol, Terminal
from ...scenes.run import Run
from ...scenes.scene import Scene
from .questions import (
    ITEM,
    MOST_OPTIONS,
    MOST_PARTS,
    Entry,
    Kit,
    Option,
    Question,
    asked_for,
    sum_text,
    value_for,
)

Chart = Mapping[tuple[int, int], tuple[Symbol, ...]]


def cell_questions(run: Run, scene: Scene, style: Style) -> Iterator[Question]:
    grammar = run.algorithm.working_grammar(run.grammar)
    chart: dict[tuple[int, int], tuple[Symbol, ...]] = {}
    ways: defaultdict[Symbol, list[Step]] = defaultdict(list)
    before = 0
    scene.kits = [asdict(_kit(grammar))]
    for number, step in run.numbered():
        if isinstance(step.item, Empty):
            before = number
        elif step.outcome and isinstance(step.item, Span):
            ways[step.item.symbol].append(step)
        elif step.action == "cell":
            ((i, j),), (chart[i, j],) = step.detail
            offered = [*ways, *(s for s in grammar.nonterminals if s not in ways)][
                : max(MOST_OPTIONS, len(ways) + 4)
            ]
            options = []
            for symbol in sorted(map(str, offered)):
                option = Option(symbol, number=value_for(run, symbol, ways.get(symbol, ()), style))
                if symbol in ways:
                    option.if_missed = _missed(ways[symbol][0])
                else:
                    option.if_chosen = _why_not(grammar, run.words, chart, Span(symbol, i, j))
                options.append(option)
            weights = asked_for(run, style) and f", each with its {asked_for(run, style)}"
            unoffered = (s for s in grammar.nonterminals[:MOST_PARTS] if s not in offered)
            verdicts = {s: _why_not(grammar, run.words, chart, Span(s, i, j)) for s in unoffered}
            otherwise = f"No rule of {ITEM} applies to {quote(run.words, i, j)}."
            yield Question(
                f"Which nonterminals cover {quote(run.words, i, j)}{weights}? Type them in the cell, or leave it empty.",
                options,
                _hints(run, chart, i, j, ways),
                _answer(run, ways, style),
                before,
                number,
                marks=[(scene.areas[i, j], "new")],
                entry=Entry(verdicts, otherwise, [(scene.areas[i, j], "")], example=example_for(run)),
            )
            before, ways = number, defaultdict(list)


def example_for(run: Run) -> str:
    return "A 1, B 2" if run.semiring is COUNT else "A 0.15, B 1/3" if asked_for(run, PLAIN) else "A, B"


def _kit(grammar: Grammar) -> Kit:
    """The empty label stands for any that the grammar lacks."""
    names = grammar.nonterminals
    verdicts = {"": f"The grammar has no nonterminal {ITEM}. Put commas between symbols."}
    verdicts |= {name.lower(): f"Capitals matter: the nonterminal is {name}." for name in names[:MOST_PARTS]}
    verdicts |= {
        word: f'"{word}" is a word, and a cell holds nonterminals.' for word in grammar.terminals[:MOST_PARTS]
    }
    return Kit([("", list(names))], {label: text for label, text in verdicts.items() if label not in names})


def _words(i: int, j: int) -> str:
    return f"word {j}" if j == i + 1 else f"words {i + 1} to {j}"


def _missed(way: Step) -> str:
    if way.action == "combine":
        left, right = way.antecedents
        return f"You missed the split after word {left.end}: a rule joins {left.symbol} and {right.symbol} there."
    source = next(child for child in way.antecedents if isinstance(child, Span))
    if way.action == "word":
        return f'You missed a rule for the word "{source.symbol}".'
    empty = " whose other symbol can be empty" * (len(way.antecedents) > 1)
    return f"You missed a rule{empty}: it builds on {source.symbol} in this same cell."


def _why_not(grammar: Grammar, words: tuple[str, ...], chart: Chart, item: Span) -> str:
    """The nearest miss among the symbol's rules."""
    name, i, j = item

    def has(symbol: Symbol, start: int, end: int) -> bool:
        return (
            words[start:end] == (symbol.word,)
            if isinstance(symbol, Terminal)
            else symbol in chart[start, end]
        )

    def instead(symbol: Symbol, start: int, end: int) -> str:
        if isinstance(symbol, Terminal):
            return f"that is {quote(words, start, end)}"
        holds = f"only {listing(chart[start, end])}" if chart[start, end] else "nothing"
        return f"{_words(start, end)} {'has' if end == start + 1 else 'have'} {holds}"

    misses = [(-1, f"{name} has no rule that could cover {quote(words, i, j)}.")]
    for rule in grammar.rules_for(str(name)):
        if len(rule.rhs) == 1 and (isinstance(rule.rhs[0], str) or j == i + 1):
            needed = (
                f'"{rule.rhs[0]}"'
                if isinstance(rule.rhs[0], Terminal)
                else f"{rule.rhs[0]} in this same cell"
            )
            there = instead(rule.rhs[0], i, j) if isinstance(rule.rhs[0], Terminal) else "none belongs here"
            misses.append((0, f"{rule} needs {needed}, but {there}."))
        for m in range(i + 1, j) if len(rule.rhs) == 2 else ():
            sides = (rule.rhs[0], i, m), (rule.rhs[1], m, j)
            lacking = [side for side in sides if not has(*side)]
            needs = " and ".join(f"{symbol} over {_words(start, end)}" for symbol, start, end in sides)
            misses.append((3 - len(lacking), f"{name} needs {needs}, but {instead(*lacking[0])}."))
    return max(misses, key=lambda miss: miss[0])[1]


def _hints(run: Run, chart: Chart, i: int, j: int, ways: Mapping[Symbol, list[Step]]) -> list[str]:
    def side(start: int, end: int) -> str:
        return listing(chart[start, end], "or") or quote(run.words, start, end)

    if j == i + 1:
        where = f"Look for the rules whose right side is {quote(run.words, i, j)}, then for rules that build on those."
    else:
        pairs = (f"{side(i, m)} with {side(m, j)}" for m in range(i + 1, min(j, i + 7)))
        where = f"Look for rules that join {'; or '.join(pairs)}."
    rules = dict.fromkeys(step.rule for steps in ways.values() for step in steps if step.rule)
    size = f"The cell holds {counted(len(ways), 'nonterminal')}"
    return [where, f"{size}. One rule that applies is {next(iter(rules))}." if rules else "No rule applies."]


def _answer(run: Run, ways: Mapping[Symbol, list[Step]], style: Style) -> str:
    if ways and run.semiring and run.semiring.adds_up:
        return f"The cell holds {listing((f'{s} with {sum_text(own, style)}' for s, own in ways.items()), most=99)}."
    parts = []
    for steps in ways.values():
        best = run.kept[steps[0].item][-1][1]
        parts.append(
            f"{best.rule}"
            + (f" ({style.arithmetic(best.weight)})" if asked_for(run, style) and best.weight else "")
        )
    return (
        f"The cell holds {listing(ways, most=99)}, by {listing(parts, most=99)}."
        if ways
        else "The cell stays empty."
    )
