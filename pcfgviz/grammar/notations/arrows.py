"""The slides, compact and NLTK notations: deciding what each scanned token means."""

import re
from collections.abc import Collection, Iterator

from ...errors import nearest
from ..rule import ONE, Rule, Symbol, Terminal
from .reading import Reading
from .scanner import Alternative, Token, scan

EMPTY = frozenset({"ε", "ϵ", "λ", "ɛ", "𝜀", "𝜖", "eps", "epsilon"})
_LETTER_NAME = re.compile(r"[^\W\d_][\d'’′₀-₉]*")
_NEEDS_QUOTES = re.compile(r"""[\s|'"#\[\]\\^]|->|//""")
_JOINS = re.compile(r"[^\w-]+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[a-z\d]$)")
_MOST_DOUBTS = 10


def read(text: str, notation: str | None = None) -> Reading:
    scanned = scan(text)
    alternatives = scanned.alternatives
    defined = dict.fromkeys(alternative.lhs.text for alternative in alternatives)
    if notation == "compact" or (notation is None and _is_compact(alternatives, defined)):
        notation = "compact"
        _separate(alternatives, defined)
    ruleless = {
        token.text: token
        for alternative in alternatives
        for token in alternative.symbols
        if token.kind == "bare" and token.text not in defined and token.text not in EMPTY
    }
    if notation != "compact" and (notation == "nltk" or _quotes_terminals(alternatives, defined, ruleless)):
        notation, ruleless = notation or "nltk", {}
    reading = Reading(notation or "slides", sentences=scanned.sentences)
    reading.weighted = any(alternative.weight is not None for alternative in alternatives)
    reading.rules = [_rule(alternative, defined, ruleless, reading.weighted) for alternative in alternatives]
    if scanned.start:
        reading.start = scanned.start.text
        if reading.start not in defined and scanned.start.kind == "bare":
            guess = nearest(reading.start, defined)
            fix = f"Did you mean {guess}?" if guess else "Name a symbol that has one."
            raise scanned.start.error(f"the start symbol {reading.start} has no rule. {fix}")
    doubts = [
        *_doubtful_terminals(ruleless, defined),
        *_doubtful_comments(alternatives, {*defined, *ruleless}),
    ]
    reading.notes = [f"Line {token.number}: {doubt}" for token, doubt in doubts]
    return reading


def _rule(alternative: Alternative, defined: Collection[str], words: Collection[str], weighted: bool) -> Rule:
    rhs: list[Symbol] = []
    head = None
    for token in alternative.symbols:
        if not token.text or (token.kind == "bare" and token.text in EMPTY and token.text not in defined):
            continue
        if token.head:
            if head is not None:
                raise token.error("a rule has one head. Keep one ^.")
            head = len(rhs)
        is_word = token.kind == "terminal" or (token.kind == "bare" and token.text in words)
        rhs.append(Terminal(token.text) if is_word else token.text)
    if weighted and alternative.weight is None:
        raise (alternative.symbols or [alternative.opener])[-1].error(
            "this alternative has no weight, though others do. Give it one, like [0.5], or remove them all."
        )
    return Rule(
        alternative.lhs.text, tuple(rhs), ONE if alternative.weight is None else alternative.weight, head
    )


def _is_compact(alternatives: list[Alternative], defined: Collection[str]) -> bool:
    """Nonterminals are letters, no alternative has a space, and some run a nonterminal into its neighbours."""
    if not all(_LETTER_NAME.fullmatch(name) for name in defined):
        return False
    if any(len(alternative.symbols) > 1 for alternative in alternatives):
        return False
    tokens = [token for alternative in alternatives for token in alternative.symbols if token.text]
    if any(token.kind != "bare" for token in tokens):
        return False
    texts = [token.text for token in tokens if token.text not in defined and token.text not in EMPTY]
    glued = [text for text in texts if any(name in text for name in defined)]
    # In "S -> Sam | Sue" the S is a capital letter; in "S -> Sab | c" it is the nonterminal.
    has_letters = len(tokens) < len(alternatives) or any(len(t) == 1 for t in texts)
    has_letters = has_letters or any(token.text in EMPTY for token in tokens)
    return any(has_letters or not re.fullmatch(r"[A-Z][a-z]{2,}", text) for text in glued)


def _separate(alternatives: list[Alternative], defined: Collection[str]) -> None:
    """A character a symbol, except for names such as S' and T₁ that have rules."""
    names = "|".join(map(re.escape, sorted(defined, key=len, reverse=True)))
    symbol = re.compile(f"{names}|.")

    def pieces(token: Token) -> list[Token]:
        if token.kind != "bare" or token.text in EMPTY:
            return [token]
        return [
            token._replace(
                text=found[0], column=token.column + found.start(), head=token.head and not found.start()
            )
            for found in symbol.finditer(token.text)
        ]

    for alternative in alternatives:
        alternative.symbols = [piece for token in alternative.symbols for piece in pieces(token)]


def _quotes_terminals(
    alternatives: list[Alternative], defined: Collection[str], ruleless: Collection[str]
) -> bool:
    """Whether quoting is this grammar's habit, rather than a way to write the odd | or two-word name."""
    by_choice = {
        token.text
        for alternative in alternatives
        for token in alternative.symbols
        if token.kind == "terminal" and token.text and not _NEEDS_QUOTES.search(token.text)
    }.difference(defined, EMPTY)
    return len(by_choice) >= max(1, sum(not text[0].isupper() for text in ruleless))


def _doubtful_terminals(ruleless: dict[str, Token], defined: Collection[str]) -> Iterator[tuple[Token, str]]:
    by_lower_case = {name.lower(): name for name in defined}
    capitals_are_names = all(name[0].isupper() for name in defined if name)
    doubts = 0
    for text, token in ruleless.items():
        read_as = f"{text} has no rule, so it is read as a word."
        twin = by_lower_case.get(text.lower()) if len(text) > 1 and not text.islower() else None
        if re.fullmatch(r"[(\[{<]\d*[.,/]\d+[)\]}>]|\d*\.\d+", text) or re.fullmatch(r"\[.+\]", text):
            doubt = f"{read_as} A weight is a number in square brackets, like [0.5]."
        elif len(text) > 1 and any(part in defined for part in _JOINS.split(text)):
            doubt = f"{read_as} If it is several symbols, put spaces between them."
        elif twin or (capitals_are_names and text[0].isupper() and text != "I"):
            guess = twin or nearest(text, defined, 0.75)
            if (
                not guess
                and not text.isupper()
                and not any(name in text[1:] for name in defined if name.isupper())
            ):
                continue  # a proper name
            fix = f"Did you mean {guess}?" if guess else "If it is a nonterminal, give it a rule."
            doubt = f"{read_as} {fix} If it is a word, quotes say so."
        else:
            continue
        yield token, doubt
        if (doubts := doubts + 1) == _MOST_DOUBTS:
            return


def _doubtful_comments(alternatives: list[Alternative], symbols: set[str]) -> Iterator[tuple[Token, str]]:
    """Formal-language courses use # as a letter; such a 'comment' holds nothing but symbols."""
    for alternative in alternatives:
        if (comment := alternative.comment) and alternative.weight is None:
            mark, *rest = comment.text.replace("|", " ").split()
            if mark in ("#", "//") and all(
                text in symbols or text in EMPTY or len(text) == 1 for text in rest
            ):
                yield comment, f"{mark} begins a comment. If it is a word here, write '{mark}'."
