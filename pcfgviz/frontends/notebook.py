"""How grammars, trees and results look as a cell's output."""

from functools import singledispatch
from itertools import islice
from typing import Any

from ..deduction import decimal, quote
from ..drawing.markup import QUIET, WORD, block, remark, text
from ..drawing.svg import to_img
from ..errors import Error, counted
from ..figures.drawings import drawing_of
from ..grammar import Grammar, Rule, Terminal, weight_text
from ..grammar.language import shortest_sentences
from ..grammar.transforms.conversion import Conversion
from ..parsing.result import Result

_MOST_ROWS, _MOST_ALTERNATIVES, _MOST_TREES = 30, 25, 4


@singledispatch
def to_html(value: Any) -> str:
    try:
        return to_img(drawing_of(value), repr(value))
    except Error as error:
        return block(remark(error, False))


@to_html.register
def _(grammar: Grammar) -> str:
    rows = []
    for lhs, rules in islice(grammar._by_lhs.items(), _MOST_ROWS):
        sides = [_right_side(rule, grammar.weighted) for rule in rules[:_MOST_ALTERNATIVES]]
        sides += [f"… {len(rules) - len(sides):,} more"] * (len(rules) > len(sides))
        rows.append(f"<div><b>{text(lhs)}</b> → {'&ensp;|&ensp;'.join(sides)}</div>")
    if (more := len(grammar._by_lhs) - len(rows)) > 0:
        rows.append(f"<div>… and the rules of {counted(more, 'more nonterminal')}</div>")
    if shortest := [
        f'<span style="{WORD}">{text(" ".join(words)) or "ε"}</span>' for words in shortest_sentences(grammar)
    ]:
        rows.append(
            f'<div style="font-size:13px"><span style="{QUIET}">Shortest '
            f"sentences:</span>&ensp;{'&ensp;·&ensp;'.join(shortest)}</div>"
        )
    findings = "".join(remark(finding, finding.warning) for finding in grammar.diagnose())
    return block(f'<div style="{QUIET};font-size:13px">{overview(grammar)}</div>{"".join(rows)}{findings}')


def overview(grammar: Grammar) -> str:
    notation = f"Read in {grammar.notation} notation. " if grammar.notation else ""
    terminals = f'<span style="{WORD}">{counted(len(grammar.terminals), "terminal")}</span>'
    sizes = f"{counted(len(grammar.rules), 'rule')}, {counted(len(grammar.nonterminals), 'nonterminal')}"
    return f"{notation}Start symbol <b>{text(grammar.start)}</b>; {sizes}, {terminals}."


def _right_side(rule: Rule, weighted: bool) -> str:
    symbols = [
        f'<span style="{WORD}">{text(s)}</span>' if isinstance(s, Terminal) else text(s) for s in rule.rhs
    ]
    if rule.head is not None:
        symbols[rule.head] = f"<u>{symbols[rule.head]}</u>"
    exact = weight_text(rule.weight)
    weight = f' <span style="{QUIET}">[{exact if len(exact) < 12 else decimal(rule.log_weight)}]</span>'
    return (" ".join(symbols) or "ε") + weight * weighted


@to_html.register
def _(result: Result) -> str:
    sentence = f"<b>{text(quote(result.words) if result.words else 'The empty sentence')}</b>"
    try:
        heading = f"<div>{sentence}: {result._summary()}.</div>"
        trees = result.k_best(_MOST_TREES + 1)
    except Error as error:
        return block(f"<div>{sentence}</div>{remark(error, False)}")
    figures = "".join(
        f'<div style="display:inline-block;vertical-align:top;margin:6px 18px 0 0;max-width:100%">{to_html(tree)}'
        f'<div style="{QUIET};text-align:center">{decimal(tree.log_probability) * result.grammar.weighted}</div></div>'
        for tree in trees[:_MOST_TREES]
    )
    more = f'<div style="{QUIET}">The first {_MOST_TREES} are drawn; .k_best(k) gives more.</div>'
    reasons = "".join(remark(reason, False) for reason in result.reasons)
    slips = "".join(remark(finding, True) for finding in result.grammar.diagnose() if finding.warning)
    return block(heading + figures + more * (len(trees) > _MOST_TREES) + reasons + slips)


@to_html.register
def _(conversion: Conversion) -> str:
    def rules(group: tuple[Rule, ...]) -> str:
        shown = [f"{text(rule.lhs)} → {_right_side(rule, conversion.grammar.weighted)}" for rule in group[:8]]
        shown += [f"… {len(group) - 8:,} more"] * (len(group) > 8)
        return f'<span style="white-space:nowrap">{"<br>".join(shown)}</span>'

    def row(*cells: str, tag: str = "td") -> str:
        return (
            "<tr>"
            + "".join(f'<{tag} style="text-align:left;padding:2px 10px">{c}</{tag}>' for c in cells)
            + "</tr>"
        )

    rows = [row("pass", "removed", "added", "why", tag="th")]
    for each in conversion.passes:
        for n, change in enumerate(each.changes[:_MOST_ROWS]):
            rows.append(
                row(
                    f"<b>{each.name}</b>" * (n == 0),
                    rules(change.removed),
                    rules(change.added),
                    text(change.reason),
                )
            )
        if (more := len(each.changes) - _MOST_ROWS) > 0:
            rows.append(row("", "", "", f"… {counted(more, 'more change')}"))
    weights = block(remark(conversion._on_weights, False)) * bool(conversion._on_weights)
    return (
        block(f'<table style="font-size:14px">{"".join(rows)}</table>') * (len(rows) > 1)
        + weights
        + to_html(conversion.grammar)
    )
