"""Shapes reduced to outlines and labels in painting order, which is all that a file format has to draw."""

from collections.abc import Iterator
from typing import NamedTuple

from .shapes import NOTE_SCALE, PADDING, Drawing, Shape, text_width
from .theme import COLOURS, look_of

CORNER = 4


class Outline(NamedTuple):
    """A rounded box; or, with `points`, a line (two points) or a chain of cubic curves."""

    box: tuple[float, float, float, float]
    points: list[tuple[float, float]]
    fill: str | None
    stroke: str | None
    thickness: float
    dashes: tuple[float, ...]


class Label(NamedTuple):
    """`y` is the baseline, and `anchor` is "start", "middle" or "end"."""

    x: float
    y: float
    text: str
    size: float
    anchor: str
    colour: str
    italic: bool
    bold: bool


def strokes(drawing: Drawing) -> Iterator[Outline | Label]:
    for shape in sorted(drawing.shapes, key=lambda shape: not look_of(shape.look, shape.mark).behind):
        look = look_of(shape.look, shape.mark)
        fill, stroke, ink = (
            COLOURS[name][0] if name else None for name in (look.fill, look.stroke, look.ink)
        )
        points = [
            (shape.x + x, shape.y + y) for x, y in zip(shape.points[::2], shape.points[1::2], strict=True)
        ]
        box = shape.x, shape.y, shape.width, shape.height
        if fill or stroke:
            yield Outline(box, points, None if points else fill, stroke, look.thickness, look.dashes)
        for x, level, text, size, anchor in _texts(shape):
            middle = shape.y + shape.height * level
            yield Label(x, middle + 0.35 * shape.size, text, size, anchor, ink or "", look.italic, look.bold)
            if look.struck:
                width = text_width(text, size)
                x -= width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
                yield Outline(box, [(x, middle + 1), (x + width, middle + 1)], None, ink, 0.8, ())


def _texts(shape: Shape) -> Iterator[tuple[float, float, str, float, str]]:
    centre, small = shape.x + shape.width / 2, shape.size * NOTE_SCALE
    if shape.note and shape.height > 2 * shape.size:
        lines = [shape.text, *shape.note.split("\n")]
        for row, line in enumerate(lines):
            if line:
                yield centre, (row + 0.67) / (len(lines) + 0.32), line, small if row else shape.size, "middle"
        return
    if shape.text and (shape.left or shape.note):
        yield shape.x + PADDING, 0.5, shape.text, shape.size, "start"
    elif shape.text:
        yield centre, 0.5, shape.text, shape.size, "middle"
    if shape.note:
        yield shape.x + shape.width - PADDING, 0.5, shape.note, small, "end"
