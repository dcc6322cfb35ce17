"""The grammar, with the rule of each step lit."""

from ...deduction import Weight
from ...drawing.shapes import PADDING, Shape, shorten, text_width
from ...grammar import Grammar, Rule
from ...graphs import grouped
from ..run import Run
from ..scene import Scene

_SIZE, _LINE, _ROOM = 13, 17, 245
_MOST_RULES = 60


def grammar(run: Run, scene: Scene, numbered: bool) -> None:
    working = run.algorithm.working_grammar(run.grammar)
    title = "grammar" if working is run.grammar else "grammar, binarised"
    shapes = add_rules(scene, working, {step.rule for step in run.steps if step.rule}, numbered, title)
    for number, step in run.numbered():
        if step.rule and (shape := shapes.get((step.rule.lhs, step.rule.rhs))) is not None:
            scene.frames[number].marks[shape] = "lit"


def add_rules(
    scene: Scene, grammar: Grammar, used: set[Rule], numbered: bool = False, title: str = "grammar"
) -> dict[object, int]:
    """Each rule's shape, by its two sides. Of a large grammar, only the rules `used` are shown."""
    rules, sides = list(grammar.rules), {(rule.lhs, rule.rhs) for rule in used}
    if len(rules) > max(_MOST_RULES, len(sides)):
        rules, title = [rule for rule in rules if (rule.lhs, rule.rhs) in sides], f"{title}: the rules used"
    panel = scene.panel(title, width=120, height=_LINE, kind="aside")
    by_lhs = grouped((rule.lhs, rule) for rule in rules)
    shapes: dict[object, int] = {}
    numbers = {rule: f"  (r{number})" for number, rule in enumerate(grammar.rules if numbered else (), 1)}
    y = 1.0
    for lhs, alternatives in by_lhs.items():
        head = f"{shorten(lhs, 30)} →"
        x = indent = text_width(head, _SIZE) + PADDING + 1
        for rule in alternatives:
            text = spell_with_head(rule) + numbers.get(rule, "")
            text += f"  [{scene.style.weight(Weight.of(rule))}]" if grammar.weighted else ""
            width = scene.style.width(text, _SIZE) + 2 * PADDING
            if x > indent and x + width > _ROOM:
                x, y = indent, y + _LINE
            if x == indent:  # on every line, since the one above may have scrolled away
                scene.add(panel, Shape(0, y, indent, _LINE, "plain", head, size=_SIZE, left=True))
            else:
                scene.add(panel, Shape(x, y, 6, _LINE, "axis", "|", size=_SIZE))
                x += 6
            shapes[rule.lhs, rule.rhs] = scene.add(
                panel, Shape(x, y, width, _LINE, "plain", text, size=_SIZE, left=True)
            )
            x += width
        y += _LINE
    return shapes


def spell_with_head(rule: Rule) -> str:
    return shorten(
        " ".join("^" * (place == rule.head) + str(symbol) for place, symbol in enumerate(rule.rhs)) or "ε"
    )
