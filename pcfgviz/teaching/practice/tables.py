"""Practice for a parse table: FIRST and FOLLOW, each state's closure, and each row."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import partial

from ...errors import counted, listing
from ...grammar import Symbol, Terminal, spell
from ...grammar.tables.cells import Action, Cells
from ...grammar.tables.lookahead import END, name_of
from ...grammar.tables.lr import Automaton, Item, Predicted
from ...grammar.tables.table import ParseTable
from ...graphs import grouped
from ...scenes.scene import Scene
from ...scenes.tables import wording
from ...scenes.tables.board import SetsPanel, StatesPanel, card, reveal, set_line, state_card
from ...scenes.tables.making import SETS_NEEDED, Board, show_state
from .questions import ITEM, MOST_OPTIONS, MOST_PARTS, PLACE, Entry, Kit, Option, Question

_WORDS, _ITEMS, _ACTIONS = range(3)
_MOST_CLOSURES = 4
"""Each is much like the last."""


def table_quiz(table: ParseTable, part: str) -> tuple[Scene, list[Question]]:
    board = Board(table)
    scene = board.scene
    scene.title, scene.summary = f"Practice: {scene.title}", ""
    scene.kits = [asdict(kit) for kit in _kits(board.cells)]
    board.frame("", scene.panels[0].shapes[0])
    sets = list(_set_questions(board, board.sets)) if board.sets else []
    closures = list(_closure_questions(board, board.lr, board.states)) if board.lr and board.states else []
    rows = list(_row_questions(board))
    return scene, {"sets": sets, "closure": closures, "rows": rows}.get(part, sets + closures + rows)


def _kits(cells: Cells) -> list[Kit]:
    grammar, words = cells.grammar, [name_of(word) for word in cells.sets.words]
    names = {
        name: f"{name} is a nonterminal, and the set holds words."
        for name in grammar.nonterminals
        if name not in words
    }
    spellings = {spelling: "ε" for spelling in ("eps", "epsilon", "ϵ", "λ") if spelling not in words}
    of_words = Kit(
        [("", [*words, "ε"])],
        {"": f"The grammar has no word {ITEM}. Put commas between words."} | names,
        aliases=spellings,
    )
    rules = grammar.rules[:MOST_PARTS] if not cells.lr else grammar.rules
    dotted = [(str(rule), [str(Item(rule, dot)) for dot in range(len(rule.rhs) + 1)]) for rule in rules]
    of_items = Kit(dotted, {})
    if cells.kind in ("lalr", "lr1"):
        of_items = Kit(dotted, {}, f"{ITEM},  {PLACE}", "look-ahead", [(word, "") for word in words])
    numbered = {
        f"{prefix}{number}": rule for rule, number in cells.numbers.items() for prefix in ("r", "R", "")
    }
    if not cells.lr:
        unknown = f"{ITEM} is none of this row's rules. Type a rule's right side, or its number, such as r1."
        return [
            of_words,
            of_items,
            Kit(
                [("", [*map(str, grammar.rules)])],
                {"": unknown},
                f"{ITEM} under {PLACE}",
                aliases={k: str(v) for k, v in numbered.items()},
            ),
        ]
    actions = [
        *(f"{prefix}{state}" for state in cells.rows for prefix in ("s", "")),
        *(f"r{n}" for n in cells.numbers.values()),
        "acc",
    ]
    unknown = f"{ITEM} is no action of this table. Write s3 to shift, r2 to reduce, acc to accept, and 3 for a goto."
    aliases = {action.upper(): action for action in actions} | {"accept": "acc"}
    return [of_words, of_items, Kit([("", actions)], {"": unknown}, f"{ITEM} under {PLACE}", aliases=aliases)]


def _set_questions(board: Board, panel: SetsPanel) -> Iterator[Question]:
    cells = board.cells
    for kind in SETS_NEEDED[cells.kind]:
        for symbol in cells.grammar._by_lhs:
            additions = [each for each in cells.sets.making[kind] if each.inclusion.target == (kind, symbol)]
            reasons = {word: wording.why(each.inclusion) for each in additions for word in each.words}
            lacks = (
                f"Nothing that {symbol} derives begins with {ITEM}."
                if kind == "FIRST"
                else f"No rule puts {ITEM} after {symbol}, or after a symbol that {symbol} ends."
            )
            options = [
                Option(name_of(word), if_missed=f"You missed a word: {reasons[word]}.")
                if word in reasons
                else Option(name_of(word), lacks.replace(ITEM, name_of(word)))
                for n, word in enumerate(cells.sets.words)
                if word in reasons or n < MOST_OPTIONS
            ]
            if kind == "FIRST" and symbol in cells.sets.nullable:
                options.append(Option("ε", if_missed=f"You missed ε: {symbol} can be empty."))
            else:
                options.append(
                    Option(
                        "ε",
                        f"{symbol} cannot be empty."
                        if kind == "FIRST"
                        else "FOLLOW never holds ε. For the end of the input, write $.",
                    )
                )
            cell, line = panel.cells[kind, symbol], set_line(cells, kind, symbol)[0]
            rules = cells.grammar.rules_for(symbol) if kind == "FIRST" else cells.grammar.rules_with(symbol)
            heading = f"the rules {'of' if kind == 'FIRST' else 'that use'} {symbol}"
            beside = partial(card, [(heading, "heading", ""), *((str(rule), "plain", "") for rule in rules)])
            board.frame("", cell, beside)
            number, _ = board.frame("", cell, beside)
            reveal(
                board.scene,
                number,
                (shape for (*place, _), shape in panel.words.items() if place == [kind, symbol]),
            )
            look = f"Look at how each rule of {symbol} begins. Past a symbol that can be empty, look at the next."
            if kind == "FOLLOW":
                look = (
                    f"Find {symbol} on right sides. Take FIRST of what comes after it; "
                    "if that can be empty, FOLLOW of the left side too."
                )
            extra = (
                "Add ε, or eps, if it can be empty."
                if kind == "FIRST"
                else "Write $ for the end of the input."
            )
            size = sum(bool(option.if_missed) for option in options)
            hints, entry = (
                [look, f"The set has {counted(size, 'member')}."],
                Entry({}, lacks, [(cell, "")], kit=_WORDS, example="a, b"),
            )
            yield Question(
                f"Type {kind}({symbol}) in its cell. {extra}",
                options,
                hints,
                line,
                number - 1,
                number,
                marks=[(cell, "new")],
                entry=entry,
            )


def _closure_questions(board: Board, lr: Automaton, panel: StatesPanel) -> Iterator[Question]:
    cells, firsts = board.cells, []
    if cells.kind in ("lalr", "lr1"):
        firsts = [set_line(cells, "FIRST", name) for name in cells.grammar._by_lhs]
    closures = grouped((step.state, step) for step in lr.making if isinstance(step, Predicted))
    asked = sorted(closures)[:_MOST_CLOSURES]
    for state, items in enumerate(lr.states):
        box, kernel = panel.boxes[state][0], lr.kernel(state)
        before, _ = board.frame("", box, partial(card, firsts) if firsts else None)
        reveal(board.scene, before, [*panel.boxes[state], *(panel.items[state][item] for item in kernel)])
        after, _ = board.frame("", box)
        reveal(board.scene, after, panel.items[state].values())
        if state not in asked:
            continue
        steps = closures[state]
        options = [
            Option(
                f"{Item(rule, 0)}{f',  {word}' * bool(word)}",
                if_missed=f"You missed what {step.by} brings in.",
            )
            for step in steps
            for rule in cells.grammar.rules_for(str(step.by.next))
            for word in cells.sets.spelt(step.new) or [""] * (not firsts)
        ]
        verdicts = {
            str(Item(rule, dot)): _not_in(Item(rule, dot), items)
            for rule in cells.grammar.rules
            for dot in range(len(rule.rhs) + 1)
        }
        tempting = [Item(rule, 0) for rule in cells.grammar.rules if Item(rule, 0) not in items][:4]
        for label, item in ((f"{item}{',  $' * bool(firsts)}", item) for item in tempting):
            options.append(Option(label, verdicts[str(item)].replace(ITEM, label)))
        each = " Add each once for each of its look-aheads." * bool(firsts)
        names = listing(dict.fromkeys(str(step.by.next) for step in steps))
        hints = [
            "Where a dot stands before a nonterminal, all its rules join, with the dot at the front. "
            "Then the same for those.",
            f"The rules of {names} join.",
        ]
        entry = Entry(verdicts, f"{ITEM} is not in this state.", kit=_ITEMS)
        options.sort(key=lambda option: option.label)
        yield Question(
            f"Build the items that the closure adds to state {state}.{each}",
            options,
            hints,
            hints[1],
            before,
            after,
            marks=[(box, "new")],
            entry=entry,
        )
    number, _ = board.frame("", panel.boxes[0][0])
    for state in range(len(lr.states)):
        show_state(board, lr, panel, number, state)
    if cells.lr and board.merged:
        for state in range(len(cells.lr.states)):
            show_state(board, cells.lr, board.merged, number, state)


def _not_in(item: Item, items: dict[Item, frozenset[Terminal]]) -> str:
    if item.dot:
        return f"{ITEM}: a closure adds only items with the dot at the front."
    if item not in items:
        return f"{ITEM} would join only if a dot here stood before {item.rule.lhs}, and none does."
    return f"{PLACE} cannot come after this {item.rule.lhs}, in any item that has its dot before it."


def _row_questions(board: Board) -> Iterator[Question]:
    cells = board.cells
    for row in cells.rows:
        shapes = [(board.grid.shapes[row, symbol], name_of(symbol)) for symbol in cells.columns]
        if cells.lr and isinstance(row, int):
            finished = dict.fromkeys(rule.lhs for rule in cells.lr.complete[row] if cells.kind == "slr")
            beside = partial(
                state_card, cells, cells.lr, row, (), [set_line(cells, "FOLLOW", lhs) for lhs in finished]
            )
            verdicts, aliases = _lr_verdicts(cells, cells.lr, row), {}
            how, example = (
                "A dot before a word gives a shift, and before a nonterminal a goto. A dot at the end gives reductions.",
                "s3, r2, acc, or for a goto 3",
            )
        else:
            rules = cells.grammar.rules_for(str(row))
            used = dict.fromkeys(child for rule in rules for child in rule.children)
            beside = partial(
                card,
                [*(set_line(cells, "FIRST", name) for name in used), set_line(cells, "FOLLOW", str(row))],
            )
            verdicts, aliases = _ll_verdicts(cells, str(row)), _spellings(cells, str(row))
            how, example = (
                f"A rule goes under each word in FIRST of its right side; if that can be empty, under FOLLOW({row}) too.",
                "a rule's right side, or its number",
            )
        before, _ = board.frame("", shapes[0][0], beside)
        after, _ = board.frame("", shapes[0][0], beside)
        options = []
        for symbol in cells.columns:
            if actions := cells.actions(row, symbol):
                board.grid.fill(after, (row, symbol), actions)
                options += [
                    Option(
                        _label(cells, a, symbol),
                        if_missed=f"You missed an entry: {cells.reason(row, symbol, a)}.",
                    )
                    for a in actions
                ]
        right = [option.label for option in options]
        reducing = dict.fromkeys(a for symbol in cells.columns for a in cells.actions(row, symbol) if a.rule)
        for action, word in [
            (a, w) for a in reducing for w in cells.sets.words if a not in cells.actions(row, w)
        ][:4]:
            options.append(
                Option(
                    _label(cells, action, word), verdicts[cells.text(action)].replace(PLACE, name_of(word))
                )
            )
        entry = Entry(
            verdicts, f"{ITEM} does not belong here.", shapes, kit=_ACTIONS, example=example, aliases=aliases
        )
        hints = [how, f"The row has {len(right)} {'entry' if len(right) == 1 else 'entries'}."]
        prompt = (
            f"Fill in the row of {'state ' * bool(cells.lr)}{row}. "
            "Leave a cell empty where it has no entry; at a conflict, put / between the entries."
        )
        options.sort(key=lambda option: option.label)
        yield Question(
            prompt,
            options,
            hints,
            f"The row has {listing(right, most=12) or 'no entry'}.",
            before,
            after,
            marks=[(shapes[0][0], "lit")],
            entry=entry,
        )


def _label(cells: Cells, action: Action, symbol: Symbol) -> str:
    return f"{cells.text(action)} under {name_of(symbol)}"


def _spellings(cells: Cells, row: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for rule in cells.grammar.rules_for(row):
        sides = [spell(rule.rhs), *["eps"] * (not rule.rhs)]
        texts = [f"{lead}{side}" for side in sides for lead in ("", f"{row} -> ", f"{row} → ")]
        found |= {form: str(rule) for text in texts for form in (text.replace(" ", ""), text)}
    return found


def _ll_verdicts(cells: Cells, row: str) -> dict[str, str]:
    verdicts = {
        str(rule): f"{rule} is a rule of {rule.lhs}, and this is the row of {row}."
        for rule in cells.grammar.rules[:MOST_PARTS]
    }
    for rule in cells.grammar.rules_for(row):
        places = [f"FIRST({spell(rule.rhs)})"] * bool(rule.rhs) + [
            f"FOLLOW({row})"
        ] * cells.sets.nullable.issuperset(rule.rhs)
        verdicts[str(rule)] = f"{rule} does not go under {PLACE}, which is not in {' or in '.join(places)}."
    return verdicts


def _lr_verdicts(cells: Cells, lr: Automaton, row: int) -> dict[str, str]:
    """Those whose key begins with PLACE are for any other action in that column."""
    verdicts = {"acc": f"acc stands only under $, in the state that has {Item(lr.top, 1)}."}
    for rule, number in list(cells.numbers.items())[:MOST_PARTS]:
        verdicts[f"r{number}"] = f"r{number} is {rule}, which is not finished in this state."
    for rule in lr.complete[row]:
        where = {"slr": f"in FOLLOW({rule.lhs})", "lr0": "a word"}.get(cells.kind, "a look-ahead of its item")
        verdicts[f"r{cells.numbers[rule]}"] = f"{rule} is not reduced under {PLACE}, which is not {where}."
    for symbol in cells.columns:
        if symbol not in lr.moves[row]:
            text = (
                "The end of the input is never shifted."
                if symbol == END
                else f"No item of this state has its dot before {PLACE}."
            )
        else:
            form = (
                "a shift, such as s3" if isinstance(symbol, Terminal) else "a goto: the state's number alone"
            )
            text = (
                f"Under {PLACE} stands {form}. It leads to the state in which the dot has moved over {PLACE}."
            )
        verdicts[PLACE + name_of(symbol)] = text
    return verdicts
