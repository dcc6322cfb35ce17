"""The last step of a reading: each alternative's symbols become a rule."""

import re
from collections.abc import Collection, Iterator

from ....errors import Error, nearest
from ...rule import ONE, Rule, Symbol, Terminal
from ..reading import Reading, read_weight
from .clues import KEYWORDS
from .quotes import QUOTES
from .sheet import (
    ARROW,
    EMPTY,
    FEATURES,
    HAS_FEATURES,
    SYMBOL,
    WEIGHT,
    Piece,
    Sheet,
    all_text,
    has_arrow,
    holds,
    names_in,
)

_NEEDS_QUOTES = re.compile(r"""[\s|'"#\[\]\\^]|->|//""")
_JOINS = re.compile(r"[^\w.-]+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[a-z\d]$)")
_MOST_DOUBTS = 10


def reading_of(sheet: Sheet, pieces: list[Piece], notation: str) -> Reading:
    names = {sheet.text(name) for name in names_in(pieces)}
    tokens = dict.fromkeys(SYMBOL.findall(" ".join(piece.body for piece in pieces)))
    _refuse_leftovers(sheet, pieces, all_text(pieces))
    heads = {token for token in tokens if re.match(r"\^\w", token)}
    bare = [token[1:] if token in heads else token for token in tokens if token not in sheet.masks]
    ruleless = [token for token in dict.fromkeys(bare) if token not in names and token not in EMPTY]
    is_quoting = sheet.notation == "nltk" or (
        not sheet.is_bnf and sheet.notation != "compact" and quotes_terminals(sheet, tokens, names, ruleless)
    )
    undefined = {
        token
        for token in ruleless
        if is_quoting and (sheet.notation in ("nltk", "slides") or _is_like_a_name(token, names))
    }

    def meaning(token: str) -> Symbol | None:
        if masked := sheet.masks.get(token):
            return (
                None if not masked.text else masked.text if masked.kind == "name" else Terminal(masked.text)
            )
        token = token[1:] if token in heads else token
        return token if token in names or token in undefined else None if token in EMPTY else Terminal(token)

    meanings = {token: meaning(token) for token in tokens}
    heads |= {token for token, masked in sheet.masks.items() if masked.head and masked.text}
    usual = "bnf" if sheet.is_bnf else "nltk" if is_quoting else "slides"
    reading = Reading(sheet.notation or notation or usual, sentences=sheet.sentences)
    reading.weighted = any(piece.weight is not None for piece in pieces)
    reading.rules = [_rule(sheet, piece, meanings, heads, reading.weighted) for piece in pieces]
    reading.helpers = sheet.helpers & names
    if sheet.start:
        reading.start = sheet.text(sheet.start.lhs)
        if reading.start not in names and sheet.start.lhs not in sheet.masks:
            guess = nearest(reading.start, names)
            fix = f"Did you mean {guess}?" if guess else "Name a symbol that has one."
            raise sheet.error(
                sheet.start, sheet.start.lhs, f"the start symbol {reading.start} has no rule. {fix}"
            )
    reading.bare_words = [token for token in ruleless if token not in undefined]
    return reading


def _rule(
    sheet: Sheet, piece: Piece, meanings: dict[str, Symbol | None], heads: set[str], weighted: bool
) -> Rule:
    tokens = SYMBOL.findall(piece.body)
    marked = [token for token in tokens if token in heads] if heads else []
    if marked[1:]:
        raise sheet.error(piece, marked[1].removeprefix("^"), "a rule has one head. Keep one ^.")
    weight = ONE
    if piece.weight is not None:
        try:
            weight = read_weight(piece.weight.strip("[]"))
        except Error as error:
            raise sheet.error(piece, piece.weight, str(error)) from None
    elif weighted:
        problem = (
            "this alternative has no weight, though others do. Give it one, like [0.5], or remove them all."
        )
        raise sheet.error(piece, "".join(piece.body.split()[-1:]), problem)
    rhs = tuple(filter(None, map(meanings.__getitem__, tokens)))
    head = sum(bool(meanings[token]) for token in tokens[: tokens.index(marked[0])]) if marked else None
    return Rule(sheet.text(piece.lhs), rhs, weight, head)


