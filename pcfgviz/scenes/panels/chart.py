"""The chart as a grid of cells: a pyramid, an upper triangle, or a table by position and length."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import accumulate

from ...bounds import limits
from ...deduction import Item, Span
from ...deduction.cells import Look
from ...deduction.style import span_of
from ...drawing.shapes import TEXT_SIZE, Shape, text_width
from ...grammar import Terminal
from ..run import LATER_PASSES, Run
from ..scene import LAYOUTS, Panel, Place, Scene
from .chips import CHIP_HEIGHT, GAP, Label, flow, follow, labels_of, width_for

Cell = tuple[int, int]
_INSET, _SPACE, _WORD, _AXIS, _MARGIN = 4, 3, 23, 15, 24


def chart(run: Run, scene: Scene) -> None:
    n = len(run.words)
    if n * (n + 1) // 2 > limits.animated_steps:
        problem = f"A chart for {n:,} words has too many cells to draw."
        raise limits.exceeded("animated_steps", problem, 'Try a shorter sentence, or algorithm="earley".')
    contents: defaultdict[Cell | None, list[Item]] = defaultdict(list)
    for item in run.kept:
        span = span_of(item)
        contents[span if span and 0 <= span[0] <= span[1] <= n else None].append(item)
    loose = contents.pop(None, [])
    shortest = 0 if any(cell and cell[0] == cell[1] for cell in contents) else 1
    cells = [(i, i + size) for size in range(shortest, n + 1) for i in range(n - size + 1)]
    words = run.short_words
    labels = {item: labels_of(run, scene, item) for item in run.kept}
    forms = [
        _Chips(run, scene, labels, lines)
        for lines in ([3] if run.later_passes else [1, 2][: 1 + run.weighted])
    ]
    _, room, chips = max((form.best_fit(contents, cells, words) for form in forms), key=lambda fit: fit[0])

    panel = scene.panel("chart" + ", with posteriors beside the symbols" * bool(run.later_passes))
    grid = _Grid(scene, panel, n, shortest, room + 2 * _INSET)
    filled_at = {step.detail.cells[0]: frame for frame, step in reversed(run.numbered(Look))}
    boxes = {}
    for cell in cells:
        group = grid.group(cell)
        look = "unfilled" if filled_at else "cell"
        boxes[cell] = scene.add(panel, Shape(width=grid.width, look=look, group=group))
        if cell in filled_at:
            scene.change(
                min([filled_at[cell], *(run.kept[i][0][0] for i in contents[cell])]), boxes[cell], look="cell"
            )
        grid.heights[cell] = chips.add(panel, contents[cell], room, group)
    for i, word in enumerate(words):
        shape = Shape(
            0, 0, grid.width, _WORD - 2, "word", word, size=17, pinned=True, group=grid.group(("word", i))
        )
        # Where words are items too they have chips; else this is what a step lights for a word.
        item = Span(Terminal(run.words[i]), i, i + 1)
        scene.add(panel, shape, None if item in run.kept else item, clickable=False)
    loose_height = 0.0
    if loose:
        group = grid.group("loose")
        room = max(grid.width * n, 300, *(chips.widths[item] for item in loose))
        label = "can be empty:" if all(hasattr(item, "symbol") for item in loose) else "items:"
        scene.add(panel, Shape(0, 0, 90, 16, "axis", label, size=12, left=True, group=group))
        loose_height = 14 + chips.add(panel, loose, room, group, top=14)
        grid.least_width = 2 * _INSET + min(room, sum(chips.widths[item] + GAP for item in loose))
    grid.arrange(cells, loose_height)
    scene.areas.update(boxes.items())
    _light(run, scene, boxes)


class _Chips:
    """The chart's chips in one form: with the weight beside the symbol, or on further `lines` under it."""

    def __init__(self, run: Run, scene: Scene, labels: Mapping[Item, list[Label]], lines: int) -> None:
        self.run, self.scene, self.labels = run, scene, labels
        self.height = (CHIP_HEIGHT, 31, 45)[lines - 1]
        self.widths = {item: width_for(scene, labels[item], TEXT_SIZE, lines > 1) for item in labels}

    def best_fit(
        self, contents: Mapping[Cell | None, list[Item]], cells: list[Cell], words: list[str]
    ) -> tuple[tuple[float, float], float, "_Chips"]:
        """How well the chart can fit, and the inner width of a cell that gives it.

        Fitting across comes first, since the words stay in view while a chart scrolls up and down.
        """
        rows = [[self.widths[item] for item in contents[cell]] for cell in cells]
        least = max([34, *(w for row in rows for w in row), *(text_width(word, 17) for word in words)])

        def scale(room: float) -> tuple[float, float]:
            lines: defaultdict[int, int] = defaultdict(int)
            for (i, j), row in zip(cells, rows, strict=True):
                lines[j - i] = max(lines[j - i], flow(row, room)[-1][1] + 1 if row else 1)
            height = sum(count * (self.height + GAP) + 2 * _INSET for count in lines.values()) + _WORD + _AXIS
            across = 520 / (max(1, len(words)) * (room + 2 * _INSET + _SPACE))
            return min(across, 0.87), min(across, 330 / height, 1.15)

        sums = sorted(
            {total - GAP for row in rows for total in accumulate(w + GAP for w in row) if total - GAP > least}
        )
        room = max([least, *sums[:: 1 + len(sums) // 12]], key=scale)
        return scale(room), room, self

    def add(self, panel: Panel, items: list[Item], room: float, group: int, top: float = 0) -> float:
        """Returns the height that they need."""
        places = flow([self.widths[item] for item in items], room)
        row_ends = {row: x + self.widths[item] for item, (x, row) in zip(items, places, strict=True)}
        in_a_column = len(row_ends) == len(items) and not top
        widest = max(row_ends.values(), default=0)
        for item, (x, row) in zip(items, places, strict=True):
            x += _INSET + (0 if top else (room - widest) / 2)
            width = widest if in_a_column else self.widths[item]
            y = top + _INSET + row * (self.height + GAP)
            shape = Shape(x, y, width, self.height, "chip", group=group)
            follow(self.run, self.scene, panel, item, shape, self.labels[item])
        return max(CHIP_HEIGHT, len(row_ends) * (self.height + GAP) - GAP) + 2 * _INSET


def _light(run: Run, scene: Scene, boxes: dict[Cell, int]) -> None:
    for number, step in run.numbered():
        frame = scene.frames[number]
        if isinstance(step.detail, Look):
            target, *sources = (boxes[cell] for cell in step.detail.cells)
            frame.marks[target] = "lit"
            for source, side in zip(sources, ("left", "right"), strict=False):
                frame.marks[source] = side
                frame.links.append((source, target, "rejected"))
        elif step.item in run.kept:
            target = scene.shapes_of[step.item][0]
            if step.action == "prune":
                scene.change(number, target, look="dropped")
            if (step.outcome or step.action in LATER_PASSES) and (cell := span_of(step.item)) in boxes:
                frame.marks[boxes[cell]] = "lit"
            for place, antecedent in enumerate(step.antecedents):
                side = "best" if step.action == "trace" else "right" if place else "left"
                frame.links += [(source, target, side) for source in scene.shapes_of.get(antecedent, ())[:1]]


class _Grid:
    """Gives cells, words and axis labels their places in each layout."""

    def __init__(self, scene: Scene, panel: Panel, n: int, shortest: int, width: float) -> None:
        self.scene, self.panel, self.n, self.shortest, self.width = scene, panel, n, shortest, width
        self.heights: dict[Cell, float] = {}
        self.least_width = 0.0
        self._groups: dict[object, int] = {}

    def group(self, key: object) -> int:
        return self._groups.setdefault(key, len(self._groups))

    def label(self, key: tuple[str, int], fencepost: object, word_number: object = None) -> int:
        if key not in self._groups:
            forms = str(fencepost), *[str(fencepost if word_number is None else word_number)] * 2
            text = self.scene.style.variant("positions", forms)
            shape = Shape(-12, 0, 24, _AXIS, "axis", text, size=12, group=self.group(key))
            shape.pinned = key[0] in ("number", "post")
            self.scene.add(self.panel, shape)
        return self.group(key)

    def arrange(self, cells: list[Cell], loose_height: float) -> None:
        for layout in LAYOUTS:
            width, height, places = self._place(layout, cells)
            if loose_height:
                places[self.group("loose")] = (0, height + 2, 0)
            self.panel.layouts[layout] = (max(width, self.least_width), height + loose_height + 4, places)
        self.panel.width, self.panel.height, _ = self.panel.layouts[LAYOUTS[0]]

    def _place(self, layout: str, cells: list[Cell]) -> tuple[float, float, dict[int, Place]]:
        n, pitch, extra = self.n, self.width + _SPACE, 1 - self.shortest
        pyramid, triangle = layout == "pyramid", layout == "triangle"
        rows = {cell: cell[0] if triangle else (cell[1] - cell[0]) * (-1 if pyramid else 1) for cell in cells}
        heights: defaultdict[int, float] = defaultdict(float)
        for cell, row in rows.items():
            heights[row] = max(heights[row], self.heights[cell])
        order = sorted(heights)
        edges = list(
            accumulate((heights[row] + _SPACE for row in order), initial=2 if pyramid else _WORD + _AXIS)
        )
        top = dict(zip(order, edges, strict=False))
        margin = 10 if pyramid else _MARGIN

        def x_of(i: float, j: float) -> float:
            column = (i + j - 1 + extra) / 2 if pyramid else j - 1 + extra if triangle else i
            return margin + column * pitch

        places = {self.group(cell): (x_of(*cell), top[row], heights[row]) for cell, row in rows.items()}
        words_y, axis_y = (edges[-1], edges[-1] + _WORD - 2) if pyramid else (_AXIS, 0)
        for i in range(n):
            places[self.group(("word", i))] = (x_of(i, i + 1), words_y, 0)
            places[self.label(("number", i), "", i + 1)] = (x_of(i, i + 1) + self.width / 2, axis_y, 0)
        for post in range(n + 1):
            x = x_of(post, post + 1) - _SPACE / 2
            places[self.label(("post", post), post, "")] = (x, axis_y, 0)
        for row in [] if pyramid else order:
            label = self.label(("start", row), row, row + 1) if triangle else self.label(("length", row), row)
            places[label] = (_MARGIN / 2, top[row] + (heights[row] - _AXIS) / 2, 0)
        return margin + (n + extra) * pitch + 10, edges[-1] + (_WORD + _AXIS) * pyramid, places
