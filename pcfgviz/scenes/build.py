"""From a run to its scene."""

import math
from collections.abc import Callable, Sequence

from ..algorithms.ll1 import LL1
from ..deduction import KEPT, REJECTED, Step
from ..deduction.style import title_of
from ..progress import with_progress
from .panels import (
    agenda,
    arcs,
    automaton,
    chart,
    grammar,
    hypergraph,
    inference,
    moves,
    partitions,
    pseudocode,
    sets,
    stack,
    table,
    trace,
)
from .panels.tree import add_trees
from .run import LATER_PASSES, Run
from .scene import EveryStyle, Frame, Scene
from .trace import rows_of

PANELS: dict[str, Callable[[Run, Scene], None]] = {
    "chart": chart.chart,
    "agenda": agenda.agenda,
    "queue": agenda.queue,
    "sets": sets.sets,
    "arcs": arcs.arcs,
    "inference": inference.inference,
    "hypergraph": hypergraph.hypergraph,
    "partitions": partitions.partitions,
    "trace": trace.trace,
    "stack": stack.stack,
    "table": table.table,
    "moves": moves.moves,
    "automaton": automaton.states,
}
_LONGEST_PLAIN = 8
"""Decimal places before the first digit."""
_MEANINGS = {
    "new": "new item",
    "left": "left source",
    "right": "right source",
    "rejected": "rejected",
    "best": "in the tree",
}


def build(run: Run, panels: Sequence[str], explained: bool = True) -> Scene:
    """Unless `explained`, there are no trees and no pseudocode."""
    scene = Scene(title_of(run.name, run.words), style=EveryStyle(_numerals(run)))
    scene.grains = run.algorithm.grains(**run.options)
    scene.frames = [
        Frame(_introduction(run), closes=9),
        *(Frame(step.teller(step, scene.style), step.closes) for step in with_progress(run.steps, "steps")),
        Frame("", closes=9),
    ]
    for name in panels:
        PANELS[name](run, scene)
    traced: list[Step] = []
    for number, step in run.numbered():
        traced += [step] * (step.action == "trace")
        own = dict(scene.frames[number].marks)
        _mark(scene, number, step, traced)
        scene.frames[number].marks |= own  # a panel knows best which of an item's shapes a step means
    if explained:
        add_trees(run, scene)
        if run.algorithm is LL1:
            moves.grow_downwards(run, scene)
        scene.trace = rows_of(run, scene.style)
    grammar.grammar(run, scene, numbered="table" in panels)
    if explained:
        pseudocode.pseudocode(run, scene)
    used = {mark for frame in scene.frames + scene.pages for mark in frame.marks.values()}
    used |= {mark for frame in scene.frames for _, _, mark in frame.links}
    meanings = _MEANINGS | (
        {"left": "left source, or parent", "right": "right source, or sibling"} if run.later_passes else {}
    )
    meanings |= {"new": "this move"} if scene.moves else {}
    scene.legend[:0] = [("chip", mark, meaning) for mark, meaning in meanings.items() if mark in used]
    scene.legend += [("waiting", "", "on the agenda")] * run.has_agenda
    return scene


def _numerals(run: Run) -> str:
    """One way of writing for all of a run's weights, so that they can be compared by eye."""
    logs = [step.weight.log for step in run.steps if step.weight and math.isfinite(step.weight.log)]
    return "exponent" if max(map(abs, logs), default=0) > _LONGEST_PLAIN * math.log(10) else "plain"


def _introduction(run: Run) -> str:
    sentences = [run.algorithm.idea]
    if run.options.get("semiring") and run.semiring:
        sentences.append(run.semiring.idea)
    if run.algorithm.working_grammar(run.grammar) is not run.grammar:
        sentences.append(
            "Rules of more than two symbols were binarised first; the final trees use your own rules."
        )
    if run.grammar.weighted and not run.weighted:
        sentences.append("The weights play no part until the trees are ranked.")
    # A cycle is no slip, and the ending reports its infinitely many trees.
    warnings = [found.message for found in run.grammar.diagnose() if found.warning and found.kind != "cycle"]
    if warnings:
        more = f" Display the grammar to see all {len(warnings)} warnings." if warnings[1:] else ""
        sentences.append(f"Warning: {warnings[0]}{more}")
    return " ".join(sentences)


def _mark(scene: Scene, number: int, step: Step, traced: list[Step]) -> None:
    frame = scene.frames[number]
    if step.action == "trace":
        for item in (*(earlier.item for earlier in traced), *step.antecedents):
            scene.mark(frame, item, "best")
        scene.mark(frame, step.item, "best")
        return
    failed = step.outcome == REJECTED
    if step.action in ("forward", "prefix"):  # its sources are alike
        for antecedent in step.antecedents:
            scene.mark(frame, antecedent, "left")
        return
    for place, antecedent in enumerate(step.antecedents):
        scene.mark(
            frame, antecedent, "rejected" if failed and step.item is None else "right" if place else "left"
        )
    if step.item is not None:
        kept = step.outcome in KEPT
        scene.mark(
            frame,
            step.item,
            "new"
            if kept or step.action in LATER_PASSES
            else "rejected"
            if failed
            else "best"
            if step.action == "accept"
            else "lit",
        )
        if step.edges and step.outcome and step.item in scene.numbers:
            scene.ways[scene.numbers[step.item]].append((number, kept))
