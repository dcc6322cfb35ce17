"""Edges: complete ones above the words, active ones below, each a bracket as wide as its span under a label.

The labels have no boxes, since a box that is wider than its edge would be taken for the span.
"""

from itertools import accumulate

from ...deduction import Item
from ...drawing.shapes import Shape, path, text_width
from ...graphs import grouped
from ..run import Run
from ..scene import Fold, Scene
from .chips import chip_width, core, weights_of
from .folding import COUNTER_WIDTH, count_behind, hopeless

_SIZE, _HEIGHT, _PITCH, _WORDS, _TICK, _ROOM = 13.5, 17, 26, 26, 5, 530


def arcs(run: Run, scene: Scene) -> None:
    panel = scene.panel("edges: complete above, active below")
    labels = {
        item: [f"{weight}: {core(item, scene)}" for weight in weights_of(run, scene, item)]
        or [core(item, scene)]
        for item in run.kept
    }
    widths = {item: max(chip_width(scene, text, [], _SIZE) for text in labels[item]) for item in labels}
    words = run.short_words
    widest = max([60, *widths.values()])
    least = [text_width(word, 17) + 30 for word in words]
    spare = max(0, _ROOM - 28 - sum(least)) / max(1, len(words))
    pitches = [max(own, min(own + spare, widest + 12)) for own in least]
    posts = list(accumulate(pitches, initial=14.0))
    full = max(posts[-1] + 14, widest + 4)

    def label_x(item: Item, width: float) -> float:
        middle = sum(posts[end] for end in _ends(item)) / 2
        return max(2, min(middle - width / 2, full - 2 - width))

    def stack(rooms: dict[Item, float]) -> dict[Item, int]:
        """Each edge takes the first row with room for it, so that the chart grows outwards from the words."""
        levels: dict[Item, int] = {}
        rows: list[list[tuple[float, float]]] = [[]]
        first_free: dict[tuple[float, float], int] = {}
        for item, width in rooms.items():
            start, end = _ends(item)
            left = min(posts[start] + 3, label_x(item, width))
            right = max(posts[end] - 3, label_x(item, width) + width)
            level = first_free.get((left, right), 0)
            while any(left < b + 3 and a < right + 3 for a, b in rows[level]):
                level += 1
            rows[level].append((left, right))
            rows += [[]] * bool(rows[-1])
            levels[item] = first_free[left, right] = level
        return levels

    above, below = (
        stack({i: widths[i] for i in widths if _is_complete(i) == side}) for side in (True, False)
    )
    line = 4 + (1 + max(above.values(), default=0)) * _PITCH + _WORDS / 2

    def label_y(level: int, way: int = 1) -> float:
        return line + way * (_WORDS / 2 + (level + 0.5) * _PITCH) - _PITCH / 2 + 1

    bottom = label_y(1 + max(below.values(), default=0))
    bands = [
        scene.add(panel, Shape(posts[i], 2, pitches[i], bottom, "band")) for i in range(0, len(words), 2)
    ]
    for levels, way in ((above, -1), (below, +1)):
        for item, level in levels.items():
            y, since = label_y(level, way), run.kept[item][0][0]
            name = Shape(label_x(item, widths[item]), y, widths[item], _HEIGHT, "axis", size=_SIZE)
            name.text = labels[item][0]
            label = scene.add(panel, name, item, since=since)
            for (frame, _), text in list(zip(run.kept[item], labels[item], strict=False))[1:]:
                scene.change(frame, label, text=text)
            start, end = (posts[post] for post in _ends(item))
            bracket = scene.add(
                panel, _bracket(start, end, y + _HEIGHT + 4), item, clickable=False, since=since
            )
            if settled := run.popped.get(item) if run.has_agenda else since:
                scene.change(settled, label, look="plain")
                scene.change(settled, bracket, look="span")
    for post, x in enumerate(posts):
        scene.add(panel, Shape(x - 11, line - 9, 22, 18, "lit", str(post), size=13, pinned=True))
    for x, pitch, word in zip(posts, pitches, words, strict=False):
        scene.add(panel, Shape(x + 12, line - 11, pitch - 24, 22, "word", word, size=17, pinned=True))

    if firsts := hopeless(run):
        shared = grouped((first, item) for item, first in firsts.items())
        rooms = {
            first: max(COUNTER_WIDTH, *map(widths.__getitem__, items)) for first, items in shared.items()
        }
        levels = stack({i: rooms.get(i, widths[i]) for i in below if firsts.get(i, i) is i})
        fold = panel.fold = Fold(label_y(1 + max(levels.values())) + 4)
        fold.changes = {band: {"height": fold.height - 4} for band in bands}
        for item, level in below.items():
            rise = (level - levels[firsts.get(item, item)]) * _PITCH
            fold.changes |= {shape: {"y": scene.shapes[shape].y - rise} for shape in scene.shapes_of[item]}
        for first, items in shared.items():
            counter = Shape(label_x(first, COUNTER_WIDTH), label_y(levels[first]), COUNTER_WIDTH, _HEIGHT)
            count_behind(run, scene, fold, items, counter)


def _bracket(start: float, end: float, y: float) -> Shape:
    """An edge over no words is a wedge that points at its post."""
    top = y - _TICK
    corners = [(start + 3, top), (start + 3, y), (end - 3, y), (end - 3, top)]
    if start == end:
        corners = [(start - 5, top + 1), (start, y + 1), (start + 5, top + 1)]
    return path([corners[0], *(corner for corner in corners[1:] for _ in range(3))], "open")


def _is_complete(item: Item) -> bool:
    return bool(getattr(item, "finished", True))


def _ends(item: Item) -> tuple[int, int]:
    return getattr(item, "start", 0), getattr(item, "end", 0)
