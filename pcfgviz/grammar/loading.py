"""Grammars from files, and the bundled ones by name."""

import os
from pathlib import Path

from ..errors import Error, nearest
from ..files import PathLike, bundled, naming, read_text
from . import notations
from .grammar import Grammar
from .notations.reading import without_collecting

GrammarLike = Grammar | PathLike
"""A grammar, its text, its file or its bundled name."""

_SWAPPED = " If that is the sentence, put the grammar first."


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled("grammars").glob("*.cfg"))}


def load_grammar(
    source: PathLike,
    lexicon: PathLike | None = None,
    *,
    start: str | None = None,
    notation: str | None = None,
    encoding: str | None = None,
) -> Grammar:
    """Read a grammar from a file, or take a bundled one.

    Args:
        source: The file, or a name such as "palindromes", "knuth" or "flight".
        lexicon: The second file of a Dresden grammar; NAME.lexicon is found beside NAME.rules.
        start: The start symbol, if it is not the grammar's own.
        notation: The notation, if it is not recognised, such as "compact".
        encoding: The file's encoding, if it is neither UTF-8 nor UTF-16.

    Returns:
        The grammar.

    Example:
        >>> import pcfgviz as pv
        >>> pv.load_grammar("knuth")
        <Grammar: 5 weighted rules, start S>
    """
    if not isinstance(source, str | os.PathLike):
        hint = (
            " Give its .grammar."
            if hasattr(source, "grammar")
            else _SWAPPED * isinstance(source, list | tuple)
        )
        raise Error(f"Expected a file name or the name of a bundled grammar, not {source!r:.200}.{hint}")
    path = Path(_locate(os.fspath(source)))
    if lexicon is None and path.suffix == ".rules" and os.path.isfile(path.with_suffix(".lexicon")):
        lexicon = path.with_suffix(".lexicon")
    notes: list[str] = []
    text = read_text(path, encoding, notes.append)
    entries = None if lexicon is None else read_text(lexicon, encoding, notes.append)
    with naming(path), without_collecting():
        grammar = Grammar._from_reading(notations.read(text, notation, entries), start)
    grammar._notes += notes
    return grammar


def _locate(name: str) -> str | Path:
    if os.path.isfile(name):
        return name
    if name in (known := examples()):
        return known[name]
    if is_grammar_text(name):
        raise Error("This looks like a grammar, not a file name. Use Grammar.from_text(...) for text.")
    stem = name.removesuffix(".") if " " in name else name  # a sentence may end in a full stop
    if not any(mark in stem for mark in "./\\"):
        guess = nearest(name, known)
        hint = f" Did you mean {guess}?" if guess else _SWAPPED * (" " in name)
        raise Error(f"There is no file or bundled grammar {name!r}.{hint} Bundled: {', '.join(known)}.")
    return name


def is_grammar_text(text: str) -> bool:
    return any(mark in text for mark in ("->", "→", "::=", "\n"))


def as_grammar(grammar: GrammarLike) -> Grammar:
    if isinstance(grammar, Grammar):
        return grammar
    if isinstance(grammar, str) and is_grammar_text(grammar):
        return Grammar.from_text(grammar)
    return load_grammar(grammar)
