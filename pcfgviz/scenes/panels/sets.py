"""Earley's item sets, side by side, with each word between the two sets that it joins."""

from collections.abc import Mapping
from typing import Any

from ...deduction.forward import Wanted, wanted_by
from ...deduction.items import Transitive
from ...deduction.semiring import INSIDE
from ...drawing.shapes import Shape, text_width
from ...errors import counted
from ...graphs import grouped
from ..run import Run
from ..scene import Fold, Panel, Scene
from .chips import Label, follow, labels_of, width_for
from .folding import count_behind, hopeless

_SIZE, _TOP, _SPACE = 14, 44, 5


def sets(run: Run, scene: Scene) -> None:
    forward = {
        step.detail.item: (frame, step.weight) for frame, step in run.numbered() if step.action == "forward"
    }
    panel = scene.panel("item sets" + ", with forward | inner weights" * bool(forward))
    members = grouped((step.item.end, step.item) for (_, step), *_ in run.kept.values())
    labels = {item: _labels(run, scene, item, forward) for item in run.kept}
    pitch = 33 if forward else 21
    height = _TOP - 22 + max(2, max(map(len, members.values()), default=0)) * pitch + 3
    words = run.short_words
    x = 2.0
    boxes, word_shapes = [], []
    for j in range(len(words) + 1):
        beside = [text_width(word, 17) + 12 for word in words[max(0, j - 1) : j + 1]]
        width = max([56, *beside, *(width_for(scene, labels[i], _SIZE, bool(forward)) for i in members[j])])
        boxes.append(scene.add(panel, Shape(x, 22, width + 8, height, "cell")))
        heading = scene.add(panel, Shape(x, 24, width + 8, 18, "axis", f"set {j}", size=13, pinned=True))
        for row, item in enumerate(members[j]):
            look = "lit" if isinstance(item, Transitive) else "finished" if item.finished else "chip"
            if width > 100:  # a short set that has scrolled out of view would look empty
                scene.change(run.kept[item][0][0], heading, text=f"set {j} · {counted(row + 1, 'item')}")
            chip = Shape(x + 4, _TOP + row * pitch, width, pitch - 2, look, size=_SIZE, left=True)
            follow(run, scene, panel, item, chip, labels[item])
        x += width + 8 + _SPACE
        if j < len(words):
            room = text_width(words[j], 17) + 12
            word_shapes.append(
                scene.add(
                    panel, Shape(x - (room + _SPACE) / 2, 1, room, 20, "word", words[j], size=17, pinned=True)
                )
            )
    _fold(run, scene, panel, members, boxes, pitch)
    scene.areas.update(enumerate(boxes))
    scene.legend.append(("finished", "", "complete item"))

    for number, step in run.numbered():
        marks = scene.frames[number].marks
        if step.action == "set":
            marks[boxes[step.detail[0]]] = "lit"
        elif step.action == "forward":
            predicted = [item for item in members[step.detail.item.at] if wanted_by(item) == step.detail.item]
            marks |= {scene.shapes_of[item][0]: "new" for item in predicted}
        elif step.action == "scan":
            marks[word_shapes[step.item.end - 1]] = "right"
        elif step.action == "mismatch" and (at := step.antecedents[0].end) < len(words):
            marks[word_shapes[at]] = "right"


def _labels(run: Run, scene: Scene, item: Any, forward: Mapping[Wanted, tuple[int, Any]]) -> list[Label]:
    labels, origin = labels_of(run, scene, item), str(item.start)
    if not run.weighted:
        return [labels[0]._replace(note=origin)]
    labels = [label._replace(text=f"{label.text}  ({origin})") for label in labels]
    if not forward:
        return labels
    known_from, above = forward[wanted_by(item)]
    inner = {frame: step.weight for frame, step in run.kept[item]}
    if known_from > labels[-1].frame:  # a predicted item's is worked out when its set is whole
        inner[known_from] = inner[labels[-1].frame]
        labels.append(labels[-1]._replace(frame=known_from))
    return [
        Label(
            frame,
            text,
            f"{scene.style.weight(INSIDE.times(above, inner[frame])) if frame >= known_from else '?'} | {note}",
        )
        for frame, text, note in labels
    ]


def _fold(
    run: Run, scene: Scene, panel: Panel, members: Mapping[int, list[Any]], boxes: list[int], pitch: int
) -> None:
    fold, rows, firsts = Fold(), 2, hopeless(run)
    for items in members.values():
        shown = [item for item in items if firsts.get(item, item) is item]
        heights = {item: _TOP + row * pitch for row, item in enumerate(shown)}
        rows = max(rows, len(shown))
        for item in items:
            fold.changes[scene.shapes_of[item][0]] = {"y": heights[firsts.get(item, item)]}
        if folded := [item for item in items if item in firsts]:
            chip = scene.shapes[scene.shapes_of[folded[0]][0]]
            count_behind(run, scene, fold, folded, Shape(chip.x, heights[folded[0]], chip.width, chip.height))
    if fold.behind:
        fold.height = _TOP + rows * pitch + 5
        fold.changes |= {box: {"height": fold.height - 24} for box in boxes}
        panel.fold = fold
