"""The inside-outside algorithm (Baker, 1979; Lari and Young, 1990).

The inside pass is CKY with sums. The outside pass then goes down the same chart, and weighs all that can stand
around each item. Their product is the weight of the trees that hold the item.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..deduction import WHOLE_RUN, Pseudocode, Recorder, Span, Step
from ..deduction.cells import Empty
from ..deduction.ledger import Ledger
from ..deduction.semiring import INSIDE
from ..deduction.summed_cells import SummedCells
from ..deduction.weight import UNIT, ZERO, Weight
from ..deduction.wording.outside import tell
from ..grammar import Grammar, Words
from ..grammar.grammar import has_cycle
from . import cky


def inside_outside(grammar: Grammar, words: Words) -> Iterator[Step]:
    chart = SummedCells(Recorder(grammar, words, pseudocode(grammar), tell, INSIDE))
    yield from cky.fill(chart)
    if goal := chart.goal:
        outside = Ledger(INSIDE)
        yield from outside_pass(goal, chart, outside)
        yield from posteriors(goal, chart, outside)


def outside_pass(goal: Span | Empty, chart: SummedCells, outside: Ledger) -> Iterator[Step]:
    """outside(B) is the sum, over each A → B C or A → C B that uses it, of outside(A) × the rule × inside(C)"""
    uses, step = chart.uses_in_trees(goal), chart.record.step
    for cell in chart.from_the_top():
        steps = []
        for item in cell:
            if item == goal:
                steps.append(outside.add(step("outside", item, at="root"), UNIT))
            elif not uses[item]:
                steps.append(step("outside", item, weight=ZERO, at="item"))
            for parent, rule, siblings in uses[item]:
                beside = (chart.weight_of(sibling) for sibling in siblings if isinstance(sibling.symbol, str))
                used = step("outside", item, (parent, *siblings), rule)
                steps.append(outside.add(used, parent, Weight.of(rule), *beside))
        for equation in outside.settle():  # a unary cycle
            steps.append(step("outside", equation.item, weight=equation.value, detail=equation))
        # An outcome would say that the item's inside weight has changed.
        yield from (each._replace(outcome=None, closes=int(each is steps[-1])) for each in steps)


def posteriors(goal: Span | Empty, chart: SummedCells, outside: Ledger) -> Iterator[Step]:
    """inside(B) × outside(B) / inside(the goal)"""
    total, step, on_a_cycle = chart.weight_of(goal), chart.record.step, has_cycle(chart.grammar)
    if math.isinf(total.log):
        yield step("no posteriors", weight=total, closes=WHOLE_RUN, at="posterior")
        return
    for item in (item for cell in chart.from_the_top() for item in cell):
        around = outside.values.get(item, ZERO)
        share = INSIDE.times(chart.weight_of(item), around).over(total)
        detail = chart.weight_of(item), around, total, on_a_cycle or isinstance(item, Empty)
        yield step("posterior", item, weight=share, closes=1, detail=detail)


def pseudocode(grammar: Grammar) -> Pseudocode:
    return cky.pseudocode(grammar, "length", semiring="inside") | {
        "root": f"out({grammar.start}) = 1",
        "item": "for each B, from the top down:",
        "use": " for each A → B C or A → C B:",
        "outside": "  out(B) ⊕= out(A) ⊗ p ⊗ in(C)",
        "posterior": f"for each B: in(B) out(B) / in({grammar.start})",
    }


INSIDE_OUTSIDE = replace(
    cky.CKY,
    title="Inside-outside",
    run=inside_outside,
    pseudocode=pseudocode,
    grains=lambda: ("rule", "cell"),
    idea="First CKY sums the trees inside each item. Then, from the top down, each gets the sum of what can stand "
    "outside it. ⊕ adds, and ⊗ multiplies.",
    options={},
    extras={},
    conventions=(),
    variations=lambda grammar: {},
    semiring=INSIDE.name,
)
