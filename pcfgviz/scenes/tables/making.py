"""From a table's record of its making to frames."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from ...bounds import limits
from ...drawing.shapes import Drawing, shorten
from ...errors import counted
from ...grammar import Rule, Terminal, analysis
from ...grammar.tables.cells import TITLES, Action
from ...grammar.tables.lookahead import END
from ...grammar.tables.lr import Automaton, Item, Moved, Predicted, automaton
from ...grammar.tables.table import ParseTable
from ..panels.grammar import add_rules
from ..panels.table import Place, TablePanel
from ..scene import Frame, Scene
from . import wording
from .board import LONGEST_ITEM, SetsPanel, StatesPanel, card, reveal, set_line, state_card

SETS_NEEDED = {
    "ll1": ("FIRST", "FOLLOW"),
    "slr": ("FIRST", "FOLLOW"),
    "lalr": ("FIRST",),
    "lr1": ("FIRST",),
    "lr0": (),
}
_GROUP, _STAGE = 1, 2


class Board:
    """A scene with a table's panels, and no frame yet."""

    def __init__(self, table: ParseTable) -> None:
        self.table, self.cells = table, (cells := table._cells)
        self.scene = scene = Scene(f"{TITLES[table.kind]} table", summary=table._summary())
        self.sets = SetsPanel(scene, cells, kinds) if (kinds := SETS_NEEDED[table.kind]) else None
        self.lr = automaton(table.grammar, "lr1") if table.kind == "lalr" else cells.lr
        """The automaton that closure and goto build."""
        self.states = self.lr and StatesPanel(
            scene, cells, self.lr, "LR(1) states" if table.kind == "lalr" else "states"
        )
        self.merged = (
            StatesPanel(scene, cells, cells.lr, "merged states") if cells.lr and cells.lr.groups else None
        )
        self.grid = TablePanel(
            scene, scene.panel("table", kind="main"), cells, cells.rows, cells.columns, roomy=True
        )
        scene.panel("in use", width=230, height=200, kind="tree")
        self.rules = add_rules(
            scene, table.grammar.unweighted(), used=set(table.grammar.rules), numbered=True
        )

    def frame(
        self, text: str, focus: int, beside: Callable[[], Drawing] | None = None, rule: Rule | None = None
    ) -> tuple[int, Frame]:
        scene, frame = self.scene, Frame(text, focus=focus)
        if len(scene.frames) > limits.animated_steps:
            raise limits.exceeded(
                "animated_steps", "This table takes too many steps to animate.", "Display it instead."
            )
        scene.frames.append(frame)
        if beside:
            frame.tree = scene.add_tree(beside, 1)
        if rule and (rule.lhs, rule.rhs) in self.rules:
            frame.marks[self.rules[rule.lhs, rule.rhs]] = "lit"
        return len(scene.frames) - 1, frame

    def close(self, grain: int) -> None:
        self.scene.frames[-1].closes = max(grain, self.scene.frames[-1].closes)


def table_scene(table: ParseTable) -> Scene:
    board = Board(table)
    scene = board.scene
    board.frame(wording.IDEAS[table.kind], scene.panels[0].shapes[0])
    board.close(_STAGE)
    if board.sets:
        _find_sets(board, board.sets)
    if board.lr and board.states:
        _find_states(board, board.lr, board.states)
    if board.cells.lr and board.states and board.merged:
        _merge(board, board.cells.lr, board.states, board.merged)
    _fill(board)
    torn = table._torn
    verdict = (
        f"{counted(len(torn), 'cell')} with a conflict, so the grammar is not"
        if torn
        else "no conflict, so the grammar is"
    )
    board.frame(
        f"The table has {verdict} {TITLES[table.kind]}.",
        board.grid.shapes[torn[0] if torn else (board.cells.rows[0], END)],
    )
    board.close(_STAGE)
    scene.grains = ("step", "round, state or row", "stage")
    scene.legend[:0] = [("chip", "new", "new"), ("chip", "left", "its reason")]
    return scene


def _find_sets(board: Board, panel: SetsPanel) -> None:
    grammar, scene, sets = board.table.grammar, board.scene, board.cells.sets
    found: set[str] = set()
    rule: Rule | None
    for rule in analysis.usable(grammar.rules, grammar._by_child, words=()):
        if rule.lhs not in found:
            found.add(rule.lhs)
            shape, lines = panel.words["FIRST", rule.lhs, None], [(str(rule), "heading", "")]
            number, frame = board.frame(wording.vanishes(rule), shape, partial(card, lines), rule)
            frame.marks |= {panel.words["FIRST", child, None]: "left" for child in rule.children}
            reveal(scene, number, [shape], "new")
    for kind in SETS_NEEDED[board.table.kind]:
        turn = 0
        for addition in sets.making[kind]:
            target, source, rule, _ = addition.inclusion
            board.close(_GROUP * (addition.round > turn))
            turn, words = addition.round, [word for word in sets.words if word in addition.words]
            gives = (
                str(source[1] if source[1] != END else "$")
                if isinstance(source[1], Terminal)
                else "{}({})".format(*source)
            )
            lines = [
                (str(rule or "the start"), "heading", ""),
                ("{}({}) includes".format(*target), "plain", ""),
                (gives, "plain", "left"),
            ]
            number, frame = board.frame(
                wording.added(board.cells, addition), panel.cells[target], partial(card, lines), rule
            )
            frame.marks |= {
                panel.words[*source, word]: "left" for word in words if (*source, word) in panel.words
            }
            reveal(scene, number, [panel.words[*target, word] for word in words], "new")
        board.close(_GROUP)
        board.frame(
            f"Round {turn + 1} adds nothing, so {kind} is complete.", panel.cells[kind, grammar.start]
        )
        board.close(_STAGE)


