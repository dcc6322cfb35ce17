"""The panels in which a table is made. All that they hold is hidden at first."""

from collections.abc import Iterable, Sequence

from ...bounds import limits
from ...drawing.shapes import Drawing, Shape, shorten, text_width, wrap
from ...grammar import Terminal
from ...grammar.tables.cells import Cells
from ...grammar.tables.lookahead import name_of
from ...grammar.tables.lr import Automaton, Item
from ..panels.chips import flow
from ..scene import Scene

_SIZE, _LINE, _ROOM = 14, 18, 540
LONGEST_ITEM = 240
_CARD = 250
Line = tuple[str, str, str]
"""A text, with a note after a tab; its look; and its mark."""


def card(lines: Sequence[Line]) -> Drawing:
    """What a step reads from, to stand beside what it writes to."""
    lines = [(part, look, mark) for text, look, mark in lines for part in _wrapped(text)]
    parts = [text.partition("\t") for text, _, _ in lines]
    width = 14 + max(1.05 * text_width(text, _SIZE) + 36 * bool(note) for text, _, note in parts)
    shapes = [
        Shape(2, 2 + n * (_LINE + 2), width, _LINE, look, text, note, _SIZE, left=True, mark=mark)
        for n, ((text, _, note), (_, look, mark)) in enumerate(zip(parts, lines, strict=True))
    ]
    return Drawing(width + 4, 4 + len(lines) * (_LINE + 2), shapes)


def _wrapped(line: str) -> list[str]:
    text, tab, note = line.partition("\t")
    if text_width(text, _SIZE) <= _CARD:
        return [line]
    first, *rest = wrap(shorten(text, LONGEST_ITEM), _CARD, _SIZE)
    return [first + tab + note, *(f"    {part}" for part in rest)]


def reveal(scene: Scene, frame: int, shapes: Iterable[int], mark: str = "") -> None:
    for shape in shapes:
        scene.change(frame, shape, hidden=False)
        if mark:
            scene.frames[frame].marks[shape] = mark


class SetsPanel:
    """A row for each nonterminal, with a cell for each kind of set."""

    def __init__(self, scene: Scene, cells: Cells, kinds: Sequence[str]) -> None:
        panel, sets, names = (
            scene.panel(" and ".join(kinds), kind="main"),
            cells.sets,
            cells.grammar.nonterminals,
        )
        if sum(len(sets.sets[kind, name]) for kind in kinds for name in names) > limits.animated_steps:
            raise limits.exceeded(
                "animated_steps", "These sets are too large to draw.", "Take a smaller grammar."
            )
        self.cells: dict[tuple[str, object], int] = {}
        self.words: dict[tuple[str, object, Terminal | None], int] = {}
        """The word None is ε."""
        left = 14 + max(text_width(shorten(name, 24)) for name in names)
        held: dict[tuple[str, object], list[Terminal | None]] = {
            (kind, name): [] for kind in kinds for name in names
        }
        for addition in (addition for kind in kinds for addition in sets.making[kind]):
            held[addition.inclusion.target] += [word for word in sets.words if word in addition.words]
        for name in sets.nullable:
            held["FIRST", name].insert(0, None)
        longest = max(
            sum(text_width(shorten(name_of(w), 20) if w else "ε") + 11 for w in own) for own in held.values()
        )
        room = max(120, min(longest, (_ROOM - 30 - left) / len(kinds)))
        for column, kind in enumerate(kinds):
            scene.add(
                panel,
                Shape(left + column * (room + 8), 0, room + 6, 20, "heading", kind, size=_SIZE, pinned=True),
            )
        y = 22.0
        for name in names:
            texts = {
                kind: [shorten(name_of(w), 20) if w else "ε" for w in held[kind, name]] for kind in kinds
            }
            widths = {kind: [text_width(text) + 8 for text in texts[kind]] for kind in kinds}
            places = {kind: flow(widths[kind], room) for kind in kinds}
            height = 26 + 21 * max((row for each in places.values() for _, row in each), default=0)
            scene.add(panel, Shape(0, y, left, 26, "plain", shorten(name, 24), left=True))
            for column, kind in enumerate(kinds):
                x = left + column * (room + 8)
                self.cells[kind, name] = scene.add(panel, Shape(x, y, room + 6, height, "cell"))
                for word, text, width, (at, row) in zip(
                    held[kind, name], texts[kind], widths[kind], places[kind], strict=True
                ):
                    shape = Shape(
                        x + 3 + at,
                        y + 3 + 21 * row,
                        width,
                        20,
                        "word" if word else "plain",
                        text,
                        hidden=True,
                    )
                    self.words[kind, name, word] = scene.add(panel, shape)
            y += height + 2


class StatesPanel:
    """A box for each state. An item's note says where moving its dot leads."""

    def __init__(self, scene: Scene, cells: Cells, lr: Automaton, title: str) -> None:
        if sum(map(len, lr.states)) > limits.animated_steps:
            raise limits.exceeded(
                "animated_steps", "These states have too many items to draw.", "Take a smaller grammar."
            )
        panel = scene.panel(title, kind="main")
        self.boxes: list[tuple[int, int]] = []
        """Each with its heading."""
        self.items: list[dict[Item, int]] = []
        texts = [
            [shorten(cells.item_text(*each), LONGEST_ITEM) for each in items.items()] for items in lr.states
        ]
        widths = [max(90, *(text_width(text, _SIZE) + 50 for text in own)) for own in texts]
        places, top, bottom = flow([width + 3 for width in widths], _ROOM), 2.0, 0.0
        for state, (own, width, (x, _)) in enumerate(zip(texts, widths, places, strict=True)):
            top = bottom + 6 if state and not x else top
            height = 26 + _LINE * len(own)
            bottom, kernel = max(bottom, top + height), lr.kernel(state)
            heading = Shape(
                x + 3,
                top + 2,
                width - 4,
                _LINE,
                "heading",
                f"state {state}",
                size=_SIZE,
                left=True,
                hidden=True,
            )
            self.boxes.append(
                (
                    scene.add(panel, Shape(x + 2, top, width, height, "cell", hidden=True)),
                    scene.add(panel, heading),
                )
            )
            self.items.append({})
            for row, (item, text) in enumerate(zip(lr.states[state], own, strict=True)):
                look, y = "plain" if item in kernel else "axis", top + 22 + row * _LINE
                shape = Shape(x + 5, y, width - 6, _LINE - 1, look, text, size=_SIZE, left=True, hidden=True)
                self.items[state][item] = scene.add(panel, shape)


def state_card(
    cells: Cells,
    lr: Automaton,
    state: int,
    lit: Iterable[Item],
    more: Sequence[Line] = (),
    targets: bool = True,
) -> Drawing:
    lit = set(lit)

    def line(item: Item) -> Line:
        target = f"\t→ {lr.moves[state][item.next]}" if targets and item.next is not None else ""
        return cells.item_text(item, lr.states[state][item]) + target, "plain", "left" * (item in lit)

    return card([(f"state {state}", "heading", ""), *map(line, lr.states[state]), *more])


def set_line(cells: Cells, kind: str, symbol: str, mark: str = "") -> Line:
    return f"{kind}({symbol}):  {' '.join(cells.sets.members(kind, symbol))}", "plain", mark
