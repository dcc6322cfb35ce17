"""A grammar rewritten in passes, with the way back from its trees to the user's rules."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...bounds import limits
from ...display import Drawable
from ...errors import Error, counted, listing
from ..grammar import Grammar
from ..rule import Rule, Symbol, spell
from ..tree import Tree, assemble, right_side, without

Recipe = tuple[Any, ...]
"""What a new rule stands for, in postfix order: old rules, other recipes, and n for its n-th nonterminal."""


class Made(NamedTuple):
    """A new rule. Where several ways make the same rule, trees map back by the one of the highest `log_merit`."""

    rule: Rule
    recipe: Recipe
    log_merit: float = 0.0


@dataclass(frozen=True)
class Change:
    """One step of a pass."""

    reason: str
    removed: tuple[Rule, ...] = ()
    made: tuple[Made, ...] = ()
    start: str | None = None
    beside: str | None = None
    """The nonterminal after whose rules the new ones belong, if not at the end."""

    @property
    def added(self) -> tuple[Rule, ...]:
        return tuple(each.rule for each in self.made)

    def __str__(self) -> str:
        parts = [
            f"{verb} {listing(rules, most=4)}."
            for verb, rules in (("Remove", self.removed), ("Add", self.added))
            if rules
        ]
        return " ".join([self.reason, *parts])


def keeping(rule: Rule) -> Recipe:
    return (*range(len(rule.children)), rule)


Changes = Callable[[Grammar], Iterable[Change]]
Plan = Iterator[tuple[str, Changes]]
"""Passes by name. Each is done before the next is asked for, so a plan can look at the grammar so far."""


class Pass:
    """The changes that one function makes to a grammar, and the grammar that results."""

    def __init__(self, name: str, before: Grammar, changes: Iterable[Change]) -> None:
        self.name, self.before = name, before
        self.changes: list[Change] = []
        size = len(before.rules)
        for change in changes:
            self.changes.append(change)
            if (size := size + len(change.made)) > limits.rules:
                raise limits.exceeded(
                    "rules", "The converted grammar has too many rules.", "Binarising is enough for CKY."
                )
        removed = {rule for change in self.changes for rule in change.removed}
        kept = [Made(rule, keeping(rule), rule.log_weight) for rule in before.rules if rule not in removed]
        made = [*kept, *(each for change in self.changes for each in change.made)]
        start = next((change.start for change in self.changes if change.start), before.start)
        if not any(each.rule.lhs == start for each in made):
            raise Error(
                f"{start} derives no sentence, so nothing is left to convert. See grammar.diagnose()."
            )
        place: dict[str, float] = {
            lhs: n for n, lhs in enumerate(dict.fromkeys([start, *before.nonterminals]))
        }
        after = len(place)
        for change in self.changes:
            if change.beside:
                place |= {
                    rule.lhs: place[change.beside] + 0.5 for rule in change.added if rule.lhs not in place
                }
        rules: dict[tuple[str, tuple[Symbol, ...]], Rule] = {}
        for rule in sorted((each.rule for each in made), key=lambda rule: place.get(rule.lhs, after)):
            if (twin := rules.get((rule.lhs, rule.rhs))) is None:
                rules[rule.lhs, rule.rhs] = rule
            elif before.weighted:
                rules[rule.lhs, rule.rhs] = replace(twin, weight=twin.weight + rule.weight)
        self.after = Grammar(rules.values(), start, weighted=before.weighted)
        self._recipes: dict[tuple[str, tuple[Symbol, ...]], Recipe] = {}
        for each in sorted(made, key=lambda each: -each.log_merit):
            self._recipes.setdefault((each.rule.lhs, each.rule.rhs), each.recipe)

    def restore(self, tree: Tree) -> Tree:
        trees = assemble(limits.one_tree(self._old_rules(tree)))
        if len(trees) != 1:
            raise Error(
                f"{tree.label} is a helper symbol, so its tree has no counterpart. Restore a whole tree."
            )
        return trees[0]

    def _old_rules(self, tree: Tree) -> Iterator[Rule]:
        pending: list[Any] = [tree]
        while pending:
            part = pending.pop()
            if isinstance(part, Rule):
                yield part
            elif isinstance(part, Tree):
                rhs = right_side(part)
                if (recipe := self._recipes.get((part.label, rhs))) is None:
                    raise Error(
                        f"The converted grammar has no rule {part.label} → {spell(rhs)}. Give one of its trees."
                    )
                subtrees = [child for child in part.children if isinstance(child, Tree)]
                pending += [subtrees[each] if isinstance(each, int) else each for each in reversed(recipe)]
            else:
                pending += reversed(part)

    def __repr__(self) -> str:
        return f"<{self.name}: {counted(len(self.changes), 'change')}>"


class Conversion(Drawable):
    """`grammar` is the result, `passes` tell how it came about, and `restore` maps its trees back."""

    def __init__(
        self,
        title: str,
        grammar: Grammar,
        passes: Mapping[str, Changes] | Callable[["Conversion"], Plan],
        order: str = "",
        remark: str = "",
    ) -> None:
        self._title, self._order, self.original = title, order, grammar
        self._on_weights = remark * grammar.weighted
        self.grammar = grammar
        self.passes: list[Pass] = []
        for name, changes in passes(self) if callable(passes) else passes.items():
            self.passes.append(Pass(name, self.grammar, changes(self.grammar)))
            self.grammar = self.passes[-1].after

    def restore(self, tree: Tree) -> Tree:
        """Map a tree of the converted grammar back to the original's rules.

        Args:
            tree: A whole tree of `grammar`.

        Returns:
            The original's tree: the most probable, if `tree` stands for several.

        Example:
            >>> import pcfgviz as pv
            >>> conversion = pv.binarise("S -> a b c")
            >>> conversion.restore(pv.parse(conversion.grammar, "a b c").best)
            (S a b c)
        """
        if not isinstance(tree, Tree):
            raise Error(f"Expected a tree, not {tree!r}. A sentence with no parse has no tree to restore.")
        for each in reversed(self.passes):
            tree = each.restore(tree)
        return without(self.original._helpers, tree)

    def __repr__(self) -> str:
        return f"<{self._title}: from {counted(len(self.original.rules), 'rule')} to {len(self.grammar.rules):,}>"
