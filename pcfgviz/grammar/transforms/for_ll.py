"""Removing left recursion, and left factoring (Aho, Lam, Sethi and Ullman, sections 4.3.3 and 4.3.4)."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import count, zip_longest

from ...bounds import limits
from ...errors import listing
from ...graphs import grouped
from .. import analysis
from ..grammar import Grammar, has_cycle
from ..loading import GrammarLike, as_grammar
from ..rule import ONE, Rule, Symbol, spell
from .binarise import FreshNames
from .conversion import Change, Conversion, Made, Plan, Recipe, keeping
from .normal_form import free_start, remove_empty_rules, remove_unary_rules, remove_useless_rules

_TREES_KEPT = "Each tree keeps its weight, and weights that summed to 1 still do."
_TOTALS_KEPT = (
    "Each sentence keeps its total weight; trees that differed only in empty parts or cycles become one."
)


def remove_left_recursion(grammar: GrammarLike) -> Conversion:
    """Make a grammar in which no nonterminal can begin with itself, directly, through others or behind empty ones.

    The language stays, and so does each sentence's total weight.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".

    Returns:
        A conversion, with the new `grammar`, its `passes`, and `restore` for its trees. `pv.show` plays it.

    Example:
        >>> import pcfgviz as pv
        >>> print(pv.remove_left_recursion("S -> S a | b").grammar)
        S -> 'b' S'
        S' -> 'a' S' | ε
    """
    grammar, title = as_grammar(grammar), "Removing left recursion"
    # Most empty rules do no harm, and a student's own answer keeps them. Whether they do shows only afterwards.
    if not has_cycle(grammar):
        plain = Conversion(title, grammar, _substitutions, remark=_TREES_KEPT)
        if not _recursive(plain.grammar):
            return plain
    return Conversion(title, grammar, _with_preparation, remark=_TOTALS_KEPT)


def _recursive(grammar: Grammar) -> list[list[str]]:
    """The groups that begin with one another, each in the grammar's order."""
    place = {symbol: number for number, symbol in enumerate(grammar.nonterminals)}
    groups = analysis.left_recursive(grammar.rules, grammar.nullable)
    return sorted(
        (sorted(group, key=place.__getitem__) for group in groups), key=lambda group: place[group[0]]
    )


def _with_preparation(conversion: Conversion) -> Plan:
    if conversion.grammar.nullable:
        yield "free the start symbol", free_start
        yield "remove empty rules, which can hide it", remove_empty_rules
    if has_cycle(conversion.grammar):
        yield "remove unary rules, which form a cycle", remove_unary_rules
    yield "remove useless rules", remove_useless_rules
    yield from _substitutions(conversion)


def _substitutions(conversion: Conversion) -> Plan:
    """In each group, a nonterminal comes to begin only with later ones. The groups take their turns together."""
    groups = _recursive(conversion.grammar)
    for turn, symbols in enumerate(zip_longest(*groups)):
        earlier = {symbol: group[:turn] for symbol, group in zip(symbols, groups, strict=True) if symbol}
        if turn:
            yield f"substitute into {listing(earlier, most=3)}", partial(_substitute, earlier)
        if direct := [
            s for s in earlier if any(rule.rhs[:1] == (s,) for rule in conversion.grammar.rules_for(s))
        ]:
            yield f"turn {listing(direct, most=3)} to the right", partial(_turn_right, direct)
    if not groups:
        yield "look for left recursion", lambda grammar: ()


def _substitute(earlier: dict[str, list[str]], grammar: Grammar) -> Iterator[Change]:
    for symbol, others in earlier.items():
        for rule in grammar.rules_for(symbol):
            made, used = [Made(rule, keeping(rule), rule.log_weight)], []
            for other in others:
                if any(each.rule.rhs[:1] == (other,) for each in made):
                    made = [new for each in made for new in _with_first_expanded(each, other, grammar)]
                    used.append(other)
                if len(made) > limits.rules:
                    raise limits.exceeded(
                        "rules", "Substituting makes too many rules.", 'Use algorithm="earley".'
                    )
            if used:
                reason = (
                    f"{used[0]} can lead back to {symbol}. Put in the rules of {listing(used, 'and then')}"
                )
                yield Change(
                    reason + ", and multiply the weights" * grammar.weighted + ".", (rule,), tuple(made)
                )


