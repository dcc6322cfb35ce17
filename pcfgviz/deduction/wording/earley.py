"""What the steps of Earley's parser say, and those that Leo's items add."""

from collections.abc import Callable

from ...errors import counted
from ...grammar import Terminal, Words
from ..items import Dotted
from ..semiring import Semiring
from ..step import NEW, Step
from ..style import Style, quote
from .sums import joined, tell_correction, tell_equation, tell_sum


def _named(item: Dotted) -> str:
    """One set may hold the same dotted rule from several origins."""
    return f"{item.core} (origin {item.start})"


def _next_word(words: Words, j: int) -> str:
    return f"word {j + 1} is {quote(words, j, j + 1)}" if j < len(words) else "the sentence has ended"


def tell(words: Words, step: Step, style: Style) -> str:
    item, source = step.item, step.antecedents[0] if step.antecedents else None
    if step.action == "set":
        j, size = step.detail
        return f"Set {j} is done, with {counted(size, 'item')}."
    if source is None:
        goal = step.detail or item.rule.lhs  # a dummy item names the start symbol there
        return f"Start: a sentence must be one {goal}, so set 0 gets {_named(item)}."
    if step.action == "predicted":
        return f"Predict: {_named(source)} needs {source.next}, whose rules are already in set {source.end}."
    if step.action == "mismatch":
        return f'Scan: {_named(source)} needs "{source.next}", but {_next_word(words, source.end)}.'
    gets = f"set {item.end} gets {_named(item)}" if step.outcome == NEW else f"{_named(item)} is found again"
    if step.action == "predict":
        return f"Predict: {_named(source)} needs {source.next}, so {gets}."
    if step.action == "scan":
        return f'Scan: {_named(source)} needs "{source.next}", and that is word {item.end}, so {gets}.'
    child = step.antecedents[1]
    if child.start == child.end:  # the item may have come before that was found, or after
        return f"Complete: {source.next} is found empty in set {source.end}, where {_named(source)} needs it, so {gets}."
    found = f"{source.next} covers {quote(words, child.start, child.end)}"
    return f"Complete: {found} and {_named(source)} was waiting for it in set {source.end}, so {gets}."


def tell_by_category(words: Words, step: Step, style: Style) -> str:
    """Where a rule for one word is never predicted, but scanned at once."""
    item, source = step.item, step.antecedents[0] if step.antecedents else None
    if source and isinstance(source.next, Terminal):
        return tell(words, step, style)
    needs = f"{_named(source)} needs {source.next}, and " if source else ""
    if step.action == "scan":
        word = f"word {item.end}, {quote(words, item.start, item.end)}, can be {item.rule.lhs}"
        return f"Scan: {needs}{word}, so set {item.end} gets {_named(item)}."
    if source and step.action == "mismatch":
        there = _next_word(words, source.end) + f", which is no {source.next}" * (source.end < len(words))
        return f"Scan: {_named(source)} needs {source.next}, but {there}."
    if source and step.action == "predicted":
        return f"{_named(source)} needs {source.next}, which set {source.end} has already looked for."
    return tell(words, step, style)


def tell_weighed(
    plainly: Callable[[Words, Step, Style], str], semiring: Semiring, words: Words, step: Step, style: Style
) -> str:
    if step.action == "cycle":
        return tell_correction(_named(step.item), step.detail, semiring, style)
    if step.action == "forward":
        symbol, j = step.detail.item
        why = (
            "is predicted by its own rules"
            if step.detail.cycle
            else "gets the forward weights of all that wait for it"
        )
        why = why if step.antecedents else "is where every sentence starts"
        return f"Forward: in set {j}, {symbol} {why}: {tell_equation(step.detail, semiring, style)}"
    if step.action == "prefix" and step.weight:
        (terms, is_exact), begun = step.detail, quote(words, 0, step.antecedents[0].end)
        total = f"{joined([*map(style.weight, terms)])} = " * (len(terms) > 1) + style.weight(step.weight)
        meaning = f"That is the probability that a sentence begins {begun}."
        if not is_exact:
            meaning = (
                f"The grammar's sentences do not total 1, so for those that begin {begun} see .log_prefixes."
            )
        return f"Prefix: the items just scanned have the forward weight {total}. {meaning}"
    sentence = plainly(words, step, style)
    return f"{sentence.removesuffix('.')}: {tell_sum(step, semiring, style)}." if step.term else sentence


def tell_with_leo(words: Words, step: Step, style: Style) -> str:
    if step.action == "remember":
        item, waiter = step.item, step.antecedents[-1]
        chain = "That leads on to" if step.antecedents[1:] else "So it can only complete"
        top = f"{item.completed(0).core} from set {item.start}"
        return f"In set {item.end} only {_named(waiter)} waits for {item.symbol}. {chain} {top}: remember it."
    if step.action == "leap":
        shortcut, child = step.antecedents
        found = f"{shortcut.symbol} covers {quote(words, child.start, child.end)}"
        gets = f"set {step.item.end} gets it at once" if step.outcome == NEW else "it is found again"
        return f"Leap: {found}, and set {shortcut.end} remembers that this leads to {_named(step.item)}, so {gets}."
    return tell(words, step, style)
