"""Watch context-free parsers work. What `__all__` names is public; every submodule is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .bounds import limits
from .errors import Error
from .grammar.grammar import Grammar
from .grammar.loading import load_grammar
from .grammar.rule import Rule, Terminal
from .grammar.tree import Tree
from .parsing.result import parse
from .parsing.table import ALGORITHMS, cky, deduce, earley, steps

if TYPE_CHECKING:
    from .views.player import show
    from .views.playground import playground

# Loaded on first use, so that parsing alone imports no widget or plotting library.
_LAZY = {"show": "views.player", "playground": "views.playground"}

__all__ = [
    "ALGORITHMS",
    "Error",
    "Grammar",
    "Rule",
    "Terminal",
    "Tree",
    "cky",
    "deduce",
    "earley",
    "limits",
    "load_grammar",
    "parse",
    "playground",
    "show",
    "steps",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'pcfgviz' has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
