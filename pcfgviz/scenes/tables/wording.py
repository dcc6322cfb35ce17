"""What the steps of making a table say."""

from collections.abc import Set

from ...errors import listing
from ...grammar import Rule, Symbol, Terminal, spell
from ...grammar.tables.cells import Action, Cells, Row
from ...grammar.tables.lookahead import Addition, Inclusion, in_prose, name_of
from ...grammar.tables.lr import Moved, Predicted

IDEAS = {
    "ll1": "An LL(1) table picks a nonterminal's rule by the next word. That needs the words that can begin each "
    "nonterminal (FIRST), and those that can come after it (FOLLOW).",
    "lr0": "An LR(0) table is read from states: sets of rules with a dot. A finished rule is reduced whatever comes next.",
    "slr": "An SLR(1) table is read from states: sets of rules with a dot. A finished rule is reduced only before a word "
    "that can follow its left side, so FIRST and FOLLOW come first.",
    "lalr": "An LALR(1) table is made from the LR(1) states, by merging those that differ only in their look-aheads.",
    "lr1": "In an LR(1) state each dotted rule has look-aheads: the words that may come after it there. It is reduced "
    "only before those. They come from FIRST.",
}


def _listed(cells: Cells, words: Set[Terminal]) -> str:
    return listing(in_prose(word) for word in cells.sets.words if word in words)


def vanishes(rule: Rule) -> str:
    why = f"{rule} has nothing on its right" if not rule.rhs else f"In {rule}, all on the right can be empty"
    return f"{why}, so {rule.lhs} is nullable: it can be empty, and FIRST({rule.lhs}) gets ε."


def why(inclusion: Inclusion) -> str:
    """A clause."""
    (kind, target), (source_kind, source), rule, skipped = inclusion
    if not rule:
        return f"{target} is the start symbol, and the input ends after it"
    empty = f", as {spell(skipped)} can be empty" * bool(skipped)
    if kind == "FIRST":
        return f"in {rule}, {in_prose(source)} comes first{empty}"
    return (
        f"in {rule}, {target} comes last{empty}"
        if source_kind == "FOLLOW"
        else f"in {rule}, {in_prose(source)} comes after {target}{empty}"
    )


def added(cells: Cells, addition: Addition) -> str:
    (kind, target), (source_kind, source), *_ = addition.inclusion
    origin = "" if isinstance(source, Terminal) else f" from {source_kind}({source})"
    words = _listed(cells, addition.words)
    return f"Round {addition.round}: {why(addition.inclusion)}. So {kind}({target}) gets {words}{origin}."


def predicted(cells: Cells, step: Predicted) -> str:
    symbol, rest = step.by.next, step.by.rule.rhs[step.by.dot + 1 :]
    opening = f"Closure of state {step.state}: {step.by} has its dot before {symbol}"
    deed = (
        f"so the rules of {symbol} join" if step.is_first else "whose rules are here already. They get more"
    )
    if not step.new:
        return f"{opening}, {deed}, with the dot at the front."
    inherits = cells.sets.nullable.issuperset(rest)
    origin = " and ".join([f"FIRST({spell(rest)})"] * bool(rest) + ["that item's own"] * inherits)
    words = _listed(cells, step.new)
    return (
        f"{opening}, {deed}{', with the' * step.is_first} "
        f"look-ahead{'s' * (len(step.new) > 1 or not step.is_first)}{':' * (not step.is_first)} {words}, from {origin}."
    )


def moved(step: Moved) -> str:
    result = (
        f"No state has just these items, so they begin state {step.target}"
        if step.is_new
        else f"That gives state {step.target} again"
    )
    return (
        f"Goto from state {step.state} over {in_prose(step.symbol)}: move the dot wherever it stands before "
        f"{in_prose(step.symbol)}. {result}."
    )


def merged(state: int, group: list[int]) -> str:
    if group[1:]:
        return (
            f"The LR(1) states {listing(group)} differ only in their look-aheads. "
            f"They merge into state {state}, which has them all."
        )
    return (
        f"No other LR(1) state has the dotted rules of state {group[0]}. It stays as it is, as state {state}."
    )


def entered(cells: Cells, row: Row, symbol: Symbol, action: Action) -> str:
    text = cells.text(action) + (f": {cells.deed(action)}" if cells.lr else "")
    where = f"In state {row}," if cells.lr else f"For {action.rule},"
    return f"{where} {cells.reason(row, symbol, action)}. So the cell [{row}, {name_of(symbol)}] gets {text}."
