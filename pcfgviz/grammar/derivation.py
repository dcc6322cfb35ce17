"""Derivations: a tree as the order in which its nonterminals are rewritten."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from ..bounds import limits
from ..drawing import markup
from ..errors import choose
from .rule import Rule, Symbol, Terminal

if TYPE_CHECKING:
    from .tree import Tree

ORDERS = ("leftmost", "rightmost")
_DISPLAYED = 200


class Rewriting(NamedTuple):
    """`rule` replaces the symbol at the place `at`, which gives `form`."""

    rule: Rule
    at: int
    form: tuple[Symbol, ...]


def next_place(form: tuple[Symbol, ...], order: str) -> int | None:
    """Of the nonterminal that is rewritten next."""
    places = range(len(form)) if order == "leftmost" else reversed(range(len(form)))
    return next((at for at in places if isinstance(form[at], str)), None)


def rewritten(form: tuple[Symbol, ...], at: int, rule: Rule) -> Rewriting:
    return Rewriting(rule, at, (*form[:at], *rule.rhs, *form[at + 1 :]))


def nodes_in(tree: "Tree", order: str) -> Iterator["Tree"]:
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        children = [child for child in node.children if not isinstance(child, str)]
        pending += reversed(children) if order == "leftmost" else children


class Form(tuple[str, ...]):
    """A sentential form: its symbols, as strings."""

    __slots__ = ()

    def __str__(self) -> str:
        return " ".join(self) or "ε"


class Derivation(list[Form]):
    """The sentential forms, from the start symbol to the sentence. `pv.show` plays them."""

    def __init__(self, tree: "Tree", order: str) -> None:
        self._tree, self._order = tree, choose("order of derivation called", order, ORDERS)
        self._steps: list[Rewriting] = []
        form: tuple[Symbol, ...] = (tree.label,)
        size = 0
        for node in nodes_in(tree, order):
            rhs = tuple(Terminal(child) if isinstance(child, str) else child.label for child in node.children)
            self._steps.append(rewritten(form, next_place(form, order) or 0, Rule(node.label, rhs)))
            form = self._steps[-1].form
            if (size := size + 1 + len(form)) > limits.steps:
                raise limits.exceeded(
                    "steps", "This derivation has too many symbols.", "Take a smaller tree."
                )
        super().__init__(_form(each) for each in [(tree.label,), *(step.form for step in self._steps)])

    def __repr__(self) -> str:
        return " ⇒ ".join(map(str, self))

    def _repr_html_(self) -> str:
        def row(arrow: str, form: tuple[Symbol, ...], rule: object) -> str:
            styles = [markup.WORD if isinstance(symbol, Terminal) else "" for symbol in form]
            if (at := next_place(form, self._order)) is not None:
                styles[at] = "font-weight:bold;text-decoration:underline"
            symbols = " ".join(
                f'<span style="{style}">{markup.text(s)}</span>'
                for s, style in zip(form, styles, strict=True)
            )
            return (
                f"<span>{arrow}</span><span>{symbols or 'ε'}</span><span "
                f'style="{markup.QUIET}">{markup.text(rule)}</span>'
            )

        rows = [
            row("", (self._tree.label,), ""),
            *(row("⇒", s.form, f"by {s.rule}") for s in self._steps[:_DISPLAYED]),
        ]
        grid = "display:grid;grid-template-columns:auto auto 1fr;gap:0 12px"
        more = markup.remark(f"These are the first {_DISPLAYED} steps.", False) * (
            len(self._steps) > _DISPLAYED
        )
        return markup.block(f'<div style="{grid}">{"".join(rows)}</div>{more}')


def _form(symbols: Iterable[Symbol]) -> Form:
    return Form(symbol.word if isinstance(symbol, Terminal) else symbol for symbol in symbols)
