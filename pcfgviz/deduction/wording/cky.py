"""What CKY's steps say."""

from ...errors import listing
from ...grammar import Words
from ..cells import Empty, is_phrase
from ..items import Span
from ..semiring import VITERBI, Semiring
from ..step import Step
from ..style import Style, quote
from ..weight import Weight
from .common import tell_outcome
from .sums import tell_correction, tell_sum


def tell(semiring: Semiring | None, weighted: bool, words: Words, step: Step, style: Style) -> str:
    def over(item: Span | Empty) -> str:
        return quote(words, item.start, item.end) if isinstance(item, Span) else "no words"

    def fact(item: Span | Empty) -> str:
        if isinstance(item, Empty):
            return f"{item.symbol} can be empty"
        return f"{item.symbol} covers {over(item)}" if is_phrase(item) else f"word {item.end} is {over(item)}"

    if step.action == "split":
        _, left, right = (quote(words, *cell) for cell in step.detail.cells)
        if not all(step.detail.symbols):
            bare = right if step.detail.symbols[0] else left
            return f"Split into {left} and {right}: no nonterminal covers {bare}, and no rule fits."
        firsts, seconds = (listing(symbols, "or") for symbols in step.detail.symbols)
        return f"Split into {left} and {right}: no rule has {firsts} followed by {seconds}."
    if step.action == "cell":
        (cell,), (symbols,) = step.detail
        holds = f"holds {listing(symbols)}" if symbols else "stays empty"
        return f"The cell [{style.span(*cell)}] for {quote(words, *cell)} is done: it {holds}."
    if step.action == "cycle" and semiring:
        return tell_correction(f"{step.item.symbol} over {over(step.item)}", step.detail, semiring, style)
    if step.action == "dequeue" and semiring not in (None, VITERBI):
        return (
            f"{step.item.symbol} is next in the queue, where children come first. Its unary rules are tried."
        )
    if step.action == "dequeue":
        settled = (
            f", with {style.amount(step.weight)}, which is now final" if weighted and step.weight else ""
        )
        return f"{step.item.symbol} is {'best' if weighted else 'first'} in the queue{settled}. Its unary rules are tried."
    if step.action == "prune":
        why = f"a cell keeps only its {step.detail} best"
        if isinstance(step.detail, Weight) and step.weight:
            why = f"{style.amount(step.weight)} is worse than the threshold, {style.arithmetic(step.detail)}"
        return f"The beam drops {step.item.symbol} over {over(step.item)}: {why}."
    facts = listing(map(fact, step.antecedents))
    if step.action == "trace":
        return f"The backpointer of {step.item.symbol} over {over(step.item)} is {step.rule}{': ' * bool(facts)}{facts}."
    if not step.antecedents or not is_phrase(step.antecedents[0]):
        facts = facts[:1].upper() + facts[1:]
    does = (
        f"lets {step.item.symbol} be empty"
        if step.action == "empty"
        else f"puts {step.item.symbol} over {over(step.item)}"
    )
    outcome = f": {tell_sum(step, semiring, style)}." if semiring else tell_outcome(step, style, weighted)
    return f"{facts}{', so ' * bool(facts)}{step.rule} {does}{outcome}"
