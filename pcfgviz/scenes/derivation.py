"""A derivation as a scene: its sentential forms, and the tree that grows beside them."""

from functools import partial

from ..bounds import limits
from ..deduction.style import quote_sentence, title_of
from ..drawing.shapes import Drawing, Shape, shorten, text_width
from ..errors import Error, counted
from ..grammar import Grammar, Symbol, Terminal, Tree, Words
from ..grammar.derivation import Derivation, Rewriting, nodes_in
from ..grammar.tree import from_nested
from ..parsing.result import parse
from .panels.grammar import add_rules
from .scene import Frame, Panel, Scene
from .trees import IN_A_PANEL, draw_tree

_SIZE, _PITCH, _INDENT = 15, 24, 26


class Growth:
    """A tree's stages, each with the whole tree's layout, so that no node moves."""

    def __init__(self, scene: Scene, tree: Tree, order: str) -> None:
        # A copy, since its nodes are told apart by their ids, and a subtree may stand in two places.
        self.tree = from_nested(tree, lambda node: (node.label, node.children))
        self.scene, self.nodes = scene, [id(node) for node in nodes_in(self.tree, order)]

    def after(self, steps: int, is_news: bool) -> int:
        """The number of a new tree of the scene."""
        return self.scene.add_tree(partial(self._draw, steps, is_news), min(steps, IN_A_PANEL))

    def _draw(self, steps: int, is_news: bool) -> Drawing:
        marks = {self.nodes[steps - 1]: "left"} if is_news else {}
        return draw_tree(self.tree, most=IN_A_PANEL, marks=marks, grown=set(self.nodes[:steps]))


def trees_of(grammar: Grammar, words: Words, most: int) -> list[Tree]:
    """With the symbols that EBNF hides, since a derivation uses their rules, and trees may differ only there."""
    if trees := parse(
        Grammar(grammar.rules, grammar.start, weighted=grammar.weighted), words, "earley"
    ).k_best(most):
        return trees
    raise Error(" ".join(["The sentence has no derivation.", *parse(grammar, words, "earley").reasons]))


def add_form(scene: Scene, panel: Panel, row: int, form: tuple[Symbol, ...], since: int) -> list[int]:
    """A shape for each symbol, and then the others of the row."""
    x, y, shapes = float(_INDENT), 2 + row * _PITCH, []
    for symbol in form or ("ε",):
        text, look = shorten(str(symbol), 30), "word" if isinstance(symbol, Terminal) else "plain"
        width = text_width(text, _SIZE) + 8
        shapes.append(scene.add(panel, Shape(x, y, width, _PITCH - 3, look, text, size=_SIZE), since=since))
        x += width + 2
    return [
        *shapes,
        scene.add(panel, Shape(0, y, _INDENT, _PITCH - 3, "axis", "⇒" * bool(row), size=_SIZE), since=since),
    ]


def add_tree_panel(scene: Scene, whole: Drawing) -> None:
    scene.panel(
        "tree", width=max(150, 0.8 * whole.width), height=max(120, 0.8 * whole.height + 30), kind="tree"
    )


def told(step: Rewriting, order: str) -> str:
    rule = step.rule
    return f"The {order} nonterminal is {rule.lhs}. It is {'rewritten' if rule.rhs else 'removed'} by the rule {rule}."


def derivation_scene(derivation: Derivation, grammar: Grammar) -> Scene:
    steps, order, words = derivation._steps, derivation._order, tuple(derivation[-1])
    if sum(map(len, derivation)) > limits.animated_steps:
        raise limits.exceeded(
            "animated_steps", "This derivation is too long to animate.", "Take a smaller tree."
        )
    scene = Scene(
        title_of(f"{order.capitalize()} derivation", words), summary=counted(len(derivation), "form")
    )
    panel, growth = scene.panel("derivation", width=260), Growth(scene, derivation._tree, order)
    start = derivation._tree.label
    opening = (
        f"A derivation begins with {start}. Each step rewrites the {order} nonterminal by one of its rules."
    )
    scene.frames = [
        Frame(opening, tree=growth.after(0, False)),
        *(Frame(told(step, order)) for step in steps),
    ]
    scene.frames[-1].text += f" Only words are left: {start} derives {quote_sentence(words)}."
    add_tree_panel(scene, draw_tree(derivation._tree, most=IN_A_PANEL))
    rules = add_rules(scene, grammar, used={step.rule for step in steps})
    above = add_form(scene, panel, 0, (start,), 0)
    for number, step in enumerate(steps, 1):
        frame, shapes = scene.frames[number], add_form(scene, panel, number, step.form, number)
        frame.marks = {above[step.at]: "left"} | dict.fromkeys(
            shapes[step.at : step.at + len(step.rule.rhs)], "new"
        )
        if (rule := rules.get((step.rule.lhs, step.rule.rhs))) is not None:
            frame.marks[rule] = "lit"
        frame.tree, frame.focus, above = growth.after(number, True), shapes[step.at], shapes
    scene.legend = [("chip", "left", "rewritten"), ("chip", "new", "put in its place")]
    return scene
