"""The parts from which a student builds an agenda's items, and why an item that is built of them may be wrong."""

from collections.abc import Iterator

from ...algorithms.deductive import DEDUCTIVE
from ...deduction import Dotted, Inferred, Span, Style, quote
from ...deduction.items import TwoDots
from ...errors import listing
from ...grammar import Grammar, Symbol, Terminal, Words, spell
from ...graphs import grouped
from ...scenes.run import Run
from .questions import ITEM, MOST_PARTS, MOVED, PLACE, WORDS, Kit, rules_to_offer

Edge = Span | Dotted | TwoDots


def edge_kit(run: Run, style: Style) -> Kit | None:
    """None for a student's own kind of item, whose parts we do not know."""
    n, inferred = len(run.words), [step for _, step in run.numbered(Inferred)]
    edges = [step.item for step in inferred]
    if not all(isinstance(edge, Edge) and 0 <= edge.start <= edge.end <= n for edge in edges):
        return None
    forms = grouped(_forms(run, edges))
    ends, verdicts = Ends(run.grammar, run.words), {}
    for form in (form for group in forms.values() for form in group):
        if found := _found(form):
            verdicts[form.core] = f"{ITEM} says that {spell(found)} derives {WORDS}, and it does not."
        else:
            verdicts[form.core] = f"{ITEM} has found nothing yet, so it covers no words."
        for start in range(n + 1):
            fitting = (style.item(form._replace(start=start, end=end)) for end in ends.of(found, start))
            verdicts |= dict.fromkeys(
                fitting, f"{ITEM} fits the words, but no inference rule makes it of {MOVED}."
            )
    for step in reversed(inferred):
        sources = listing(map(style.item, step.antecedents)) or "an axiom"
        verdicts[style.item(step.item)] = f"{ITEM} comes from {sources}; {MOVED} plays no part in it."
    spans = [(i, j) for i in range(n + 1) for j in range(i, n + 1)]
    places = [(style.span(i, j), quote(run.words, i, j).replace("no words", "ε")) for i, j in spans]
    cores = [(name, [form.core for form in group]) for name, group in forms.items()]
    return Kit(cores, verdicts, f"[{ITEM}, {PLACE}]", "span", places)


def _forms(run: Run, edges: list[Edge]) -> Iterator[tuple[str, Edge]]:
    """Every item of the kinds that the run has, with no place, under its rule."""
    kinds = set(map(type, edges))
    if Span in kinds:
        used = (edge.symbol for edge in edges if isinstance(edge, Span))
        symbols = dict.fromkeys([*run.grammar.nonterminals[:MOST_PARTS], *used])
        yield from (("(none)", Span(symbol, 0, 0)) for symbol in symbols)
    for rule in rules_to_offer(run):
        dots = range(len(rule.rhs) + 1)
        if Dotted in kinds:
            yield from ((str(rule), Dotted(rule, dot, 0, 0)) for dot in dots)
        if TwoDots in kinds:
            yield from (
                (str(rule), TwoDots(rule, left, right, 0, 0)) for left in dots for right in dots[left:]
            )


def _found(edge: Edge) -> tuple[Symbol, ...]:
    return (edge.symbol,) if isinstance(edge, Span) else tuple(edge.rule.rhs[at] for at in edge.found)


class Ends:
    """Where symbols that begin at a position can end, whatever any strategy finds."""

    def __init__(self, grammar: Grammar, words: Words) -> None:
        steps = DEDUCTIVE.run(grammar.unweighted(), words, agenda="queue", exhaustive=True)
        spans = {step.item for step in steps if isinstance(step.item, Span)}
        spans |= {Span(Terminal(word), i, i + 1) for i, word in enumerate(words)}
        self._ends = grouped(((span.symbol, span.start), span.end) for span in spans)

    def of(self, symbols: tuple[Symbol, ...], start: int) -> list[int]:
        reached = {start}
        for symbol in symbols:
            reached = {end for at in reached for end in self._ends.get((symbol, at), ())}
        return sorted(reached)
