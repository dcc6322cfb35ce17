"""Practice for a parser with an agenda: which item leaves it, and what that item produces."""

import random
from collections.abc import Iterator
from dataclasses import asdict
from itertools import takewhile

from ...deduction import Inferred, Item, Step, Style
from ...errors import counted, listing
from ...graphs import grouped
from ...scenes.run import Run
from ...scenes.scene import Scene
from .edges import edge_kit
from .questions import ITEM, Entry, Option, Question, number_for

_STOPS_TOO_SOON = "The goal is only on the agenda. The parser stops when it leaves."


def agenda_questions(run: Run, scene: Scene, style: Style) -> Iterator[Question]:
    waiting: dict[Item, Inferred] = {}
    scene.kits = [asdict(kit)] if (kit := edge_kit(run, style)) else []
    for number, step in run.numbered():
        if isinstance(step.detail, Inferred):
            if step.detail.rank:
                waiting[step.item] = step.detail
        elif run.popped.get(step.item) == number:
            if run.steps[number].action == "accept" and not run.options["exhaustive"]:
                question = _which_leaves(run, scene, style, number, waiting)
                question.options.append(Option("None: the parser stops", _STOPS_TOO_SOON))
                question.answer += " It is the goal, so the parser stops."
                yield question
                return
            if len(waiting) > 1:
                yield _which_leaves(run, scene, style, number, waiting)
            del waiting[step.item]
            yield _what_follows(run, scene, style, number)


def _which_leaves(
    run: Run, scene: Scene, style: Style, number: int, waiting: dict[Item, Inferred]
) -> Question:
    leaving, discipline = run.steps[number - 1].item, run.options["agenda"]

    def merit(item: Item) -> str:
        weight = waiting[item].merit
        return style.weight(weight) if run.weighted and weight else ""

    def fault(item: Item) -> str:
        ours, theirs = waiting[item].rank, waiting[leaving].rank
        if discipline == "best-first" and ours and theirs:
            return f"{style.item(item)} has {merit(item)}, and a better item is waiting." * (
                ours[0] != theirs[0]
            )
        came = "earlier" if discipline == "queue" else "later"
        return f"Another item joined the agenda {came} than {style.item(item)}, and goes first." * (
            bool(item != leaving)
        )

    best = "lowest cost" if style.noun == "cost" else "highest weight"
    rule = {"queue": "A queue gives up its oldest item.", "stack": "A stack gives up its newest item."}.get(
        discipline, f"The item with the {best} leaves. In a tie, any of them may."
    )
    kind = discipline if discipline == "best-first" else f"a {discipline}"
    tied = [item for item in waiting if not fault(item)]
    return Question(
        f"The agenda is {kind}; its items are listed as they came. Which leaves next?",
        [
            Option(f"{style.item(item)}{': ' * bool(merit(item))}{merit(item)}", fault(item))
            for item in waiting
        ],
        [
            rule,
            f"It has {merit(leaving)}."
            if merit(leaving)
            else f"It is number {list(waiting).index(leaving) + 1} in the list.",
        ],
        f"{len(tied)} items tie. We go on with {style.item(leaving)}."
        if tied[1:]
        else f"{style.item(leaving)} leaves.",
        number - 1,
        number,
        single=True,
    )


def _what_follows(run: Run, scene: Scene, style: Style, number: int) -> Question:
    moved = run.steps[number - 1].item
    steps = list(takewhile(lambda step: isinstance(step.detail, Inferred), run.steps[number:]))
    products = grouped((step.item, step) for step in steps)

    def option(item: Item, **verdict: str) -> Option:
        label = style.item(item)
        field = number_for(label, products.get(item, ()), style) if run.weighted else None
        way = products[item][0] if item in products else None
        if field and way and way.weight and len(way.weight.factors) <= len(way.antecedents):
            field.otherwise = (
                f"{label} takes its {style.noun} from its sources alone: this step adds no rule's."
            )
        return Option(label, verdict.get("if_chosen", ""), verdict.get("if_missed", ""), field)

    def missed(way: Step) -> str:
        partners = [style.item(other) for other in way.antecedents if other != moved]
        using = f" with {listing(partners)}" if partners else ""
        return f'You missed what "{way.action}" makes of it{using}.'

    def why_not(way: Step) -> str:
        label, sources = style.item(way.item), listing(map(style.item, way.antecedents))
        if absent := [other for other in way.antecedents if run.popped.get(other, number + 1) > number]:
            return f"{label} comes from {sources}, but {style.item(absent[0])} is not in the chart yet."
        return f"{label} comes from {sources or 'an axiom'}; {style.item(moved)} plays no part in it."

    # The most tempting wrong answers use this item, together with one that is still to come.
    others = [
        step
        for step in run.steps
        if isinstance(step.detail, Inferred) and step.item not in products and step.item != moved
    ]
    random.Random(number).shuffle(others)
    others.sort(key=lambda step: (moved not in step.antecedents, not step.antecedents))
    wrong: dict[Item, Step] = {}
    for step in takewhile(lambda _: len(wrong) < 3, others):
        wrong.setdefault(step.item, step)
    options = [option(item, if_missed=missed(ways[0])) for item, ways in products.items()]
    options += [option(item, if_chosen=why_not(way)) for item, way in wrong.items()]
    names = listing(dict.fromkeys(step.action for step in steps))
    verdicts = {style.item(way.item): why_not(way) for way in others if moved in way.antecedents}
    verdicts[style.item(moved)] = "That is the item that has just moved."
    each = f", each with its {style.noun}" * run.weighted
    return Question(
        f"{style.item(moved)} moves to the chart. Give the items that it produces, new or not{each}. There may be none.",
        sorted(options, key=lambda each: each.label)
        or [option(moved, if_chosen="No rule gives an item back.")],
        [
            "Combine it only with items that are in the chart, not with those still on the agenda.",
            f"It produces {counted(len(products), 'item')}, by {names}." if steps else "No rule applies.",
        ],
        " ".join(step.teller(step, style) for step in steps) or "It produces nothing.",
        number,
        number + len(steps),
        marks=[(shape, "left") for shape in scene.shapes_of[moved]],
        entry=Entry(verdicts, f"It does not produce {ITEM}.", moved=style.item(moved))
        if scene.kits
        else None,
    )