def _find_states(board: Board, lr: Automaton, panel: StatesPanel) -> None:
    scene, cells = board.scene, board.cells
    lookaheads: defaultdict[tuple[int, object], frozenset[Terminal]] = defaultdict(frozenset)
    (first,) = lr.kernel(0)
    opening = f"State 0 begins with {first}, from a new start rule" + ", and with the look-ahead $" * bool(
        lr.states[0][first]
    )
    number, _ = board.frame(f"{opening}. The dot marks how much of a rule has been found.", panel.boxes[0][0])
    reveal(scene, number, panel.boxes[0])
    reveal(scene, number, [panel.items[0][first]], "new")
    for step in lr.making:
        if isinstance(step, Predicted):
            own, symbol = panel.items[step.state], str(step.by.next)
            items = [Item(rule, 0) for rule in cells.grammar.rules_for(symbol)]
            rest = dict.fromkeys(
                s for s in step.by.rule.rhs[step.by.dot + 1 :] if isinstance(s, str) and step.new
            )
            lines = [
                (f"the rules of {symbol}", "heading", ""),
                *((str(item.rule), "plain", "") for item in items),
            ]
            lines += [set_line(cells, "FIRST", each) for each in rest]
            number, frame = board.frame(wording.predicted(cells, step), own[items[0]], partial(card, lines))
            reveal(scene, number, [own[item] for item in items], "new")
            frame.marks[own[step.by]] = "left"
            lookaheads[step.state, symbol] |= step.new
            for item in items if step.new else ():
                scene.change(
                    number,
                    own[item],
                    text=shorten(cells.item_text(item, lookaheads[step.state, symbol]), LONGEST_ITEM),
                )
        else:
            _move(board, lr, panel, step)
    board.frame(
        f"Every goto leads to a state that is there. That makes {counted(len(lr.states), 'state')}.",
        panel.boxes[-1][0],
    )
    board.close(_STAGE)


def _move(board: Board, lr: Automaton, panel: StatesPanel, step: Moved) -> None:
    board.close(_GROUP)
    sources, box = (
        [item for item in lr.states[step.state] if item.next == step.symbol],
        panel.boxes[step.target],
    )
    beside = partial(state_card, board.cells, lr, step.state, sources, targets=False)
    number, frame = board.frame(wording.moved(step), box[0], beside)
    reveal(board.scene, number, box * step.is_new)
    kernel = [panel.items[step.target][item] for item in lr.kernel(step.target)]
    reveal(board.scene, number, kernel, "new" if step.is_new else "lit")
    for item in sources:
        frame.marks[panel.items[step.state][item]] = "left"
        board.scene.change(number, panel.items[step.state][item], note=f"→ {step.target}")


def show_state(board: Board, lr: Automaton, panel: StatesPanel, frame: int, state: int) -> None:
    reveal(board.scene, frame, [*panel.boxes[state], *panel.items[state].values()])
    for item, shape in panel.items[state].items():
        if item.next is not None:
            board.scene.change(frame, shape, note=f"→ {lr.moves[state][item.next]}")


def _merge(board: Board, lr: Automaton, before: StatesPanel, after: StatesPanel) -> None:
    canonical = automaton(board.table.grammar, "lr1")
    for state, group in enumerate(lr.groups):
        lines = []
        for old in group:
            lines.append((f"LR(1) state {old}", "heading", ""))
            lines += [
                (board.cells.item_text(i, canonical.states[old][i]), "plain", "left")
                for i in canonical.kernel(old)
            ]
        number, frame = board.frame(wording.merged(state, group), after.boxes[state][0], partial(card, lines))
        show_state(board, lr, after, number, state)
        frame.marks |= {after.boxes[state][0]: "new"} | {before.boxes[old][0]: "left" for old in group}
        board.close(_GROUP)
    board.close(_STAGE)


def reasons_beside(board: Board, place: Place, actions: list[Action]) -> Drawing:
    """The items or the sets from which `actions` come."""
    cells, (row, symbol) = board.cells, place
    rules = [action.rule for action in actions if action.rule]
    if cells.lr and isinstance(row, int):
        follows = [
            set_line(cells, "FOLLOW", lhs, "left")
            for lhs in dict.fromkeys(r.lhs for r in rules)
            if cells.kind == "slr"
        ]
        return state_card(
            cells, cells.lr, row, (i for a in actions for i in cells.sources(row, symbol, a)), follows
        )
    lines = []
    for rule in rules:
        words = cells.sets.spelt(first := cells.sets.first(rule.rhs)) + [
            "ε"
        ] * cells.sets.nullable.issuperset(rule.rhs)
        lines += [
            (str(rule), "heading", ""),
            (f"FIRST of its right side:  {' '.join(words)}", "plain", "left" * (symbol in first)),
        ]
        lines += [set_line(cells, "FOLLOW", rule.lhs, "left")] * (symbol not in first)
    return card(lines)


def _fill(board: Board) -> None:
    cells, last_row = board.cells, None
    for row, symbol, actions in cells.filled():
        board.close(_GROUP * (row != last_row))
        last_row, shape = row, board.grid.shapes[row, symbol]
        for count, action in enumerate(actions, 1):
            beside = partial(reasons_beside, board, (row, symbol), [action])
            number, frame = board.frame(
                wording.entered(cells, row, symbol, action), shape, beside, action.rule
            )
            board.grid.fill(number, (row, symbol), actions[:count])
            frame.marks[shape] = "new"
        if actions[1:] and isinstance(symbol, Terminal):
            beside = partial(reasons_beside, board, (row, symbol), actions)
            board.frame(f"A conflict. {board.table._conflict(row, symbol)}", shape, beside)
