"""A conversion as a scene: the grammar, with rules struck out and added, pass by pass."""

from contextlib import suppress

from ..bounds import limits
from ..deduction import Weight
from ..drawing.shapes import PADDING, Shape, shorten, text_width
from ..errors import Error, counted
from ..grammar import Rule, Symbol, spell
from ..grammar.transforms.conversion import Conversion
from ..grammar.transforms.normal_form import ORDERS, chomsky_normal_form
from ..graphs import grouped
from .panels.chips import flow
from .panels.pseudocode import add_lines
from .scene import Frame, Scene

_ROOM, _HEIGHT, _PITCH = 470, 21, 24
_MOST_RULES, _SWITCHABLE_RULES = 2_000, 60
Sides = tuple[str, tuple[Symbol, ...]]


def conversion_scenes(conversion: Conversion) -> dict[str, Scene]:
    """Its own scene first, and then that of each other order of passes that is small enough to play."""
    scenes = {conversion._order: conversion_scene(conversion)}
    if conversion._order and len(conversion.original.rules) <= _SWITCHABLE_RULES:
        for order in ORDERS:
            with suppress(Error):
                scenes[order] = scenes.get(order) or conversion_scene(
                    chomsky_normal_form(conversion.original, order)
                )
    for order, scene in scenes.items():
        scene.conventions = {"passes": order} if order else {}
    return scenes


def conversion_scene(conversion: Conversion) -> Scene:
    if max(len(each.after.rules) + len(each.before.rules) for each in conversion.passes) > _MOST_RULES:
        raise limits.exceeded(
            "animated_steps", "This grammar has too many rules to animate.", "Use its .grammar."
        )
    scene = Scene(conversion._title, grains=("change", "pass"))
    original = conversion.original
    panel = scene.panel("grammar")
    lines = add_lines(
        scene, [f"{number}. {each.name}" for number, each in enumerate(conversion.passes, 1)], "passes"
    )

    # What each frame shows: every rule by its left side, the removed ones included for that frame.
    current = {(rule.lhs, rule.rhs): rule for rule in original.rules}
    scene.frames.append(
        Frame(
            f"The grammar starts with {counted(len(current), 'rule')}. {conversion._on_weights}".strip(),
            closes=9,
        )
    )
    states: list[tuple[dict[Sides, Rule], dict[Sides, str]]] = [(dict(current), {})]
    for each, line in zip(conversion.passes, lines, strict=True):
        for change in each.changes:
            marks = {(rule.lhs, rule.rhs): "rejected" for rule in change.removed}
            marks |= {(rule.lhs, rule.rhs): "new" for rule in change.added}
            # Several changes may add to one rule's weight; it is shown as the pass leaves it.
            final = {
                (r.lhs, r.rhs): r
                for lhs in {rule.lhs for rule in change.added}
                for r in each.after.rules_for(lhs)
            }
            current |= {(rule.lhs, rule.rhs): final[rule.lhs, rule.rhs] for rule in change.added}
            states.append((dict(current), marks))
            scene.frames.append(Frame(str(change), marks={line: "lit"}))
            current = {sides: rule for sides, rule in current.items() if marks.get(sides) != "rejected"}
        current = {**current, **{(rule.lhs, rule.rhs): rule for rule in each.after.rules}}
        states.append((dict(current), {}))
        outcome = f"done, with {counted(len(current), 'rule')}" if each.changes else "nothing to do"
        scene.frames.append(
            Frame(f"{each.name[0].upper()}{each.name[1:]}: {outcome}.", closes=1, marks={line: "lit"})
        )

    indent = 12 + max(text_width(shorten(f"{lhs} →", 30)) for rules, _ in states for lhs, _ in rules)
    order = list(dict.fromkeys([conversion.grammar.start, *(lhs for rules, _ in states for lhs, _ in rules)]))
    shapes: dict[Sides | str, int] = {}
    shown: dict[int, dict[str, object]] = {}
    for number, (rules, marks) in enumerate(states):
        now: dict[int, dict[str, object]] = {}
        for key, look, text, x, y, width in _laid_out(scene, rules, order, indent, original.weighted):
            if key not in shapes:
                shapes[key] = scene.add(
                    panel, Shape(x, y, width, _HEIGHT, look, text, left=True, hidden=number > 0)
                )
            now[shapes[key]] = {"hidden": False, "x": x, "y": y, "width": width, "text": text}
            panel.width, panel.height = max(panel.width, x + width + 2), max(panel.height, y + _PITCH)
        for shape in sorted(shown.keys() | now.keys()) if number else ():
            if now.get(shape) != shown.get(shape):
                scene.change(number, shape, **now.get(shape, {"hidden": True}))
        scene.frames[number].marks |= {shapes[sides]: mark for sides, mark in marks.items()}
        shown = now
    scene.legend = [("chip", "new", "added"), ("chip", "rejected", "removed")]
    scene.summary = f"from {counted(len(original.rules), 'rule')} to {len(conversion.grammar.rules):,}"
    return scene


def _laid_out(
    scene: Scene, rules: dict[Sides, Rule], order: list[str], indent: float, weighted: bool
) -> list[tuple[Sides | str, str, str, float, float, float]]:
    by_lhs = grouped((rule.lhs, rule) for rule in rules.values())
    placed: list[tuple[Sides | str, str, str, float, float, float]] = []
    y = 2.0
    for lhs, own in ((lhs, by_lhs[lhs]) for lhs in order if lhs in by_lhs):
        placed.append((lhs, "plain", shorten(f"{lhs} →", 30), 0, y, indent))
        texts = [
            shorten(spell(rule.rhs)) + (f"  [{scene.style.weight(Weight.of(rule))}]" if weighted else "")
            for rule in own
        ]
        widths = [scene.style.width(text) + 2 * PADDING for text in texts]
        places = flow(widths, _ROOM)
        for rule, text, width, (x, row) in zip(own, texts, widths, places, strict=True):
            placed.append(((lhs, rule.rhs), "chip", text, indent + x, y + row * _PITCH, width))
        y += (places[-1][1] + 1) * _PITCH
    return placed
