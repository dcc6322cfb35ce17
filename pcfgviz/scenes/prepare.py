"""From what a user asks to see, to scenes and the view that they open in."""

from collections.abc import Mapping
from itertools import product
from typing import Any

from ..algorithms import look_up
from ..deduction import Schema, Span
from ..deduction.items import Dotted
from ..drawing.shapes import text_width
from ..errors import Error, choose
from ..grammar import Grammar, GrammarLike, Sentence, as_grammar, weight_text
from ..grammar.derivation import ORDERS, Derivation
from ..grammar.tables.table import ParseTable
from ..grammar.transforms.conversion import Conversion
from ..parsing.cuts import words_for
from ..parsing.packed import PackedForest
from .build import build
from .conversion import conversion_scenes
from .derivation import derivation_scene, trees_of
from .forest import forest_scene
from .run import Run
from .scene import DEFAULT_VIEW, VIEW_OPTIONS, Scene
from .tables.making import table_scene

Made = Conversion | PackedForest | ParseTable | Derivation
"""What is played alone, with no sentence."""
_WIDEST_GRID = 520
_SWITCHABLE_STEPS = 1_000
"""A run up to this long is built in each of its algorithm's conventions, so that the player can switch."""
_UP_FRONT, _BRIEFLY_UP_FRONT = 5_000, 100
"""Nodes laid out before the player appears. The other trees are drawn when they are asked for."""


def view_for(grammar: Grammar, settings: Mapping[str, Any]) -> dict[str, str]:
    view = dict(DEFAULT_VIEW)
    if any("/" in weight_text(rule.weight) for rule in grammar.rules[:100]):
        view["weights"] = "fraction"
    return view | {
        n: choose(f"choice of {n} called", settings[n], VIEW_OPTIONS[n]) for n in view if settings.get(n)
    }


def prepare(
    subject: GrammarLike | Made,
    sentence: Sentence | None,
    algorithm: str | Schema,
    settings: dict[str, Any],
    briefly: bool = False,
) -> tuple[dict[str, Scene], dict[str, str]]:
    """The scenes and the view for a player. `settings` holds the view's options and the algorithm's.

    For one who is waiting after every key, it is done `briefly`: in no other convention, and with few trees.
    """
    grammar = grammar_of(subject)
    view = view_for(grammar, settings)
    if isinstance(subject, Conversion):
        scenes = conversion_scenes(subject)
        return scenes, view | next(iter(scenes.values())).conventions
    if isinstance(subject, PackedForest):
        return {"": forest_scene(subject)}, view
    if isinstance(subject, ParseTable):
        scene = table_scene(subject)
    elif isinstance(subject, Derivation):
        scene = derivation_scene(subject, grammar)
    elif sentence is None:
        raise Error('Give a sentence after the grammar, as in pv.show(grammar, "a b a").')
    elif algorithm in ORDERS:
        no_options(settings, "A derivation has none.")
        (tree,) = trees_of(grammar, words_for(grammar, sentence), 1)
        scene = derivation_scene(tree.derivation(str(algorithm)), grammar)
    else:
        return _run_scenes(grammar, sentence, algorithm, settings, view, briefly)
    scene.lay_out_trees(_BRIEFLY_UP_FRONT if briefly else _UP_FRONT)
    return {"": scene}, view


def no_options(options: Mapping[str, Any], instead: str) -> None:
    if given := [name for name, value in options.items() if name not in VIEW_OPTIONS and value is not None]:
        raise Error(f"There is no option {given[0]!r} here. {instead}")


def grammar_of(subject: GrammarLike | Made) -> Grammar:
    if isinstance(subject, Derivation):
        return Grammar(dict.fromkeys(step.rule for step in subject._steps))
    return subject.grammar if isinstance(subject, Made) else as_grammar(subject)


def _run_scenes(
    grammar: Grammar,
    sentence: Sentence,
    algorithm: str | Schema,
    settings: dict[str, Any],
    view: dict[str, str],
    briefly: bool,
) -> tuple[dict[str, Scene], dict[str, str]]:
    chosen, words = look_up(algorithm), words_for(grammar, sentence)
    views = {"usual": chosen.panels, **chosen.views}
    panels = views[choose(f"view of {chosen.title} called", settings.get("view") or "usual", views)]
    options = chosen.settle(
        {name: value for name, value in settings.items() if name not in (*VIEW_OPTIONS, "view")}
    )
    run = Run(grammar, words, chosen, options)
    if panels[0] == "chart" and not settings.get("layout") and _outgrows_a_grid(run):
        panels = ("arcs", *panels[1:])
    scenes = {}
    for choices in [{}] if briefly else _switchable(run):
        other = options | choices
        each = run if other == options else Run(grammar, words, chosen, other)
        queue = ["queue"] * (other.get("closure") == "queue")
        try:
            scene = build(each, [*panels, *queue])
        except Error:
            if each is run:
                raise
            continue  # such as Viterbi weights on a cycle that gains
        scene.conventions = {name: str(value) for name, value in choices.items()}
        scenes[" ".join(scene.conventions.values())] = scene
        if each is run:
            scene.lay_out_trees(_BRIEFLY_UP_FRONT if briefly else _UP_FRONT)
            view |= scene.conventions
    return scenes, view


def chosen_scene(scenes: Mapping[str, Scene], view: Mapping[str, str]) -> Scene:
    first = next(iter(scenes.values()))
    return scenes.get(" ".join(view.get(name, "") for name in first.conventions), first)


def _switchable(run: Run) -> list[dict[str, Any]]:
    """The run in every mixture of its conventions, and in each variation alone."""
    if len(run.steps) > _SWITCHABLE_STEPS:
        return [{}]
    names, variations = run.algorithm.conventions, run.algorithm.variations(run.grammar)
    own = {name: run.options[name] for name in (*names, *variations)}
    mixtures = product(*(run.algorithm.options[name] for name in names))
    return [own | dict(zip(names, choices, strict=True)) for choices in mixtures] + [
        own | {name: value} for name, values in variations.items() for value in values if value != own[name]
    ]


def _outgrows_a_grid(run: Run) -> bool:
    """Every cell of a grid is as wide as the longest dotted rule. As edges, those take far less room."""
    dotted = [text_width(item.core) for item in run.kept if isinstance(item, Dotted)]
    are_edges = all(isinstance(item, Dotted | Span) for item in run.kept)
    return are_edges and len(run.words) * max(dotted, default=0) > _WIDEST_GRID
