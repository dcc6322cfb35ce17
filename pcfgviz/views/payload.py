"""A scene as the JSON that player.js plays."""

from typing import Any

from .arrangement import arrange, boxes, scale
from .scene import VIEW_OPTIONS, Scene
from .theme import LOOKS

STAGE = (850, 400)
"""The room for panels in JupyterLab on a 1280×720 screen, with the file browser open."""

_CHOICE_NAMES = {
    "triangle": "upper triangle",
    "table": "position × length",
    "words": "word numbers",
    "decimal": "decimals",
    "fraction": "fractions",
    "-log10": "costs, −log₁₀",
    "-log2": "costs, −log₂",
    "-ln": "costs, −ln",
    "length": "by length",
    "end": "by end position",
}


def payload(scenes: dict[str, Scene]) -> dict[str, Any]:
    """`scenes` holds one scene, or one for each order in which the chart can be filled."""
    first = next(iter(scenes.values()))
    used = {option for option, _ in first.style.variants} | {
        "layout" for panel in first.panels if panel.layouts
    }
    options = {name: choices for name, choices in VIEW_OPTIONS.items() if name in used}
    if len(scenes) > 1:
        options["order"] = tuple(scenes)
    return {
        "options": {
            name: [(c, _CHOICE_NAMES.get(c, c)) for c in choices] for name, choices in options.items()
        },
        "behind": [name for name, look in LOOKS.items() if look.behind],
        "scenes": {order: _scene(scene) for order, scene in scenes.items()},
    }


def _scene(scene: Scene) -> dict[str, Any]:
    sizes = [(min(p.width, p.largest[0]), min(p.height, p.largest[1])) for p in scene.panels]
    asides = sum(panel.kind == "aside" for panel in scene.panels)
    block = arrange(sizes, STAGE, asides)
    if asides and scale(block, STAGE) < 0.88:
        # Grammar and pseudocode can scroll to their lit line, which leaves more room for the rest.
        short = arrange([*sizes[:-asides], *((w, min(h, 90)) for w, h in sizes[-asides:])], STAGE, asides)
        block = short if scale(short, STAGE) > scale(block, STAGE) + 0.03 else block
    return {
        "title": scene.title,
        "grains": scene.grains,
        "legend": scene.legend,
        "height": round(min(STAGE[1], max(260, 1.25 * block.height))),
        "variants": scene.style.variants,
        "panels": [
            {**vars(panel), "box": [round(100 * value, 2) for value in box]}
            for panel, box in zip(scene.panels, boxes(block, 0, 0, 1, 1), strict=True)
        ],
        "shapes": [shape.data() for shape in scene.shapes],
        "frames": [frame.data() for frame in scene.frames],
        "pages": [page.data() for page in scene.pages],
        "items": [
            (scene.style.item(item), scene.ways.get(number, [])) for item, number in scene.numbers.items()
        ],
        "trees": {number: drawing.data() for number, drawing in scene.drawn.items()},
    }