def _refuse_leftovers(sheet: Sheet, pieces: list[Piece], text: str) -> None:
    if not holds(text, f"[{QUOTES}") and not has_arrow(text):
        return
    for pattern, problem in (
        (rf"(?<!\S)(?=\S*{FEATURES})(\S+)" if re.search(FEATURES, text) else "", HAS_FEATURES),
        (
            rf"(?<![^\s\ud800-\udfff])\^?([{QUOTES}]\S*)",
            "this quote is never closed. Close it; a word with ' in it goes in \" quotes.",
        ),
        (f"({ARROW})", "a second arrow. Give each rule its own line; quote the arrow if it is a word."),
        (rf"{WEIGHT}\s*([^\s|]*)", "the weight must come last. Put | before the next alternative."),
    ):
        for piece in pieces if pattern and re.search(pattern, text) else ():
            if found := re.search(pattern, piece.body):
                raise sheet.error(piece, found[1], problem)


def quotes_terminals(
    sheet: Sheet, tokens: Collection[str], names: Collection[str], ruleless: Collection[str]
) -> bool:
    """Whether quoting is this grammar's habit, rather than a way to write the odd | or two-word name."""
    quoted = {sheet.text(token) for token in tokens if sheet.is_quoted(token)}
    by_choice = {word for word in quoted if word and not _NEEDS_QUOTES.search(word)}.difference(names, EMPTY)
    return len(by_choice) >= max(1, sum(not token[0].isupper() for token in ruleless))


def _is_like_a_name(token: str, names: Collection[str]) -> bool:
    """Among lower-case names, NUM and ident are a lexer's tokens. Among capitals, a is a word."""
    if token.lower() in KEYWORDS and token.title() != token:
        return False
    is_like = str.isupper if token[0].isupper() else str.islower
    return token[0] == "<" or (token[0].isalpha() and any(is_like(name[:1]) for name in names))


def doubts(sheet: Sheet, pieces: list[Piece], reading: Reading) -> list[str]:
    """Notes on the words that look like something else."""
    notes = []
    for token, doubt in _doubtful_words(
        reading.bare_words, {rule.lhs: None for rule in reading.rules}, sheet
    ):
        piece = next(piece for piece in pieces if token in piece.body)
        notes.append(
            f"Line {sheet.line_of(piece, token)}: {token} has no rule, so it is read as a word. {doubt}"
        )
        if len(notes) == _MOST_DOUBTS:
            break
    return notes


def _doubtful_words(words: list[str], names: Collection[str], sheet: Sheet) -> Iterator[tuple[str, str]]:
    by_lower_case = {name.lower(): name for name in names}
    capitals_are_names = all(name[0].isupper() for name in names if name and name not in sheet.helpers)
    numbers = all(re.fullmatch(r"[\d.]+", word) for word in words)
    for word in words:
        if (
            (word.isalnum() and word.islower() and word[:-1] not in names)
            or word in sheet.declared
            or re.fullmatch(r"([A-Z]\.){2,}", word)
        ):
            continue
        twin = by_lower_case.get(word.lower()) if len(word) > 1 and not word.islower() else None
        if not numbers and re.fullmatch(r"[(\[{<]\d*[.,/]\d+[)\]}>]|0?\.\d+|\[.+\]", word):
            yield word, "A weight is a number in square brackets, like [0.5], after every alternative."
        elif len(word) > 1 and not sheet.is_bnf and any(part in names for part in _JOINS.split(word)):
            yield word, "If it is several symbols, put spaces between them."
        elif re.search(r"\\[A-Za-z]{2}|\w[,;]$|^[,;]\w|^[(\[{]\w+$|^\w+[)\]}]$|^\.\.\.+$|…", word):
            yield word, "If it is one, quotes say so."
        elif twin or (
            capitals_are_names
            and word[0].isupper()
            and word != "I"
            and (word.lower() not in KEYWORDS or len(word) < 2)
        ):
            guess = twin or nearest(word, names, 0.75)
            if (
                guess or word.isupper() or any(name in word[1:] for name in names if name.isupper())
            ):  # else a proper name
                fix = f"Did you mean {guess}?" if guess else "If it is a nonterminal, give it a rule."
                yield word, f"{fix} If it is a word, quotes say so."
