"""Watch context-free parsers work.

Begin with `Grammar.from_text` to read a grammar, `parse` for its trees, and `show` to watch a parser find them.
What `__all__` names is public; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import display
from .algorithms import ALGORITHMS
from .bounds import limits
from .deduction import Deduction, Dotted, Schema, Span
from .errors import Error
from .grammar import Grammar, Rule, Terminal, Tree, load_grammar
from .grammar.sampling import sample
from .grammar.tables.table import classify, parse_table
from .grammar.transforms.binarise import binarise, debinarise
from .grammar.transforms.for_ll import left_factor, remove_left_recursion
from .grammar.transforms.normal_form import chomsky_normal_form
from .parsing.result import parse
from .parsing.steps import cky, deduce, earley, steps
from .parsing.trained import train
from .treebank.evaluation import evaluate
from .treebank.induction import induce
from .treebank.reading import read_trees
from .treebank.transforms import lexicalise, markovise, unannotate

if TYPE_CHECKING:
    from .figures.checks import check_grammar, find_ambiguity
    from .figures.comparison import compare
    from .figures.difference import difference
    from .figures.growth import growth
    from .figures.heat_map import heat_map
    from .figures.learning import reestimate
    from .figures.surprisal import surprisal
    from .frontends.player import show
    from .frontends.playground import playground
    from .frontends.practice import practice
    from .teaching.checker.checking import check_parser
    from .teaching.worksheets.worksheet import worksheet

# Loaded on first use, so that parsing alone imports no widget or plotting library.
_LAZY = {
    "check_parser": "teaching.checker.checking",
    "practice": "frontends.practice",
    "worksheet": "teaching.worksheets.worksheet",
    "difference": "figures.difference",
    "check_grammar": "figures.checks",
    "find_ambiguity": "figures.checks",
    "compare": "figures.comparison",
    "growth": "figures.growth",
    "heat_map": "figures.heat_map",
    "reestimate": "figures.learning",
    "surprisal": "figures.surprisal",
    "show": "frontends.player",
    "playground": "frontends.playground",
}

__all__ = [
    "ALGORITHMS",
    "Deduction",
    "Dotted",
    "Error",
    "Grammar",
    "Rule",
    "Schema",
    "Span",
    "Terminal",
    "Tree",
    "binarise",
    "check_grammar",
    "check_parser",
    "chomsky_normal_form",
    "cky",
    "classify",
    "compare",
    "debinarise",
    "deduce",
    "difference",
    "earley",
    "evaluate",
    "find_ambiguity",
    "growth",
    "heat_map",
    "induce",
    "left_factor",
    "lexicalise",
    "limits",
    "load_grammar",
    "markovise",
    "parse",
    "parse_table",
    "playground",
    "practice",
    "read_trees",
    "reestimate",
    "remove_left_recursion",
    "sample",
    "show",
    "steps",
    "surprisal",
    "train",
    "unannotate",
    "worksheet",
]


def _load(module: str) -> Any:
    return import_module(f".{module}", __name__)


display.painters.update(
    to_html=lambda value: _load("frontends.notebook").to_html(value),
    to_graphviz=lambda value: _load("figures.digraphs").to_graphviz(value),
    save=lambda value, path: _load("figures.drawings").save(value, path),
)


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'pcfgviz' has no attribute {name!r}")
    return getattr(_load(_LAZY[name]), name)


def __dir__() -> list[str]:
    return __all__
