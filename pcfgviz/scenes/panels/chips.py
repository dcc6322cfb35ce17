"""Chips: the small boxes that stand for items."""

from typing import NamedTuple

from ...deduction import Item
from ...deduction.weight import ZERO
from ...drawing.shapes import NOTE_SCALE, PADDING, TEXT_SIZE, Shape, shorten
from ..run import Run
from ..scene import Panel, Scene

CHIP_HEIGHT = 21
GAP = 3


class Label(NamedTuple):
    frame: int
    text: str
    note: str


def core(item: Item, scene: Scene) -> str:
    """An item's text, where its place in the panel already tells its positions."""
    text = getattr(item, "core", None) or getattr(item, "symbol", None)
    return scene.style.item(item) if text is None else shorten(str(text))


def chip_width(scene: Scene, text: str, notes: list[str], size: float = TEXT_SIZE) -> float:
    note = max((scene.style.width(note, size * NOTE_SCALE) + PADDING for note in notes if note), default=0)
    return max(CHIP_HEIGHT, scene.style.width(text, size) + note + 2 * PADDING)


def weights_of(run: Run, scene: Scene, item: Item) -> list[str]:
    return [scene.style.weight(step.weight) for _, step in run.kept[item] if run.weighted and step.weight]


def labels_of(run: Run, scene: Scene, item: Item) -> list[Label]:
    """An item's symbol with each weight that it has in turn; after an outside pass, with all three."""
    name, weights = core(item, scene), weights_of(run, scene, item) or [""]
    labels = [Label(frame, name, weight) for (frame, _), weight in zip(run.kept[item], weights, strict=False)]
    if not run.later_passes:
        return labels
    labels, inside = [label._replace(note=f"in {label.note}\n") for label in labels], f"in {weights[-1]}"
    for frame, step in run.later_passes[item]:
        value = scene.style.weight(step.weight or ZERO)
        if step.action == "outside":
            labels.append(Label(frame, name, f"{inside}\nout {value}"))
        else:
            labels.append(Label(frame, f"{name}: {value}", labels[-1].note))
    return labels


def width_for(scene: Scene, labels: list[Label], size: float, stacked: bool) -> float:
    """Room for each label, with its note beside its text, or `stacked` under it."""
    if not stacked:
        return max(chip_width(scene, label.text, [label.note], size) for label in labels)
    lines = [line for label in labels for line in label.note.split("\n")]
    return max(
        chip_width(scene, "", lines, size) - PADDING,
        *(chip_width(scene, each.text, [], size) for each in labels),
    )


def follow(run: Run, scene: Scene, panel: Panel, item: Item, shape: Shape, labels: list[Label]) -> int:
    """Add a chip that appears with `item`, takes each label in turn, and looks unsettled while on the agenda."""
    settled, (since, shape.text, shape.note) = shape.look, labels[0]
    if run.has_agenda:
        shape.look = "waiting"
    number = scene.add(panel, shape, item, since=since)
    for frame, text, note in labels[1:]:
        scene.change(frame, number, text=text, note=note)
    if item in run.popped:
        scene.change(run.popped[item], number, look=settled)
    return number


def flow(widths: list[float], room: float) -> list[tuple[float, int]]:
    """The x and the row of each box, wrapped like words."""
    places, x, row = [], 0.0, 0
    for width in widths:
        if x and x + width > room + 0.01:
            x, row = 0, row + 1
        places.append((x, row))
        x += width + GAP
    return places
