"""The table of algorithms, and running one by name."""

from collections.abc import Iterator
from typing import Any

from ..errors import choose
from ..files import PathLike
from ..grammar.grammar import Grammar
from ..grammar.loading import as_grammar
from ..grammar.sentence import Sentence, words_of
from .algorithm import Algorithm
from .astar import ASTAR
from .cky import CKY
from .dcg import DCG
from .deductive import DEDUCTIVE
from .earley import EARLEY
from .engine import algorithm_for
from .glr import GLR
from .head_driven import HEAD_DRIVEN
from .left_corner import LEFT_CORNER
from .leo import LEO
from .schema import Schema
from .step import Step
from .strategies import BOTTOM_UP, TOP_DOWN
from .unger import UNGER

TABLE = {
    "cky": CKY,
    "deductive": DEDUCTIVE,
    "earley": EARLEY,
    "leo": LEO,
    "left-corner": LEFT_CORNER,
    "top-down": TOP_DOWN,
    "bottom-up": BOTTOM_UP,
    "head-driven": HEAD_DRIVEN,
    "astar": ASTAR,
    "unger": UNGER,
    "glr": GLR,
    "dcg": DCG,
}
ALGORITHMS = tuple(TABLE)


def look_up(algorithm: str | Schema) -> Algorithm:
    if isinstance(algorithm, Schema):
        return algorithm_for(algorithm)
    return TABLE[choose("algorithm", algorithm, TABLE)]


def steps(
    grammar: Grammar | PathLike, sentence: Sentence, algorithm: str | Schema = "cky", **options: Any
) -> Iterator[Step]:
    """The steps of any algorithm, made one at a time as they are asked for."""
    grammar, chosen = as_grammar(grammar), look_up(algorithm)
    return chosen.run(grammar, words_of(grammar, sentence), **chosen.settle(options))


def cky(grammar: Grammar | PathLike, sentence: Sentence, *, order: str = "length") -> Iterator[Step]:
    """The steps of CKY. Cells are filled by "length", or by their "end" position."""
    return steps(grammar, sentence, "cky", order=order)


def deduce(
    grammar: Grammar | PathLike, sentence: Sentence, *, exhaustive: bool = False, agenda: str = "best-first"
) -> Iterator[Step]:
    """The steps of Knuth's algorithm. It stops at the goal, unless `exhaustive`."""
    return steps(grammar, sentence, "deductive", exhaustive=exhaustive, agenda=agenda)


def earley(grammar: Grammar | PathLike, sentence: Sentence) -> Iterator[Step]:
    """The steps of Earley's algorithm."""
    return steps(grammar, sentence, "earley")
