"""Recognising, reading and writing the notations that grammars come in."""

from collections.abc import Callable, Sequence

from ...errors import Error, choose
from ...files import tidy
from ..rule import Rule
from . import arrows, prolog, writing
from .reading import Reading

READERS: dict[str, Callable[[str], Reading]] = {
    "slides": lambda text: arrows.read(text, "slides"),
    "compact": lambda text: arrows.read(text, "compact"),
    "nltk": lambda text: arrows.read(text, "nltk"),
}
WRITERS: dict[str, Callable[[Sequence[Rule], str, bool], str]] = {
    "slides": writing.slides,
    "prolog": prolog.write,
}


def read(text: str, notation: str | None) -> Reading:
    if not isinstance(text, str):
        raise Error(
            f"Expected the text of a grammar, not {type(text).__name__}. For a file, use load_grammar."
        )
    text = tidy(text)
    reading = arrows.read(text) if notation is None else READERS[choose("notation", notation, READERS)](text)
    if not reading.rules:
        raise Error("The grammar has no rules. Write one a line, like this: S -> NP VP")
    return reading
