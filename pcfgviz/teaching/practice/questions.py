"""A question with every verdict worked out beforehand, so that a page needs no Python to mark it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...deduction import Dotted, Step, Style, Weight
from ...deduction.items import TwoDots
from ...deduction.semiring import BOOLEAN, COUNT, INSIDE
from ...deduction.style import COST_BASES
from ...deduction.weight import ZERO
from ...deduction.wording.sums import joined
from ...grammar import Rule
from ...scenes.run import Run
from ...sums import log_sum

MOST_OPTIONS, MOST_PARTS = 24, 200
ITEM, PLACE, WORDS, MOVED = "\x03", "\x04", "\x05", "\x06"
"""Gaps in a verdict, for what the student gave, its place, the words there, and the question's own item."""


@dataclass
class Number:
    """`candidates` are the right value, then wrong ones with their diagnoses.

    Each has the error that is always forgiven (from calculating with the chart's rounded weights), and the
    most that the student's own rounding may add.
    """

    name: str
    candidates: list[tuple[float, float, float, str]]
    otherwise: str
    unreadable: str


@dataclass
class Option:
    """A wrong option has `if_chosen`. A right one, where several must be ticked, has `if_missed`."""

    label: str
    if_chosen: str = ""
    if_missed: str = ""
    number: Number | None = None
    leads: tuple[int, int | None, str] | None = None
    """Where right options lead different ways: to which frame, to which question if any, and what is said."""


@dataclass
class Kit:
    """What answers are made from, for all of a run's questions.

    An answer that is no option gets the first verdict that has its label, or else its core (its label without a
    place), or else PLACE and its place.
    """

    cores: list[tuple[str, list[str]]]
    """Under each rule, its dotted forms; or under a heading, symbols."""
    verdicts: dict[str, str]
    label: str = ITEM
    """How a core and a place are written together."""
    place_name: str = ""
    places: list[tuple[str, str]] = field(default_factory=list)
    """Each with the words that it covers."""
    aliases: dict[str, str] = field(default_factory=dict)
    """Other ways to type a core."""


@dataclass
class Entry:
    """Asks for an answer that is typed into `cells`, or else built. Its `verdicts` and `aliases` come before the kit's."""

    verdicts: dict[str, str]
    otherwise: str
    cells: list[tuple[int, str]] = field(default_factory=list)
    """Each a shape, and the place that it stands for."""
    places: int | None = None
    """How many of the kit's places are on offer, if not all."""
    moved: str = ""
    kit: int = 0
    example: str = ""
    aliases: dict[str, str] = field(default_factory=dict)


@dataclass
class Question:
    prompt: str
    options: list[Option]
    hints: list[str]
    answer: str
    before: int
    after: int
    """The scene's frames, while the question is open and once it is settled."""
    single: bool = False
    wide: bool = False
    marks: list[tuple[int, str]] = field(default_factory=list)
    hide: list[int] = field(default_factory=list)
    entry: Entry | None = None
    """With one, the options are only a hint."""


def rules_to_offer(run: Run) -> list[Rule]:
    """All that the run uses, and not too many others."""
    used = (item.rule for item in run.kept if isinstance(item, Dotted | TwoDots))
    return list(dict.fromkeys([*run.grammar.rules[:MOST_PARTS], *used]))


def asked_for(run: Run, style: Style) -> str:
    """What a student gives beside each item; nothing if the items have no numbers."""
    if not run.weighted or run.semiring is BOOLEAN:
        return ""
    return (
        "number of trees"
        if run.semiring is COUNT
        else f"{'inside' if run.semiring is INSIDE else 'best'} {style.noun}"
    )


