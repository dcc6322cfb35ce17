"""The tree behind each step, and the trees of the whole sentence at the end."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any

from ...deduction import IMPROVED, KEPT, ROOT, Item, Step, Weight
from ...deduction.items import Skipped
from ...drawing.shapes import Drawing
from ...errors import Error, counted
from ...grammar import Rule, Terminal, Tree, assemble, subtrees, without
from ...grammar.grammar import has_cycle
from ...parsing.forest import Forest, tree_of
from ...parsing.result import Result, trees_text
from ..run import Run
from ..scene import DEFAULT_VIEW, Frame, Scene
from ..trees import IN_A_PANEL, draw_tree

PAGES = 20


class _Snapshot:
    """A derivation as it stood at one step. Snapshots share their parts, so each costs little."""

    __slots__ = ("item", "number", "parts", "size")

    def __init__(self, item: Item, parts: tuple[Any, ...], best: dict[Item, "_Snapshot"]) -> None:
        self.item = item
        self.parts = [best.get(part, part) for part in parts]
        self.size: int = 1 + sum(part.size for part in self.parts if isinstance(part, _Snapshot))
        self.number: int | None = None

    def unfold(self) -> Iterator[Any]:
        pending: list[Any] = [self]
        while pending:
            yield (part := pending.pop())
            if isinstance(part, _Snapshot):
                pending += reversed(part.parts)


def add_trees(run: Run, scene: Scene) -> None:
    panel = scene.panel("tree", width=150, height=120, kind="tree")
    binarised = run.algorithm.working_grammar(run.grammar) is not run.grammar
    best: dict[Item, _Snapshot] = {}
    shown = {} if binarised else best  # the chart holds helper symbols, so its trees do too
    uses: dict[object, _Snapshot] = {}
    latest: tuple[int | None, str] = None, ""
    for number, step in run.numbered():
        way = None
        for item, parts in step.edges:
            snapshot = _Snapshot(item, parts, best)
            if item not in best or step.outcome == IMPROVED:
                best[item] = snapshot
            if item == step.item:
                way = _Snapshot(item, (*step.antecedents, step.rule), shown) if binarised else snapshot
                if step.outcome in KEPT:
                    shown[item] = way
                if run.later_passes:
                    uses[item, step.rule, frozenset(step.antecedents)] = way
        if step.action == "outside" and step.antecedents:
            way = uses.get((step.antecedents[0], step.rule, frozenset((step.item, *step.antecedents[1:]))))
        way = way or shown.get(step.item) or next((shown[a] for a in step.antecedents if a in shown), None)
        if way:
            if way.number is None:
                way.number = scene.add_tree(partial(_draw, way, scene), min(way.size, IN_A_PANEL))
            latest = way.number, scene.style.item(way.item)
        scene.frames[number].tree, scene.frames[number].caption = latest
        scene.frames[number].stale = not way
    _add_ending(run, scene, best.get(ROOT))

    for page in scene.pages:
        drawing = scene.tree(page.tree or 0)
        panel.width, panel.height = (
            max(panel.width, 0.8 * drawing.width),
            max(panel.height, 0.8 * drawing.height + 30),
        )


def _draw(way: _Snapshot, scene: Scene) -> Drawing:
    if way.size > 100_000:  # empty derivations can double at every level
        return draw_tree(Tree(str(way.item), ["too large to draw"]))
    rules = [part for part in way.unfold() if isinstance(part, Rule)]
    trees = assemble(rules)
    rule, found = getattr(way.item, "rule", None), getattr(way.item, "found", None)
    last = way.parts[-1] if way.parts else None
    applied = isinstance(last, Rule) or (isinstance(last, _Snapshot) and isinstance(last.item, Skipped))
    if isinstance(rule, Rule) and not applied:
        found = range(getattr(way.item, "dot", len(rule.rhs))) if found is None else found
        children: list[Tree | str] = []
        for place, symbol in reversed(list(enumerate(rule.rhs))):
            is_tree = isinstance(symbol, str) and place in found and trees
            children.insert(0, trees.pop() if is_tree else str(symbol))
        pending = set(range(len(rule.rhs))).difference(found)
        return draw_tree(Tree(rule.lhs, children), pending, IN_A_PANEL)
    if len(trees) == 1:
        return draw_tree(trees[0], most=IN_A_PANEL)
    if not trees and isinstance(word := getattr(way.item, "symbol", None), Terminal):
        return draw_tree(word.word)
    label = getattr(way.item, "core", None) or scene.style.resolve(scene.style.item(way.item), DEFAULT_VIEW)
    return draw_tree(Tree(label, trees) if trees else label, most=IN_A_PANEL)


def _add_ending(run: Run, scene: Scene, own: _Snapshot | None) -> None:
    """The last frame: why there is no parse, or the trees, first the one that the parser's backpointers give."""
    ending = scene.frames[-1]
    result = Result(run.grammar, run.words, run.algorithm, run.options)
    if result._options == run.options and run.steps[-1].action != "abort":
        result._forest = Forest(run.steps)
    if own is None:
        if run.steps[-1].action == "abort":
            ending.text, scene.summary = str(run.steps[-1]), "no answer"
        else:
            ending.text, scene.summary = " ".join(["No parse.", *result.reasons]), "no parse"
        return
    waiting = len(run.kept) - len(run.popped) if run.has_agenda else 0
    # On a cycle the goal may lead to itself, so even an empty agenda does not show that all was found.
    is_partial = run.options.get("exhaustive") is False and (waiting > 0 or has_cycle(run.grammar))
    if is_partial:
        result._forest = Forest(_settled(run))
    found: list[tuple[Tree, set[Item]]] = []
    count = ""
    try:
        if own.size <= 100_000:
            parts = list(own.unfold())
            found.append((tree_of(parts), {part.item for part in parts if isinstance(part, _Snapshot)}))
        others = list(islice(result._forest.derivations(), PAGES))
        if found and found[0][0].log_probability < others[0][0].log_probability - 1e-9:
            found = []
        found = (found + [other for other in others if not found or other[0] != found[0][0]])[:PAGES]
        if is_partial:
            scene.summary = f"accepted{result._best_weight() * run.weighted}"
            ending.text = _stopped_early(run, scene, waiting, found[0][0])
        else:
            scene.summary = result._summary()
            count = "" if result.count == float("inf") else f" of {trees_text(result.count).split()[0]}"
            ending.text = _conclusion(run, scene, result, [tree for tree, _ in found])
    except Error as error:
        ending.text, scene.summary = f"The sentence is accepted. {error}", "accepted"
    for number, (tree, items) in enumerate(found, 1):
        page = Frame("", tree=len(scene.trees), caption=f"tree {number}{count}")
        if run.grammar.weighted:
            page.caption += f", {scene.style.amount(weight_of(tree))}"
        for item in items:
            scene.mark(page, item, "best")
        # The items are a set, and the view follows the last mark.
        page.marks = dict(sorted(page.marks.items()))
        scene.trees.append(partial(draw_tree, without(run.grammar._helpers, tree), most=IN_A_PANEL))
        scene.pages.append(page)


