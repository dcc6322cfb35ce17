"""Parse trees. Nothing here recurses, so depth is no limit."""

import math
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, TypeVar, cast

from ..display import Graph
from ..errors import Error
from . import nltk_objects
from .derivation import Derivation
from .rule import Rule, Symbol, Terminal

T = TypeVar("T")


class Tree(Graph):
    """A parse tree. Trees are equal if their labels and words are; `str` gives Penn brackets.

    Args:
        label: The nonterminal at the top.
        children: Trees and words, from left to right.
        rule: The rule that made this node. Its weight is a factor of `probability`.

    Example:
        >>> import pcfgviz as pv
        >>> tree = pv.Tree("S", [pv.Tree("NP", ["she"]), "runs"])
        >>> tree, tree.words
        ((S (NP she) runs), ['she', 'runs'])
    """

    __slots__ = ("children", "label", "log_probability", "rule")

    def __init__(
        self, label: str, children: Iterable["Tree | str"] = (), *, rule: Rule | None = None
    ) -> None:
        self.label = label
        self.children = tuple(children)
        self.rule = rule
        below = sum(child.log_probability for child in self.children if isinstance(child, Tree))
        self.log_probability: float = below + (rule.log_weight if rule else 0.0)

    @property
    def probability(self) -> float:
        """0.0 where the value is below the range of a float: use `log_probability` there."""
        return math.exp(self.log_probability) if self.log_probability < 709 else math.inf

    @property
    def words(self) -> list[str]:
        """The leaves, from left to right."""
        return [part for part in walk(self) if isinstance(part, str)]

    def derivation(self, order: str = "leftmost") -> Derivation:
        """Rewrite one nonterminal at a time, from the top of the tree to its words.

        Args:
            order: "leftmost" or "rightmost": which nonterminal is next.

        Returns:
            A list of sentential forms, each a tuple of symbols. It displays, and `pv.show` plays it.

        Example:
            >>> import pcfgviz as pv
            >>> pv.parse("catalan", "a a").best.derivation("rightmost")
            S ⇒ S S ⇒ S a ⇒ a a
        """
        return Derivation(self, order)

    @staticmethod
    def from_nltk(tree: Any) -> "Tree":
        """Take over one of NLTK's trees.

        Args:
            tree: An `nltk.Tree` with words as leaves.

        Returns:
            The same tree, with its probability if it has one.

        Example:
            >>> import pcfgviz as pv
            >>> import nltk
            >>> pv.Tree.from_nltk(nltk.ProbabilisticTree("S", ["a"], prob=0.5)).probability
            0.5
        """

        def parts(node: Any) -> tuple[str, Iterable[Any]]:
            if not callable(getattr(node, "label", None)):
                raise Error(f"Expected a tree of NLTK's with words as leaves, not {node!r}.")
            return str(node.label()) or "ROOT", node

        ours, theirs = from_nested(tree, parts), [tree]
        for node in subtrees(ours):
            if hasattr(source := theirs.pop(), "prob") and source.prob() is not None:
                try:
                    node.log_probability = source.logprob() * math.log(2)  # NLTK's logs are to base 2
                except ValueError:  # the log of 0
                    node.log_probability = -math.inf
            theirs += [child for child in reversed(list(source)) if not isinstance(child, str)]
        return ours

    def to_nltk(self) -> Any:
        """Hand the tree to NLTK, which must be installed.

        Returns:
            An `nltk.Tree`.

        Example:
            >>> import pcfgviz as pv
            >>> pv.parse("catalan", "a a").best.to_nltk()
            Tree('S', [Tree('S', ['a']), Tree('S', ['a'])])
        """
        make = nltk_objects.module().Tree
        return fold(self, lambda node, children: make(node.label, children), str)

    def _key(self) -> tuple[object, ...]:
        return tuple((part.label,) if isinstance(part, Tree) else part for part in walk(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tree) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        return "".join(
            ")" if part is None else f" ({_penn(part.label)}" if isinstance(part, Tree) else f" {_penn(part)}"
            for part in walk(self)
        )[1:]

    __repr__ = __str__


def _penn(text: str) -> str:
    """Brackets and spaces would break the bracketing, so they are spelled as treebanks spell them."""
    return re.sub(r"\s", "_", text).replace("(", "-LRB-").replace(")", "-RRB-")


def walk(tree: Tree) -> Iterator[Tree | str | None]:
    """Nodes and words in reading order, with None where a node closes."""
    pending: list[Tree | str | None] = [tree]
    while pending:
        part = pending.pop()
        yield part
        if isinstance(part, Tree):
            pending.append(None)
            pending.extend(reversed(part.children))


def subtrees(tree: Tree) -> Iterator[Tree]:
    return (part for part in walk(tree) if isinstance(part, Tree))


def fold(tree: Tree, node: Callable[[Tree, list[T]], T], word: Callable[[str], T]) -> T:
    """Compute bottom-up: `node` gets each subtree with the values of its children."""
    parents: list[Tree] = []
    values: list[list[T]] = [[]]
    for part in walk(tree):
        if isinstance(part, Tree):
            parents.append(part)
            values.append([])
        else:
            value = node(parents.pop(), values.pop()) if part is None else word(part)
            values[-1].append(value)
    return values[0][0]


def without(helpers: Collection[str], tree: Tree) -> Tree:
    """The tree with each helper's children in its place."""

    def spliced(node: Tree, parts: list[list[Tree | str]]) -> list[Tree | str]:
        children = [child for part in parts for child in part]
        if node.label in helpers and node is not tree:
            return children
        whole = Tree(node.label, children, rule=node.rule)
        whole.log_probability = node.log_probability
        return [whole]

    def leaf(word: str) -> list[Tree | str]:
        return [word]

    return cast(Tree, fold(tree, spliced, leaf)[0]) if helpers else tree


def spans(tree: Tree) -> Iterator[tuple[Tree, int, int]]:
    """Each node, children first, with the fenceposts around its words."""
    opened: list[tuple[Tree, int]] = []
    at = 0
    for part in walk(tree):
        if isinstance(part, Tree):
            opened.append((part, at))
        elif part is None:
            yield *opened.pop(), at
        else:
            at += 1


def is_tag(node: Tree) -> bool:
    return len(node.children) == 1 and isinstance(node.children[0], str)


def right_side(node: Tree) -> tuple[Symbol, ...]:
    return tuple(child.label if isinstance(child, Tree) else Terminal(child) for child in node.children)


def from_nested(top: Any, parts: Callable[[Any], tuple[str, Iterable[Any]]]) -> Tree:
    """A Tree from another kind, whose nodes `parts` takes apart into a label and children. Words are strings."""
    label, children = parts(top)
    opened: list[tuple[str, Iterator[Any], list[Tree | str]]] = [(label, iter(children), [])]
    while True:
        label, pending, done = opened[-1]
        for child in pending:
            if not isinstance(child, str):
                inner, children = parts(child)
                opened.append((inner, iter(children), []))
                break
            done.append(child)
        else:
            opened.pop()
            if not opened:
                return Tree(label, done)
            opened[-1][2].append(Tree(label, done))


def from_leftmost(start: str, rules: Iterable[Rule]) -> Tree:
    """The tree of a leftmost derivation. If that is unfinished, the nodes that are left have no rule."""
    pending = iter(rules)
    opened: list[tuple[Rule | None, list[Tree | str], Iterator[Symbol]]] = [(None, [], iter([start]))]
    while True:
        rule, children, symbols = opened[-1]
        symbol = next(symbols, None)
        if isinstance(symbol, Terminal):
            children.append(symbol.word)
        elif symbol is not None and (inner := next(pending, None)):
            opened.append((inner, [], iter(inner.rhs)))
        elif symbol is not None:
            children.append(Tree(symbol))
        elif rule:
            opened.pop()
            opened[-1][1].append(Tree(rule.lhs, children, rule=rule))
        else:
            return cast(Tree, children[0])


def assemble(rules: Iterable[Rule]) -> list[Tree]:
    """Build trees from rules in postfix order: each takes as many finished trees as it has nonterminals."""
    stack: list[Tree] = []
    for rule in rules:
        children: list[Tree | str] = []
        for symbol in reversed(rule.rhs):
            if isinstance(symbol, str):
                children.append(stack.pop() if stack else Tree(symbol))
            else:
                children.append(symbol.word)
        stack.append(Tree(rule.lhs, reversed(children), rule=rule))
    return stack