def number(
    name: str, values: Iterable[tuple[float, str]], otherwise: str, label: str, style: Style
) -> Number:
    """`values` are logs with their diagnoses, the right one first."""
    is_count = name == "count"
    base = None if is_count else COST_BASES.get(style.weights)
    candidates: list[tuple[float, float, float, str]] = []
    for log, diagnosis in values:
        if math.isfinite(value := -log / math.log(base) if base else float(Weight(log))):
            margins = (
                (1e-9 * value, 0.0) if is_count else (0.002, 0.06) if base else (0.002 * value, 0.15 * value)
            )
            if all(not math.isclose(value, other[0], rel_tol=1e-9) for other in candidates):
                candidates.append((value, *margins, diagnosis))
    form = "as a whole number" if is_count else "as a decimal or a fraction"
    return Number(name, candidates, otherwise, f"Give {label} its {name}, {form}.")


def number_for(label: str, ways: Sequence[Step], style: Style) -> Number:
    """Asks for the best weight among `ways`. With no ways the option is wrong, and its field only hides that."""
    name, combine = style.noun, "Add" if style.weights in COST_BASES else "Multiply"
    values = []
    weighed = sorted(((step.weight, step) for step in ways if step.weight), key=lambda pair: -pair[0].log)
    if weighed:
        (best, best_step), *worse = weighed
        values = [(best.log, "")]
        for weight, step in worse:
            how = (
                f"by {step.rule}, with {style.arithmetic(weight)}"
                if step.rule
                else f"with {style.arithmetic(weight)}"
            )
            values.append((weight.log, f"That is {label} {how}, but another way is better."))
        total = log_sum([weight.log for weight, _ in weighed])
        values.append((total, f"You summed the ways to {label}. Keep only the best."))
        if best_step.rule:
            values.append(
                (
                    best.log - best_step.rule.log_weight,
                    f"For {label} you left out the {name} of the rule itself.",
                )
            )
    otherwise = (
        f"The {name} of {label} is not right. {combine} the {name} of its rule and those of its parts."
    )
    return number(name, values, otherwise, label, style)


def sum_for(label: str, ways: Sequence[Step], style: Style, name: str, parts: str) -> Number | None:
    """Asks for the sum over `ways`, each of which multiplies `parts`. Nothing is asked of a sum that is infinite."""
    values, terms = [], [(step.term, step) for step in ways if step.term]
    if ways and (total := ways[-1].weight):
        if total.log == math.inf or (total.log == -math.inf and style.weights in COST_BASES):
            return None
        values = [(total.log, "")]
        if any(step.term is None for step in ways):
            once = log_sum([term.log for term, _ in terms])
            values.append((once, f"{label} lies on a cycle, and every further turn round it adds more."))
        if terms[1:]:
            best = max(term.log for term, _ in terms)
            values.append((best, f"That is only the best way to {label}. Add up all {len(terms)}."))
            values += [(term.log, f"That is just one way to {label}. Add the others.") for term, _ in terms]
            values.append(
                (sum(term.log for term, _ in terms), f"You multiplied the ways to {label}. Add them.")
            )
        if name != "count" and all(step.rule and step.rule.weight for _, step in terms):
            bare = log_sum([term.log - step.rule.log_weight for term, step in terms if step.rule])
            values += [(bare, f"For {label} you left out the weight of the rule itself.")] * bool(terms)
    otherwise = f"The {name} of {label} is not right. For each way, multiply {parts}; then add up the ways."
    return number(name, values, otherwise, label, style)


def value_for(run: Run, label: str, ways: Sequence[Step], style: Style) -> Number | None:
    """Asks for what the run's semiring makes of `ways`."""
    if run.semiring is COUNT:
        return sum_for(label, ways, style, "count", "the counts of its parts")
    if run.semiring is INSIDE:
        return sum_for(label, ways, style, style.noun, "the weights of its rule and its parts")
    return number_for(label, ways, style) if asked_for(run, style) else None


def sum_text(ways: Sequence[Step], style: Style) -> str:
    """'0.7 ⊗ 1 ⊗ 0.01296 ⊕ 0.3 ⊗ 0.126 ⊗ 0.18 = 0.015876'"""
    terms = [" ⊗ ".join(map(style.weight, step.term.factors)) for step in ways if step.term]
    left, total = joined(terms + ["…"] * (len(terms) < len(ways))), style.weight(ways[-1].weight or ZERO)
    return total if left == total else f"{left} = {total}"
