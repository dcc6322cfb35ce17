"""A Scene: panels of shapes, and for each step what changes, what is lit and what is said.

Whatever a viewer can switch (how weights are written, the chart's layout) is in the scene in every
form, so that the browser only ever chooses.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ..deduction import Style, Weight
from ..deduction.style import POSITION_FORMS, WEIGHT_FORMS
from ..drawing.shapes import TEXT_SIZE, Drawing, Shape, text_width
from .trace import MoveRow, Row, Trace

LAYOUTS = ("pyramid", "triangle", "table")
VIEW_OPTIONS = {"layout": LAYOUTS, "positions": POSITION_FORMS, "weights": WEIGHT_FORMS}
DEFAULT_VIEW = {name: choices[0] for name, choices in VIEW_OPTIONS.items()}
_VARIANT = re.compile("\x01(\\d+)\x02")  # no symbol or word can hold a control character
_POSITION_STYLES = [Style(positions=form) for form in POSITION_FORMS]

Place = tuple[float, float, float]
"""Where a group of shapes stands, and the height of those that have none of their own."""


class EveryStyle(Style):
    """Writes a reference to all the forms of a weight or a position, in place of one of them."""

    def __init__(self, numerals: str = "either") -> None:
        self._weight_styles = [Style(weights=form, numerals=numerals) for form in WEIGHT_FORMS]
        self.variants: list[tuple[str, tuple[str, ...]]] = []
        self._references: dict[tuple[str, tuple[str, ...]], str] = {}
        self._spans: dict[tuple[int, int], str] = {}

    def variant(self, option: str, forms: tuple[str, ...]) -> str:
        if len(set(forms)) == 1:
            return forms[0]
        if (option, forms) not in self._references:
            self._references[option, forms] = f"\x01{len(self.variants)}\x02"
            self.variants.append((option, forms))
        return self._references[option, forms]

    def weight(self, weight: Weight) -> str:
        return self.variant("weights", tuple(style.weight(weight) for style in self._weight_styles))

    def arithmetic(self, weight: Weight) -> str:
        return self.variant("weights", tuple(style.arithmetic(weight) for style in self._weight_styles))

    def division(self) -> str:
        return self.variant("weights", tuple(style.division() for style in self._weight_styles))

    def span(self, start: int, end: int) -> str:
        if (start, end) not in self._spans:
            forms = tuple(style.span(start, end) for style in _POSITION_STYLES)
            self._spans[start, end] = self.variant("positions", forms)
        return self._spans[start, end]

    def resolve(self, text: str, view: Mapping[str, str]) -> str:
        def chosen(found: re.Match[str]) -> str:
            option, forms = self.variants[int(found[1])]
            return forms[VIEW_OPTIONS[option].index(view[option])]

        return _VARIANT.sub(chosen, text)

    def width(self, text: str, size: float = TEXT_SIZE) -> float:
        """Room for the widest form, so that nothing moves when the form is switched."""
        return text_width(
            _VARIANT.sub(lambda m: max(self.variants[int(m[1])][1], key=text_width), text), size
        )


@dataclass
class Fold:
    """A shorter form of a panel, for a screen that is too small for it. Pictures show the panel whole."""

    height: float = 0
    changes: dict[int, dict[str, float]] = field(default_factory=dict)
    behind: dict[int, int] = field(default_factory=dict)
    """For each shape that is folded away, the shape that counts it, whose place it takes while it is lit."""


@dataclass
class Panel:
    title: str
    width: float = 0
    height: float = 0
    shapes: list[int] = field(default_factory=list)
    layouts: dict[str, tuple[float, float, dict[int, Place]]] = field(default_factory=dict)
    """For each layout, the panel's size and each group's place. A group without a place is left out."""
    kind: str = ""
    """An "agenda", a "tree" and an "aside" have their own places on the stage. A "rule" is read from the left.

    Several "main" panels share the main place, and a frame's focus brings one to the front.
    """
    fold: Fold | None = None


@dataclass(slots=True)
class Frame:
    text: str
    closes: int = 0
    changes: list[tuple[int, str, Any]] = field(default_factory=list)
    marks: dict[int, str] = field(default_factory=dict)
    links: list[tuple[int, int, str]] = field(default_factory=list)
    tree: int | None = None
    caption: str = ""
    focus: int | None = None
    """The shape to keep in view, if it is not simply the new one."""
    stale: bool = False
    """Whether the tree is left over from an earlier step."""

    def data(self) -> list[Any]:
        marks = list(self.marks.items())
        about_tree = self.tree, self.caption
        return [self.text, self.closes, self.changes, marks, self.links, *about_tree, self.focus, +self.stale]


@dataclass
class Scene:
    title: str
    frames: list[Frame] = field(default_factory=list)
    grains: tuple[str, ...] = ()
    style: EveryStyle = field(default_factory=EveryStyle)
    panels: list[Panel] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)
    pages: list[Frame] = field(default_factory=list)
    """What the last frame can page through: the sentence's trees."""
    legend: list[tuple[str, str, str]] = field(default_factory=list)
    """Each key's look, mark and meaning."""
    summary: str = ""
    trace: list[Row] = field(default_factory=list)
    moves: list[MoveRow] = field(default_factory=list)
    """A deterministic parser's own form of trace."""
    numbers: dict[Hashable, int] = field(default_factory=dict)
    shapes_of: defaultdict[Hashable, list[int]] = field(default_factory=lambda: defaultdict(list))
    ways: defaultdict[int, list[tuple[int, bool]]] = field(default_factory=lambda: defaultdict(list))
    """For each item, the frames that derive it, and whether that way became its best."""
    trees: list[Callable[[], Drawing]] = field(default_factory=list)
    areas: dict[Hashable, int] = field(default_factory=dict)
    """The shape behind each cell, by its span, or behind each set, by its number."""
    drawn: dict[int, Drawing] = field(default_factory=dict)
    tree_sizes: dict[int, int] = field(default_factory=dict)
    conventions: dict[str, str] = field(default_factory=dict)
    """The choices under View that show this scene, and not another of the same run."""
    kits: list[dict[str, Any]] = field(default_factory=list)
    """In practice, what the student makes answers from."""

    def __str__(self) -> str:
        return f"{self.title}: {self.summary.rstrip('.')} ({len(self.frames) - 1:,} steps)"

    def caption(self, step: int) -> str:
        """For a picture of `step`. Only the last tells how the run ends, which a student may be asked to predict."""
        last = len(self.frames) - 1
        return str(self) if step == last and self.summary else f"{self.title}: step {step:,} of {last:,}"

    def trace_in(self, view: Mapping[str, str]) -> Trace:
        if self.moves:
            return Trace(tuple(self.moves))
        shown = partial(self.style.resolve, view=view)
        return Trace(
            tuple(row._replace(item=shown(row.item), weight=shown(row.weight)) for row in self.trace)
        )

    def panel(self, title: str, **more: Any) -> Panel:
        self.panels.append(Panel(title, **more))
        return self.panels[-1]

    def add(
        self, panel: Panel, shape: Shape, item: Hashable = None, clickable: bool = True, since: int = 0
    ) -> int:
        """Add a shape, shown from the frame `since`, and grow the panel to hold it. It is lit whenever `item` is."""
        number = len(self.shapes)
        if since:
            shape.hidden = True
            self.change(since, number, hidden=False)
        self.shapes.append(shape)
        panel.shapes.append(number)
        if shape.group is None:
            panel.width = max(panel.width, shape.x + shape.width + 2)
            panel.height = max(panel.height, shape.y + shape.height + 2)
        if item is not None:
            self.attach(number, item, clickable)
        return number

    def attach(self, shape: int, item: Hashable, clickable: bool = True) -> None:
        self.shapes_of[item].append(shape)
        if clickable:
            self.shapes[shape].item = self.numbers.setdefault(item, len(self.numbers))

    def change(self, frame: int, shape: int, **values: Any) -> None:
        self.frames[frame].changes += [(shape, name, value) for name, value in values.items()]

    def mark(self, frame: Frame, item: Hashable, mark: str) -> None:
        frame.marks.update(dict.fromkeys(self.shapes_of.get(item, ()), mark))

    def add_tree(self, draw: Callable[[], Drawing], size: int) -> int:
        self.tree_sizes[len(self.trees)] = size
        self.trees.append(draw)
        return len(self.trees) - 1

    def tree(self, number: int) -> Drawing:
        if number not in self.drawn:
            self.drawn[number] = self.trees[number]()
        return self.drawn[number]

    def lay_out_trees(self, nodes: int) -> None:
        """The first ones, up to so many nodes in all."""
        for number, size in self.tree_sizes.items():
            if (nodes := nodes - 4 - size) > 0:
                self.tree(number)
