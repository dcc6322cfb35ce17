"""One frame of a scene as a flat drawing."""

import re
from collections.abc import Mapping
from dataclasses import replace

from ..drawing.arrangement import TITLE_HEIGHT, arrange, boxes
from ..drawing.links import link
from ..drawing.shapes import Drawing, Shape, text_width, wrap
from ..errors import Error, choose
from .scene import Frame, Panel, Scene

_MARGIN, _SENTENCE, _LINE = 10, 16, 21
_PAGE = (850, 400)
"""The proportions that the panels together should come close to."""


class Stills:
    """Every frame gets the same size and layout, so that a run of them does not jump.

    With `cropped`, a large panel shows only its first screenful.
    """

    def __init__(self, scene: Scene, view: Mapping[str, str], cropped: bool = False) -> None:
        self.scene, self.view = scene, view
        self.mains = [panel for panel in scene.panels if panel.kind == "main"] or scene.panels[:1]
        sizes = [panel.layouts.get(view["layout"], (panel.width, panel.height))[:2] for panel in scene.panels]
        shared = sizes[: len(self.mains)]
        sizes[: len(self.mains)] = [(max(w for w, _ in shared), max(h for _, h in shared))]
        if cropped:
            sizes = [(min(w, 1200), min(h, 700)) for w, h in sizes]
        block = arrange(sizes, _PAGE, together=sum(panel.kind == "aside" for panel in scene.panels))
        self.width = max(block.width, 640)
        longest = sorted((frame.text for frame in scene.frames), key=len)[-40:]
        self.top = _MARGIN + 30 + _LINE * max(len(self._lines(text)) for text in longest)
        self.boxes = boxes(block, _MARGIN, self.top, self.width, block.height)
        self.bottom = self.top + block.height
        self._shapes: list[Shape] = []
        self._at = len(scene.frames)

    def _lines(self, text: str) -> list[str]:
        return wrap(self.scene.style.resolve(text, self.view), self.width - 2 * _MARGIN, _SENTENCE)

    def _advance(self, number: int) -> None:
        if number < self._at:
            self._shapes, self._at = list(self.scene.shapes), 0
        for frame in self.scene.frames[self._at + 1 : number + 1]:
            for shape, name, value in frame.changes:
                self._shapes[shape] = replace(self._shapes[shape], **{name: value})
        self._at = number

    def draw(self, number: int) -> Drawing:
        self._advance(number)
        scene, last = self.scene, len(self.scene.frames) - 1
        frame, paged = self._frame(number)
        counter = f"step {number:,} of {last:,}"
        room = text_width(counter, 13) + 12
        shapes = [
            Shape(_MARGIN, _MARGIN, self.width - room, 22, "heading", scene.title, size=16, left=True),
            Shape(_MARGIN + self.width - room, _MARGIN, room, 22, "axis", counter, size=13),
        ]
        for row, line in enumerate(self._lines(scene.frames[number].text)):
            y = _MARGIN + 25.0 + row * _LINE
            shapes.append(Shape(_MARGIN, y, self.width, _LINE, text=line, size=_SENTENCE, left=True))
        for panel, (x, y, width, height) in zip(
            [self._front(frame), *scene.panels[len(self.mains) :]], self.boxes, strict=True
        ):
            is_tree = panel.kind == "tree"
            title = scene.style.resolve(
                f"{panel.title} {frame.caption.removeprefix('tree ')}" if is_tree else panel.title, self.view
            )
            shapes.append(Shape(x + 2, y + 2, width - 4, height - 4, "frame"))
            shapes.append(
                Shape(x + 3, y + 4, width - 6, 16, "axis", wrap(title, width - 14, 12)[0], size=12, left=True)
            )
            if is_tree:
                drawing = Drawing() if frame.tree is None else scene.tree(frame.tree)
            else:
                drawing = self.panel(panel, frame, paged)
            shapes += _fitted(
                drawing, x + 6, y + TITLE_HEIGHT, width - 12, height - TITLE_HEIGHT - 5, shrink=is_tree
            )
        x = _MARGIN + 4.0
        for look, mark, meaning in scene.legend:
            shapes.append(
                Shape(x, self.bottom + 5, text_width(meaning, 12) + 14, 18, look, meaning, size=12, mark=mark)
            )
            x += shapes[-1].width + 8
        return Drawing(self.width + 2 * _MARGIN, self.bottom + 32, shapes)

    def alone(self, number: int, name: str | None = None) -> Drawing:
        """One panel, by the first word of its title, with nothing around it. By default, the first."""
        frame, paged = self._frame(number)
        panels = {
            re.split(r"[,:]| (?!sets|states|use)", panel.title)[0]: panel for panel in self.scene.panels
        }
        panels.setdefault("chart", self.scene.panels[0])  # the main view, whatever an algorithm calls it
        panel = panels[choose("panel called", name, panels)] if name else self._front(frame)
        self._advance(number)
        if panel.kind != "tree":
            return self.panel(panel, frame, paged)
        if frame.tree is None:
            raise Error(f"Step {number} has no tree. Choose a later step.")
        return self.scene.tree(frame.tree)

    def _front(self, frame: Frame) -> Panel:
        return next((panel for panel in self.mains if frame.focus in panel.shapes), self.mains[0])

    def _frame(self, number: int) -> tuple[Frame, bool]:
        paged = number == len(self.scene.frames) - 1 and bool(self.scene.pages)
        return self.scene.pages[0] if paged else self.scene.frames[number], paged

    def panel(self, panel: Panel, frame: Frame, paged: bool) -> Drawing:
        width, height, places = panel.layouts.get(self.view["layout"], (panel.width, panel.height, {}))
        placed: dict[int, Shape] = {}
        for number in panel.shapes:
            shape = self._shapes[number]
            place = (0.0, 0.0, 0.0) if shape.group is None else places.get(shape.group)
            if place and not shape.hidden:
                is_spent = paged and shape.item is not None and shape.look not in ("waiting", "axis")
                placed[number] = replace(
                    shape,
                    x=shape.x + place[0],
                    y=shape.y + place[1],
                    height=shape.height or place[2],
                    text=self.scene.style.resolve(shape.text, self.view),
                    note=self.scene.style.resolve(shape.note, self.view),
                    mark=frame.marks.get(number, "dead" if is_spent else shape.mark),
                )
        links = [
            line
            for a, b, mark in frame.links
            if a in placed and b in placed
            for line in link(placed[a], placed[b], mark, placed.values())
        ]
        return Drawing(width, height, [*placed.values(), *links])


def _fitted(drawing: Drawing, x: float, y: float, width: float, height: float, shrink: bool) -> list[Shape]:
    scale = min(1, width / max(1, drawing.width), height / max(1, drawing.height)) if shrink else 1
    x += max(0, width - scale * drawing.width) / 2
    return [
        replace(
            shape,
            x=x + scale * shape.x,
            y=y + scale * shape.y,
            width=scale * shape.width,
            height=scale * shape.height,
            size=scale * shape.size,
            points=tuple(scale * value for value in shape.points),
        )
        for shape in drawing.shapes
        if scale * (shape.x + shape.width) <= width + 6 and scale * (shape.y + shape.height) <= height + 6
    ]
