"""Earley's item sets, side by side, with each word between the two sets that it joins."""

from collections.abc import Mapping
from typing import Any

from ...deduction.items import Transitive
from ...drawing.shapes import Shape, text_width
from ...errors import counted
from ...graphs import grouped
from ..run import Run
from ..scene import Fold, Panel, Scene
from .chips import chip_width, core, follow
from .folding import count_behind, hopeless

_SIZE, _HEIGHT, _PITCH, _TOP, _SPACE = 14, 19, 21, 44, 5


def sets(run: Run, scene: Scene) -> None:
    panel = scene.panel("item sets")
    members = grouped((step.item.end, step.item) for (_, step), *_ in run.kept.values())
    height = _TOP - 22 + max(2, max(map(len, members.values()), default=0)) * _PITCH + 3
    words = run.short_words
    x = 2.0
    boxes, word_shapes = [], []
    for j in range(len(words) + 1):
        origins = {item: str(item.start) for item in members[j]}
        beside = [text_width(word, 17) + 12 for word in words[max(0, j - 1) : j + 1]]
        width = max(
            [56, *beside, *(chip_width(scene, core(i, scene), [o], _SIZE) for i, o in origins.items())]
        )
        boxes.append(scene.add(panel, Shape(x, 22, width + 8, height, "cell")))
        heading = scene.add(panel, Shape(x, 24, width + 8, 18, "axis", f"set {j}", size=13, pinned=True))
        for row, (item, origin) in enumerate(origins.items()):
            look = "lit" if isinstance(item, Transitive) else "finished" if item.finished else "chip"
            if width > 100:  # a short set that has scrolled out of view would look empty
                scene.change(run.kept[item][0][0], heading, text=f"set {j} · {counted(row + 1, 'item')}")
            y, text = _TOP + row * _PITCH, core(item, scene)
            follow(
                run, scene, panel, item, Shape(x + 4, y, width, _HEIGHT, look, text, origin, _SIZE, left=True)
            )
        x += width + 8 + _SPACE
        if j < len(words):
            room = text_width(words[j], 17) + 12
            word_shapes.append(
                scene.add(
                    panel, Shape(x - (room + _SPACE) / 2, 1, room, 20, "word", words[j], size=17, pinned=True)
                )
            )
    _fold(run, scene, panel, members, boxes)
    scene.areas.update(enumerate(boxes))
    scene.legend.append(("finished", "", "complete item"))

    for number, step in run.numbered():
        marks = scene.frames[number].marks
        if step.action == "set":
            marks[boxes[step.detail[0]]] = "lit"
        elif step.action == "scan":
            marks[word_shapes[step.item.end - 1]] = "right"
        elif step.action == "mismatch" and (at := step.antecedents[0].end) < len(words):
            marks[word_shapes[at]] = "right"


def _fold(run: Run, scene: Scene, panel: Panel, members: Mapping[int, list[Any]], boxes: list[int]) -> None:
    fold, rows, firsts = Fold(), 2, hopeless(run)
    for items in members.values():
        shown = [item for item in items if firsts.get(item, item) is item]
        heights = {item: _TOP + row * _PITCH for row, item in enumerate(shown)}
        rows = max(rows, len(shown))
        for item in items:
            fold.changes[scene.shapes_of[item][0]] = {"y": heights[firsts.get(item, item)]}
        if folded := [item for item in items if item in firsts]:
            chip = scene.shapes[scene.shapes_of[folded[0]][0]]
            count_behind(run, scene, fold, folded, Shape(chip.x, heights[folded[0]], chip.width, _HEIGHT))
    if fold.behind:
        fold.height = _TOP + rows * _PITCH + 5
        fold.changes |= {box: {"height": fold.height - 24} for box in boxes}
        panel.fold = fold
