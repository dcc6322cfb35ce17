"""Practice for Earley's parser: build the next set."""

import random
from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice

from ...deduction import Dotted, Step, Style, quote
from ...errors import counted, listing
from ...grammar import Terminal
from ...graphs import grouped
from ...scenes.run import Run
from ...scenes.scene import Scene
from .questions import ITEM, PLACE, Entry, Kit, Option, Question, asked_for, rules_to_offer, value_for

_ANY = -1
"""As an origin, whichever the student chose."""


def set_questions(run: Run, scene: Scene, style: Style) -> Iterator[Question]:
    made = {item: steps[0][1] for item, steps in run.kept.items() if isinstance(item, Dotted)}
    ways = grouped((step.item, step) for step in run.steps if step.outcome and step.item)
    numbers = asked_for(run, style).replace("inside", "inner")
    each = numbers and f", each with its {numbers}"
    before = 0
    forms = {
        rule: [Dotted(rule, dot, _ANY, 0) for dot in range(len(rule.rhs) + 1)] for rule in rules_to_offer(run)
    }
    cores = [(str(rule), [item.core for item in items]) for rule, items in forms.items()]
    for (
        frame
    ) in scene.frames:  # the headings count items, and would count those that the scanner has put ahead
        frame.changes = [change for change in frame.changes if not scene.shapes[change[0]].pinned]
    origins = [(str(j), "") for j in range(len(run.words) + 1)]
    scene.kits = [asdict(Kit(cores, {}, f"{ITEM} ({PLACE})", "origin", origins))]
    for number, step in run.numbered():
        if step.action != "set":
            continue
        j = step.detail[0]
        members = [item for item in made if item.end == j]
        wrong = list(dict.fromkeys(item for item in _near_misses(run, list(made), j) if item not in made))
        wrong = random.Random(j).sample(wrong, min(len(wrong), max(3, len(members) // 2)))
        options = [Option(_label(item), if_missed=_missed(made[item])) for item in members]
        options += [Option(_label(item), if_chosen=_why_not(run, set(made), item)) for item in wrong]
        for option, item in zip(options, members + wrong, strict=True):
            # An item has had its rule's weight since it was predicted, so no way can leave that out.
            option.number = value_for(
                run, option.label, [way._replace(rule=None) for way in ways[item]], style
            )
        kinds = [made[item].action for item in members]
        amounts = [
            f"{kinds.count(kind)} by {kind}"
            for kind in ("start", "scan", "complete", "predict")
            if kind in kinds
        ]
        first = f"Scan the items of set {j - 1} that need {quote(run.words, j - 1, j)}."
        first = first if j else f"Start with the rules of {run.grammar.start}."
        yield Question(
            f"Build the items of set {j}{each}. An item's origin, in brackets, is the set where it began.",
            sorted(options, key=lambda option: option.label),
            [
                f"{first} Then complete and predict until nothing is new.",
                f"The set has {counted(len(members), 'item')}: {listing(amounts)}.",
            ],
            f"Set {j} holds {listing(map(_label, members), most=12)}.",
            before,
            number,
            marks=[(scene.areas[j], "new")],
            hide=[shape for item in members for shape in scene.shapes_of[item]],  # the scanner has run ahead
            entry=_entry(run, set(made), [item for items in forms.values() for item in items], j),
        )
        before = number


def _label(item: Dotted) -> str:
    return f"{item.core} ({PLACE if item.start == _ANY else item.start})"


def _entry(run: Run, items: set[Dotted], forms: list[Dotted], j: int) -> Entry:
    """A dotted rule is wrong for one reason with nearly every origin. The exceptions have their own verdicts."""
    near = {form._replace(start=j, end=j) for form in forms if not form.dot}
    near |= {item.advanced(j) for item in items if item.end <= j and item.next is not None}
    verdicts = {form.core: _why_not(run, items, form._replace(end=j)) for form in forms}
    verdicts |= dict(sorted((_label(item), _why_not(run, items, item)) for item in near - items))
    return Entry(verdicts, f"{ITEM} is not in set {j}.", places=j + 1)


def _near_misses(run: Run, items: list[Dotted], j: int) -> Iterator[Dotted]:
    yield from (Dotted(rule, 0, j, j) for rule in islice(run.grammar.rules, 60))
    for item in items:
        if item.end == j - 1 and item.next is not None:
            yield item.advanced(j)
        if item.end == j and item.next is not None:
            yield item.advanced(j)
        if item.end == j and j:
            yield item._replace(start=item.start - 1 if item.start else 1)


def _missed(way: Step) -> str:
    if way.action == "start":
        return f"You missed a rule of the start symbol {way.item.rule.lhs}."
    source = way.antecedents[0]
    if way.action == "scan":
        return f"You missed a scan: {_label(source)} in set {source.end} needs this word."
    if way.action == "predict":
        return f"You missed a prediction: an item of this set needs {source.next}."
    child = way.antecedents[1]
    return f"You missed a completion: {source.next} is found from set {child.start}, and an item there waits for it."


def _why_not(run: Run, items: set[Dotted], item: Dotted) -> str:
    rule, dot, start, j = item
    if not dot and start != j:
        return f"{_label(item)} has found nothing yet, so it can only have begun in this set, {j}."
    if not dot:
        return (
            f"{_label(item)} would be predicted only if an item of set {j} needed {rule.lhs}, and none does."
        )
    passed, earlier = rule.rhs[dot - 1], Dotted(rule, dot - 1, start, j - 1)
    if isinstance(passed, Terminal) and run.words[max(0, j - 1) : j] != (passed.word,):
        there = f"word {j} is {quote(run.words, j - 1, j)}" if j else "no word has been read"
        return f'{_label(item)} has just passed "{passed}", but {there}.'
    if isinstance(passed, Terminal):
        return f"{_label(item)} would be scanned from {_label(earlier)}, which is not in set {j - 1}."
    sets = [k for k in range(j + 1) if earlier._replace(end=k) in items]
    if not sets:
        return f"{_label(item)} would come from {_label(earlier)}, which is in no set so far."
    return f"{_label(item)} needs a complete {passed} from set {listing(sets, 'or')} to set {j}, and there is none."
