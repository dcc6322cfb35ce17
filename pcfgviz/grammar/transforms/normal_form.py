"""Chomsky normal form, as a chain of passes that keep each sentence's total weight.

By default long rules are split before empty rules are removed. Sipser's order can make exponentially many rules
(Lange and Leiß, 2009).
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import product

from ... import sums
from ...errors import Error, choose, listing
from ...graphs import grouped
from .. import analysis
from ..grammar import Grammar
from ..loading import GrammarLike, as_grammar
from ..rule import ONE, Rule, Terminal
from .binarise import FreshNames, split_long_rules
from .conversion import Change, Conversion, Made, Recipe, keeping

ORDERS = ("split-first", "sipser")
_MOST_OPTIONAL = 12
_SIGNS = {
    "+": "Plus",
    "-": "Minus",
    "*": "Times",
    "/": "Slash",
    "(": "Open",
    ")": "Close",
    ",": "Comma",
    ".": "Dot",
}


def chomsky_normal_form(grammar: GrammarLike, order: str = "split-first") -> Conversion:
    """Make every rule A → B C or A → word; the start symbol alone may also be empty.

    The language stays, and so does each sentence's total weight.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        order: "split-first", which keeps the grammar small, or "sipser" for the passes of Sipser's textbook.

    Returns:
        A conversion, with the new `grammar`, its `passes`, and `restore` for its trees. `pv.show` plays it.

    Example:
        >>> import pcfgviz as pv
        >>> print(pv.chomsky_normal_form("S -> a S | b").grammar)
        S -> 'b' | A S
        A -> 'a'
    """
    passes: dict[str, Callable[[Grammar], Iterator[Change]]] = {
        "free the start symbol": free_start,
        "set words apart": _lift_words,
        "split long rules": split_long_rules,
        "remove empty rules": remove_empty_rules,
        "remove unary rules": remove_unary_rules,
        "remove useless rules": remove_useless_rules,
    }
    if choose("order of passes called", order, ORDERS) == "sipser":
        passes["split long rules"] = partial(split_long_rules, way=-1)
        names = ("remove empty rules", "remove unary rules", "split long rules", "set words apart")
        passes = {"add a new start symbol": _new_start} | {name: passes[name] for name in names}
    return Conversion(
        "Chomsky normal form", as_grammar(grammar), passes, order, "Each sentence keeps its total weight."
    )


def free_start(grammar: Grammar) -> Iterator[Change]:
    if grammar.start in grammar.nullable and grammar.rules_with(grammar.start):
        yield from _new_start(grammar)


def _new_start(grammar: Grammar) -> Iterator[Change]:
    start = FreshNames(grammar.nonterminals + grammar.terminals).like(f"{grammar.start}0")
    reason = (
        f"Only a start symbol that no rule uses may be empty, so {start} takes over from {grammar.start}."
    )
    yield Change(reason, made=(Made(Rule(start, (grammar.start,)), (0,)),), start=start)


def _lift_words(grammar: Grammar) -> Iterator[Change]:
    names = FreshNames(grammar.nonterminals + grammar.terminals)
    lifted: dict[Terminal, str] = {}
    for rule in grammar.rules:
        words = [symbol for symbol in dict.fromkeys(rule.rhs) if isinstance(symbol, Terminal)]
        if words and len(rule.rhs) > 1:
            new = [word for word in words if word not in lifted]
            lifted |= {
                w: names.like(w.word.upper() if w.word.isalpha() else _SIGNS.get(w.word, "Word")) for w in new
            }
            rhs = tuple(lifted[symbol] if isinstance(symbol, Terminal) else symbol for symbol in rule.rhs)
            made = [Made(replace(rule, rhs=rhs), (*range(len(rhs)), rule))]
            made += [Made(Rule(lifted[word], (word,)), ()) for word in new]
            yield Change(
                "A word must stand alone in its rule, so a nonterminal stands in for it.",
                (rule,),
                tuple(made),
            )


def remove_empty_rules(grammar: Grammar) -> Iterator[Change]:
    nullable = grammar.nullable
    vanishing = [rule for rule in grammar.rules if nullable.issuperset(rule.rhs)]
    total = _totals(grammar, [(rule.lhs, rule.log_weight, rule.children) for rule in vanishing])
    best = _best_recipes([(rule.lhs, (rule,), rule.children) for rule in vanishing], downwards=False)
    # Dividing by the chance of not being empty changes no sentence's total, and keeps a PCFG's sums at one.
    proper = grammar.weighted and not any(finding.kind == "weights" for finding in grammar.diagnose())
    solid = {
        symbol: 1 - total[symbol]
        for symbol in nullable
        if proper and total[symbol] < 1 and symbol != grammar.start
    }

    for rule in grammar.rules:
        made = []
        if (optionals := sum(symbol in nullable for symbol in rule.rhs)) > _MOST_OPTIONAL:
            raise Error(
                f"In this order {rule} would get 2^{optionals} versions. Leave order= out, to split it first."
            )
        for dropped in product(*([False, True][: 1 + (symbol in nullable)] for symbol in rule.rhs)):
            rhs = tuple(symbol for symbol, gone in zip(rule.rhs, dropped, strict=True) if not gone)
            weight, merit = rule.weight / solid.get(rule.lhs, ONE), rule.log_weight
            slots = iter(range(len(rhs)))
            recipe: list[int | Recipe] = []
            for symbol, gone in zip(rule.rhs, dropped, strict=True):
                if isinstance(symbol, str):
                    weight *= total[symbol] if gone else solid.get(symbol, ONE)
                    merit += best[symbol][0] if gone else 0
                    recipe.append(best[symbol][1] if gone else next(slots))
            if rhs:
                made.append(Made(Rule(rule.lhs, rhs, weight), (*recipe, rule), merit))
        optional = listing(dict.fromkeys(symbol for symbol in rule.rhs if symbol in nullable))
        if not rule.rhs:
            yield Change("The rules that use an empty symbol get versions without it.", (rule,))
        elif made[0].rule.weight != rule.weight:
            why = f"{optional} can be empty." if optional else f"{rule.lhs} will no longer be empty."
            yield Change(f"{why} The weights are scaled to match.", (rule,), tuple(made))
        elif made[1:]:
            yield Change(f"{optional} can be empty in {rule}.", made=tuple(made[1:]))
    if grammar.start in nullable:
        merit, whole = best[grammar.start]
        empty = Made(Rule(grammar.start, (), total[grammar.start]), (whole,), merit)
        yield Change("The empty sentence stays in the language.", made=(empty,))


def remove_unary_rules(grammar: Grammar) -> Iterator[Change]:
    unary = {
        lhs: [r for r in rules if len(r.rhs) == len(r.children) == 1]
        for lhs, rules in grammar._by_lhs.items()
    }
    for lhs, own in unary.items():
        if not own:
            continue
        reached = [lhs]
        seen = {lhs}
        for symbol in reached:  # grows while it is read
            reached += (
                new := [rule.children[0] for rule in unary.get(symbol, ()) if rule.children[0] not in seen]
            )
            seen.update(new)
        chain = [
            rule
            for symbol in reached
            for rule in unary.get(symbol, ())
            if rule.children[0] in grammar._productive
        ]
        total = _totals(
            grammar, [(lhs, 0.0, []), *((rule.children[0], rule.log_weight, [rule.lhs]) for rule in chain)]
        )
        best = _best_recipes(
            [(lhs, (), []), *((r.children[0], (r,), [r.lhs]) for r in chain)], downwards=True
        )
        removed, made = list(own), []
        for symbol in best:
            if symbol == lhs and total[lhs] == 1:
                continue  # its own rules stay as they are, unless a cycle adds to their weight
            for rule in grammar.rules_for(symbol):
                if not len(rule.rhs) == len(rule.children) == 1:
                    removed += [rule] * (symbol == lhs)
                    copy = Rule(lhs, rule.rhs, rule.weight * total[symbol])
                    made.append(
                        Made(copy, (*keeping(rule), best[symbol][1]), best[symbol][0] + rule.log_weight)
                    )
        others = listing(reached[1:] or reached, "or")
        yield Change(f"{lhs} can become {others}, so it gets their other rules.", tuple(removed), tuple(made))


def remove_useless_rules(grammar: Grammar) -> Iterator[Change]:
    usable = set(analysis.usable(grammar.rules, grammar._by_child))
    reached = analysis.reachable(usable, grammar.start)
    if stuck := tuple(rule for rule in grammar.rules if rule not in usable):
        yield Change("These rules never lead to a string of words.", stuck)
    if unused := tuple(rule for rule in grammar.rules if rule in usable and rule.lhs not in reached):
        yield Change(f"These rules cannot be reached from {grammar.start}.", unused)


def _totals(grammar: Grammar, terms: list[tuple[str, float, list[str]]]) -> defaultdict[str, Fraction]:
    """Each symbol's sum over its terms, as the simplest fraction that agrees with it; 1 without weights."""
    totals: defaultdict[str, Fraction] = defaultdict(lambda: ONE)
    by_symbol = grouped((symbol, (log, others)) for symbol, log, others in terms if grammar.weighted)
    for symbol, log in sums.solve(list(by_symbol), by_symbol.__getitem__).items():
        if log == math.inf:
            raise Error(
                f"The weights on a cycle through {symbol} sum to infinity. Use grammar.normalised() first."
            )
        if math.isfinite(log) and abs(log) > 2000:
            raise Error(
                f"The total weight of {symbol} is too extreme to write down. Use grammar.unweighted()."
            )
        value = Fraction(f"{Decimal(log).exp():.15e}")
        simple = value.limit_denominator(100_000)
        totals[symbol] = simple if abs(simple - value) <= value / 10**13 else value
    return totals


def _best_recipes(
    ways: list[tuple[str, Recipe, list[str]]], downwards: bool
) -> dict[str, tuple[float, Recipe]]:
    """Each symbol's best way, from rules and other symbols, with its log weight.

    An empty tree has its rule after its parts. A unary chain is followed `downwards`, so its rule comes first.
    """
    best: dict[str, tuple[float, Recipe]] = {}
    for _ in range(len(ways) + 1):
        changed = False
        for symbol, rules, parts in ways:
            if all(part in best for part in parts):
                log = sum(rule.log_weight for rule in rules) + sum(best[part][0] for part in parts)
                if symbol not in best or log > best[symbol][0] + 1e-12:
                    others = tuple(best[part][1] for part in parts)
                    best[symbol], changed = (log, rules + others if downwards else others + rules), True
        if not changed:
            break
    return best
