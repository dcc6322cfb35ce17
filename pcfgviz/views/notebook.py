"""How grammars, trees and results look as a cell's output."""

import html
from functools import singledispatch
from itertools import islice

from ..errors import Error, counted
from ..grammar.grammar import Grammar
from ..grammar.rule import Rule, Terminal, weight_text
from ..grammar.tree import Tree
from ..parsing.result import Result
from ..parsing.style import quote
from ..parsing.weight import decimal
from .svg import to_img
from .trees import draw_tree

_MOST_ROWS, _MOST_ALTERNATIVES, _MOST_TREES = 30, 25, 4
_WORD = "font-style:italic;color:var(--jp-content-link-color,#1f5fa8)"
_QUIET = "color:var(--jp-ui-font-color2,#59626e)"


def text(value: object) -> str:
    """Escaped for HTML, and hidden from MathJax, which would typeset PRP$ … PRP$."""
    return html.escape(str(value)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def _block(inner: str) -> str:
    return f'<div class="tex2jax_ignore mathjax_ignore" style="font-size:15px;line-height:1.5">{inner}</div>'


def remark(message: object, warning: bool = True) -> str:
    colour, label = ("#b87400", "<b>Warning.</b> ") if warning else ("#8a93a0", "")
    return f'<div style="border-left:3px solid {colour};padding-left:8px;margin:3px 0">{label}{text(message)}</div>'


@singledispatch
def to_html(value: object) -> str:
    raise TypeError(f"{type(value).__name__} has no drawing")


@to_html.register
def _(tree: Tree) -> str:
    return to_img(draw_tree(tree), str(tree))


@to_html.register
def _(grammar: Grammar) -> str:
    rows = []
    for lhs, rules in islice(grammar._by_lhs.items(), _MOST_ROWS):
        sides = [_right_side(rule, grammar.weighted) for rule in rules[:_MOST_ALTERNATIVES]]
        sides += [f"… {len(rules) - len(sides):,} more"] * (len(rules) > len(sides))
        rows.append(f"<div><b>{text(lhs)}</b> → {'&ensp;|&ensp;'.join(sides)}</div>")
    if (more := len(grammar._by_lhs) - len(rows)) > 0:
        rows.append(f"<div>… and the rules of {counted(more, 'more nonterminal')}</div>")
    findings = "".join(remark(finding, finding.warning) for finding in grammar.diagnose())
    return _block(f'<div style="{_QUIET};font-size:13px">{overview(grammar)}</div>{"".join(rows)}{findings}')


def overview(grammar: Grammar) -> str:
    notation = f"Read in {grammar.notation} notation. " if grammar.notation else ""
    terminals = f'<span style="{_WORD}">{counted(len(grammar.terminals), "terminal")}</span>'
    sizes = f"{counted(len(grammar.rules), 'rule')}, {counted(len(grammar.nonterminals), 'nonterminal')}"
    return f"{notation}Start symbol <b>{text(grammar.start)}</b>; {sizes}, {terminals}."


def _right_side(rule: Rule, weighted: bool) -> str:
    symbols = [
        f'<span style="{_WORD}">{text(s)}</span>' if isinstance(s, Terminal) else text(s) for s in rule.rhs
    ]
    if rule.head is not None:
        symbols[rule.head] = f"<u>{symbols[rule.head]}</u>"
    exact = weight_text(rule.weight)
    weight = f' <span style="{_QUIET}">[{exact if len(exact) < 12 else decimal(rule.log_weight)}]</span>'
    return (" ".join(symbols) or "ε") + weight * weighted


@to_html.register
def _(result: Result) -> str:
    sentence = f"<b>{text(quote(result.words) if result.words else 'The empty sentence')}</b>"
    try:
        heading = f"<div>{sentence}: {result._summary()}.</div>"
        trees = result.k_best(_MOST_TREES + 1)
    except Error as error:
        return _block(f"<div>{sentence}</div>{remark(error, False)}")
    figures = "".join(
        f'<div style="display:inline-block;vertical-align:top;margin:6px 18px 0 0;max-width:100%">{to_html(tree)}'
        f'<div style="{_QUIET};text-align:center">{decimal(tree.log_probability) * result.grammar.weighted}</div></div>'
        for tree in trees[:_MOST_TREES]
    )
    more = f'<div style="{_QUIET}">The first {_MOST_TREES} are drawn; .k_best(k) gives more.</div>'
    reasons = "".join(remark(reason, False) for reason in result.reasons)
    return _block(heading + figures + more * (len(trees) > _MOST_TREES) + reasons)
