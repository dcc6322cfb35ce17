"""Grammars from files, and the bundled ones by name."""

import os
from pathlib import Path

from ..errors import Error, nearest
from ..files import PathLike, bundled, decode, read_bytes
from .grammar import Grammar


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled("grammars").glob("*.cfg"))}


def load_grammar(
    source: PathLike, *, start: str | None = None, notation: str | None = None, encoding: str | None = None
) -> Grammar:
    """Read the grammar in the file `source`, or else the bundled grammar of that name."""
    if not isinstance(source, str | os.PathLike):
        raise Error(f"Expected a file name or the name of a bundled grammar, not {source!r}.")
    path = _locate(os.fspath(source))
    data = read_bytes(path)
    try:
        text, note = decode(data, encoding)
        grammar = Grammar.from_text(text, notation=notation, start=start)
    except Error as error:
        raise Error(f"{path}: {error}") from None
    grammar._notes += [note] if note else []
    return grammar


def _locate(name: str) -> str | Path:
    if os.path.isfile(name):  # noqa: PTH113 - unlike Path.is_file, it accepts any text
        return name
    if name in (known := examples()):
        return known[name]
    if _is_grammar_text(name):
        raise Error("This looks like a grammar, not a file name. Use Grammar.from_text(...) for text.")
    if not any(mark in name for mark in "./\\"):
        guess = nearest(name, known)
        hint = f" Did you mean {guess}?" if guess else ""
        raise Error(f"There is no file or bundled grammar {name!r}.{hint} Bundled: {', '.join(known)}.")
    return name


def _is_grammar_text(text: str) -> bool:
    return any(mark in text for mark in ("->", "→", "::=", "\n"))


def as_grammar(grammar: Grammar | PathLike) -> Grammar:
    """Wherever a grammar is expected, its text, its file or its bundled name will do."""
    if isinstance(grammar, Grammar):
        return grammar
    if isinstance(grammar, str) and _is_grammar_text(grammar):
        return Grammar.from_text(grammar)
    return load_grammar(grammar)