def weight_of(tree: Tree) -> Weight:
    weight = Weight.product(*(Weight.of(node.rule) for node in subtrees(tree) if node.rule))
    return weight if abs(weight.log - tree.log_probability) < 1e-6 else Weight(tree.log_probability)


def _conclusion(run: Run, scene: Scene, result: Result, trees: list[Tree]) -> str:
    text = f"The sentence has {trees_text(result.count)}"
    if run.grammar.weighted:
        exact = [fraction for tree in trees if (fraction := weight_of(tree).fraction()) is not None]
        total = (
            Weight.of(sum(exact, Fraction(0))) if len(exact) == result.count else Weight(result.log_inside)
        )
        best, together = (scene.style.amount(w) for w in (weight_of(trees[0]), total))
        text += (
            f", with {best}" if result.count == 1 else f". The best has {best}; together they have {together}"
        )
    if 1 < len(trees) < result.count:
        text += f". The first {len(trees)} are drawn"
    return f"{text}." + " The items of the tree shown stand out." * bool(scene.shapes_of)


def _settled(run: Run) -> Iterator[Step]:
    """The steps that a run's trees can rest on: those about items that reached the chart."""
    return (step for step in run.steps if step.item in run.popped)


def _stopped_early(run: Run, scene: Scene, waiting: int, tree: Tree) -> str:
    best = f" No tree is better than the first, with {scene.style.amount(weight_of(tree))}." * run.weighted
    left = f", with {counted(waiting, 'item')} still on the agenda" * bool(waiting)
    return (
        f"The run stops at the goal{left}.{best} "
        "There may be trees that it has not found; exhaustive=True finds all."
    )
