"""A scene as the JSON that player.js plays."""

import json
from typing import Any

from ..drawing.theme import LOOKS
from ..grammar.tables.cells import TITLES
from .scene import VIEW_OPTIONS, Panel, Scene

_TREES_AT_ONCE, _SMALL_TREE = 12, 40
_CHOICE_NAMES = {
    "triangle": "upper triangle",
    "table": "position × length",
    "position-length": "position and length",
    "decimal": "decimals",
    "fraction": "fractions",
    "-log10": "costs, −log₁₀",
    "-log2": "costs, −log₂",
    "-ln": "costs, −ln",
    "length": "by length",
    "end": "by end position",
    "plain": "without its queue",
    "queue": "with its queue",
    "rules": "the start rules",
    "dummy": "a dummy item",
    "parts-of-speech": "parts of speech",
    "right-first": "right, then left",
    "either-way": "either way",
    "None": "none",
    **TITLES,
    "True": "yes",
    "False": "no",
    "viterbi": "Viterbi",
    "split-first": "long rules first",
    "sipser": "Sipser's",
}


def payload(scenes: dict[str, Scene]) -> dict[str, Any]:
    """`scenes` holds one scene, or one for each choice of conventions, under those choices' names."""
    first = next(iter(scenes.values()))
    used = {option for scene in scenes.values() for option, _ in scene.style.variants}
    used |= {"layout" for panel in first.panels if panel.layouts}
    options = {name: choices for name, choices in VIEW_OPTIONS.items() if name in used}
    for name in first.conventions:
        options[name] = tuple(dict.fromkeys(scene.conventions[name] for scene in scenes.values()))
    return {
        "options": {name: [(c, name_of(name, c)) for c in choices] for name, choices in options.items()},
        "conventions": list(first.conventions),
        "behind": [name for name, look in LOOKS.items() if look.behind],
        "scenes": {key: _scene(scene) for key, scene in scenes.items()},
    }


def as_text(scenes: dict[str, Scene]) -> str:
    return json.dumps(payload(scenes), ensure_ascii=False, separators=(",", ":"))


def trees_from(scene: Scene, first: int) -> dict[str, Any]:
    """The tree that a player asked for, and a few of those that it will ask for next."""
    numbers = range(first, min(first + _TREES_AT_ONCE, len(scene.trees)))
    small = [n for n in numbers if n == first or scene.tree_sizes.get(n, 0) < _SMALL_TREE]
    return {"trees": {str(number): scene.tree(number).data() for number in small}}


def name_of(option: str, choice: str) -> str:
    particular = {("positions", "words"): "word numbers", ("semiring", "None"): "as usual"}
    return particular.get((option, choice)) or _CHOICE_NAMES.get(choice, choice)


def _panel(panel: Panel, is_first: bool) -> dict[str, Any]:
    """The first panel is the main view. One of no special kind stands under it."""
    place = (
        "main" if is_first else panel.kind if panel.kind in ("main", "agenda", "tree", "aside") else "under"
    )
    return {**vars(panel), "place": place, "fold": panel.fold and vars(panel.fold)}


def _scene(scene: Scene) -> dict[str, Any]:
    return {
        "title": scene.title,
        "conventions": scene.conventions,
        "grains": scene.grains,
        "legend": scene.legend,
        "variants": scene.style.variants,
        "panels": [_panel(panel, panel is scene.panels[0]) for panel in scene.panels],
        "trace": scene.trace,
        "shapes": [shape.data() for shape in scene.shapes],
        "frames": [frame.data() for frame in scene.frames],
        "pages": [page.data() for page in scene.pages],
        "items": [
            (scene.style.item(item), scene.ways.get(number, [])) for item, number in scene.numbers.items()
        ],
        "kits": scene.kits,
        "treeCount": len(scene.trees),
        "trees": {number: drawing.data() for number, drawing in scene.drawn.items()},
    }
