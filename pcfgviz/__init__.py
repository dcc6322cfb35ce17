"""Watch context-free parsers work. What `__all__` names is public; every submodule is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .bounds import limits
from .errors import Error
from .grammar.binarise import binarise, debinarise
from .grammar.grammar import Grammar
from .grammar.loading import load_grammar
from .grammar.normal_form import chomsky_normal_form
from .grammar.rule import Rule, Terminal
from .grammar.sampling import sample
from .grammar.tree import Tree
from .parsing.items import Dotted, Span
from .parsing.result import parse
from .parsing.schema import Deduction, Schema
from .parsing.table import ALGORITHMS, cky, deduce, earley, steps
from .parsing.trained import train
from .treebank.evaluation import evaluate
from .treebank.induction import induce
from .treebank.reading import read_trees
from .treebank.transforms import lexicalise, markovise, unannotate

if TYPE_CHECKING:
    from .teaching.checking import check_parser
    from .teaching.practice import practice
    from .teaching.worksheet import worksheet
    from .views.comparison import compare
    from .views.difference import difference
    from .views.growth import growth
    from .views.heat_map import heat_map
    from .views.player import show
    from .views.playground import playground

# Loaded on first use, so that parsing alone imports no widget or plotting library.
_LAZY = {
    "check_parser": "teaching.checking",
    "practice": "teaching.practice",
    "worksheet": "teaching.worksheet",
    "difference": "views.difference",
    "compare": "views.comparison",
    "growth": "views.growth",
    "heat_map": "views.heat_map",
    "show": "views.player",
    "playground": "views.playground",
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
    "check_parser",
    "chomsky_normal_form",
    "cky",
    "compare",
    "debinarise",
    "deduce",
    "difference",
    "earley",
    "evaluate",
    "growth",
    "heat_map",
    "induce",
    "lexicalise",
    "limits",
    "load_grammar",
    "markovise",
    "parse",
    "playground",
    "practice",
    "read_trees",
    "sample",
    "show",
    "steps",
    "train",
    "unannotate",
    "worksheet",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'pcfgviz' has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