def _with_first_expanded(made: Made, symbol: str, grammar: Grammar) -> Iterator[Made]:
    outer = made.rule
    if outer.rhs[:1] != (symbol,):
        yield made
        return
    for inner in grammar.rules_for(symbol):
        recipe: Recipe = ()
        for part in made.recipe:
            is_slot = isinstance(part, int)
            recipe += (
                keeping(inner)
                if is_slot and not part
                else (part + len(inner.children) - 1 if is_slot else part,)
            )
        rule = Rule(outer.lhs, (*inner.rhs, *outer.rhs[1:]), outer.weight * inner.weight)
        yield Made(rule, recipe, rule.log_weight)


def _turn_right(symbols: list[str], grammar: Grammar) -> Iterator[Change]:
    """A → A α | β becomes A → β A' and A' → α A' | ε."""
    names = FreshNames(grammar.nonterminals + grammar.terminals)
    for symbol in symbols:
        rules = grammar.rules_for(symbol)
        loops = [rule for rule in rules if rule.rhs[:1] == (symbol,)]
        if len(loops) == len(rules):
            yield Change(f"Every rule of {symbol} begins with {symbol}, so it derives nothing.", rules)
            continue
        tail, going_on = names.primed(symbol), _total(loops)
        stopping = 1 - going_on if grammar.weighted and going_on < 1 else ONE
        made = []
        for rule in rules:
            if rule in loops:
                new = Rule(tail, (*rule.rhs[1:], tail), rule.weight)
            else:
                new = Rule(symbol, (*rule.rhs, tail), rule.weight / stopping)
            *slots, last = range(len(new.children))
            made.append(Made(new, (*slots, rule, last)))
        made.sort(key=lambda each: each.rule.lhs == tail)
        first = listing((spell(rule.rhs) for rule in rules if rule not in loops), "or", 3)
        rest = listing((spell(rule.rhs[1:]) for rule in loops), "or", 3)
        reason = f"{symbol} is {first}, and then any number of {rest}. {tail} derives that rest."
        yield Change(reason, rules, (*made, Made(Rule(tail, (), stopping), ())), beside=symbol)


def _total(rules: Sequence[Rule]) -> Fraction:
    return sum((rule.weight for rule in rules), Fraction(0))


def left_factor(grammar: GrammarLike) -> Conversion:
    """Make a grammar in which no two rules of a nonterminal begin with the same symbol.

    The language stays, and each tree keeps its weight.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".

    Returns:
        A conversion, with the new `grammar`, its `passes`, and `restore` for its trees. `pv.show` plays it.

    Example:
        >>> import pcfgviz as pv
        >>> print(pv.left_factor("S -> a b | a c").grammar)
        S -> 'a' S'
        S' -> 'b' | 'c'
    """

    def plan(conversion: Conversion) -> Plan:
        for number in count(1):
            yield "factor" + f" again ({number})" * (number > 1), _factor
            if not any(_alike(conversion.grammar)):
                return

    return Conversion("Left factoring", as_grammar(grammar), plan, remark=_TREES_KEPT)


def _alike(grammar: Grammar) -> Iterator[list[Rule]]:
    groups = grouped(((rule.lhs, rule.rhs[0]), rule) for rule in grammar.rules if rule.rhs)
    return (group for group in groups.values() if group[1:])


def _factor(grammar: Grammar) -> Iterator[Change]:
    """A → α β | α γ becomes A → α A' and A' → β | γ."""
    names = FreshNames(grammar.nonterminals + grammar.terminals)
    for rules in _alike(grammar):
        shared: list[Symbol] = []
        for symbols in zip(*(rule.rhs for rule in rules), strict=False):
            if len(set(symbols)) > 1:
                break
            shared.append(symbols[0])
        symbol, total = rules[0].lhs, _total(rules) if grammar.weighted else ONE
        head = Rule(symbol, (*shared, tail := names.primed(symbol)), total)
        made = [Made(head, keeping(head)[:-1])]
        for rule in rules:
            rest = Rule(
                tail, rule.rhs[len(shared) :], rule.weight / total if total else Fraction(1, len(rules))
            )
            made.append(Made(rest, (*keeping(rest)[:-1], rule)))
        reason = (
            f"{len(rules)} rules of {symbol} begin with {spell(tuple(shared))}. "
            f"{tail} puts off the choice until after it."
        )
        yield Change(reason, tuple(rules), tuple(made), beside=symbol)
