"""Boxes and paths: all that any view is made of, on screen and on paper."""

import unicodedata
from dataclasses import dataclass, field, fields
from functools import lru_cache
from typing import Any

TEXT_SIZE = 15
NOTE_SCALE = 0.86
PADDING = 5
_WIDTHS = {
    character: width
    for width, characters in (
        (0.24, "'ijl|"),
        (0.29, " !,./:;I[\\]ft"),
        (0.35, '"()-`r{}•'),
        (0.40, "*₀₁₂₃₄₅₆₇₈₉"),
        (0.50, "^Jcksvxyzε"),
        (0.61, "+<=>FTZ~×−÷"),
        (0.68, "&ABEKPSVXY"),
        (0.73, "CDHNRUw"),
        (0.78, "GOQ"),
        (0.84, "Mm"),
        (1.0, "%@W→…∞⊕⊗"),
    )
    for character in characters
}


@lru_cache(maxsize=1 << 16)
def _ems(text: str) -> float:
    wide = unicodedata.east_asian_width
    return sum(_WIDTHS.get(c) or (1.0 if wide(c) in "WF" else 0.72 if c.isupper() else 0.57) for c in text)


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    """From Helvetica's proportions, so that a layout is the same whatever fonts a machine has."""
    return _ems(text) * size * 1.03


def wrap(text: str, width: float, size: float) -> list[str]:
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", size) > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines


def shorten(text: str, most: int = 60) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-(most // 2 - 1) :]}"


@dataclass(slots=True)
class Shape:
    """A box with text, or a path if it has `points`. Its `look` is a key of theme.LOOKS."""

    x: float = 0
    y: float = 0
    width: float = 0
    height: float = 0
    look: str = "plain"
    text: str = ""
    note: str = ""
    """Smaller text, such as a weight: to the right of the text, or on lines below it in a taller box."""
    size: float = TEXT_SIZE
    left: bool = False
    points: tuple[float, ...] = ()
    """x and y in turn, from the shape's own corner: a line's two ends, or a chain of cubic curves."""
    hidden: bool = False
    pinned: bool = False
    """A word or a heading, which stays in view while its panel scrolls up and down."""
    sticky: bool = False
    """A row's heading, which stays in view while its panel scrolls sideways."""
    group: int | None = None
    item: int | None = None
    """The scene's item that a click selects."""
    mark: str = ""

    def data(self) -> dict[str, Any]:
        values = ((name, getattr(self, name), default) for name, default in _DEFAULTS)
        return {name: round(v, 1) if type(v) is float else v for name, v, default in values if v != default}


_DEFAULTS = [(each.name, each.default) for each in fields(Shape)]


def path(points: list[tuple[float, float]], look: str = "edge", **more: Any) -> Shape:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    x, y = min(xs), min(ys)
    flat = tuple(round(value, 1) for px, py in points for value in (px - x, py - y))
    return Shape(x, y, max(xs) - x, max(ys) - y, look, points=flat, **more)


@dataclass
class Drawing:
    width: float = 0
    height: float = 0
    shapes: list[Shape] = field(default_factory=list)

    def data(self) -> dict[str, Any]:
        return {
            "width": round(self.width),
            "height": round(self.height),
            "shapes": [s.data() for s in self.shapes],
        }
