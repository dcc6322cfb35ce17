"""Practice for a derivation: choose each rule. Where the sentence has several trees, the questions branch."""

from dataclasses import dataclass, field

from ...deduction import quote
from ...deduction.style import quote_sentence, title_of
from ...errors import counted
from ...grammar import Grammar, Rule, Symbol, Terminal, Tree, Words, analysis, spell
from ...grammar.derivation import next_place, rewritten
from ...scenes.derivation import Growth, add_form, add_tree_panel, told, trees_of
from ...scenes.panels.grammar import add_rules
from ...scenes.scene import Frame, Scene
from ...scenes.trees import IN_A_PANEL, draw_tree
from .edges import Ends
from .questions import MOST_OPTIONS, Option, Question

_MOST_TREES, _MOST_FORMS = 50, 600
Form = tuple[Symbol, ...]


@dataclass
class _Choice:
    """A form on the way to some tree, with the rules that lead on to one. Its number is that of its frame."""

    number: int
    form: Form
    depth: int
    shapes: list[int]
    """Of its own row, and then of those above it."""
    onward: dict[Rule, "_Choice"] = field(default_factory=dict)


def derivation_quiz(grammar: Grammar, words: Words, order: str) -> tuple[Scene, list[Question]]:
    scene = Scene(f"Practice: {title_of(f'{order} derivation', words)}")
    trees = trees_of(grammar, words, _MOST_TREES)
    choices = _lay_out(scene, grammar, trees, order)
    open_ones = [choice for choice in choices if choice.onward]
    numbers, judge = {choice.number: n for n, choice in enumerate(open_ones)}, _Judge(grammar, words, order)
    questions = []
    for choice in open_ones:
        at = next_place(choice.form, order) or 0
        symbol, options = str(choice.form[at]), []
        rules = [Rule(rule.lhs, rule.rhs) for rule in grammar.rules_for(symbol)]
        for rule in (rule for n, rule in enumerate(rules) if n < MOST_OPTIONS or rule in choice.onward):
            step = rewritten(choice.form, at, rule)
            if after := choice.onward.get(rule):
                ending = " That is the sentence." * (not after.onward)
                options.append(
                    Option(
                        str(rule), leads=(after.number, numbers.get(after.number), told(step, order) + ending)
                    )
                )
            else:
                options.append(Option(str(rule), f"That gives {spell(step.form)}. {judge.fault(step.form)}"))
        rule, after = next(iter(choice.onward.items()))
        start, end = judge.unread(choice.form)
        hints = [
            f"What is left of the form must derive {quote(words, start, end)}.",
            f"Try a rule with {counted(len(rule.rhs), 'symbol')} on its right.",
        ]
        prompt = f"Derive {quote_sentence(words)}. Which rule rewrites the {order} nonterminal, {symbol}?"
        questions.append(
            Question(
                prompt,
                options,
                hints,
                str(rule),
                choice.number,
                after.number,
                single=True,
                marks=[(choice.shapes[at], "left")],
            )
        )
    return scene, questions


def _lay_out(scene: Scene, grammar: Grammar, trees: list[Tree], order: str) -> list[_Choice]:
    """A frame for each form. Rows of different branches share a place, and only one branch is shown."""
    panel = scene.panel("derivation", width=260)
    add_tree_panel(scene, draw_tree(trees[0], most=IN_A_PANEL))
    add_rules(scene, grammar, used=set(grammar.rules))
    choices = [_Choice(0, (grammar.start,), 0, add_form(scene, panel, 0, (grammar.start,), 0))]
    scene.frames.append(Frame(""))
    for tree in trees:
        if len(choices) > _MOST_FORMS:
            break
        here, growth = choices[0], Growth(scene, tree, order)
        scene.frames[0].tree = scene.frames[0].tree or growth.after(0, False)
        for step in tree.derivation(order)._steps:
            if step.rule not in here.onward:
                number = len(choices)
                scene.frames.append(Frame("", tree=growth.after(here.depth + 1, True)))
                shapes = add_form(scene, panel, here.depth + 1, step.form, number) + here.shapes
                for shape in sorted(set(choices[-1].shapes) ^ set(here.shapes)):
                    scene.change(number, shape, hidden=shape not in here.shapes)
                choices.append(
                    here.onward.setdefault(step.rule, _Choice(number, step.form, here.depth + 1, shapes))
                )
            here = here.onward[step.rule]
    return choices


class _Judge:
    def __init__(self, grammar: Grammar, words: Words, order: str) -> None:
        self.words, self.order, self.ends = words, order, Ends(grammar, words)
        self.shortest = analysis.shortest_rules(grammar.rules)

    def _fixed(self, form: Form) -> tuple[Form, Form]:
        """The words before the first nonterminal, and those after the last."""
        first, last = next_place(form, "leftmost"), next_place(form, "rightmost")
        return (form, ()) if first is None or last is None else (form[:first], form[last + 1 :])

    def unread(self, form: Form) -> tuple[int, int]:
        front, back = self._fixed(form)
        return len(front), len(self.words) - len(back)

    def fault(self, form: Form) -> str:
        sentence, (front, back) = tuple(map(Terminal, self.words)), self._fixed(form)
        if len(self.words) in self.ends.of(form, 0):
            return (
                "The sentence can be reached from there too, "
                "but this practice holds only its first trees. Take another rule."
            )
        if front == form:
            reason = "no nonterminal is left"
        elif sentence[: len(front)] != front:
            reason = f"it does not begin with {spell(front)}"
        elif back and sentence[-len(back) :] != back:
            reason = f"it does not end with {spell(back)}"
        elif stuck := [s for s in form if isinstance(s, str) and s not in self.shortest]:
            reason = f"{stuck[0]} derives no words at all"
        elif (least := int(analysis.fewest_words(form, self.shortest))) > len(sentence):
            reason = f"this form gives at least {counted(least, 'word')}"
        else:
            middle = form[len(front) : len(form) - len(back)]
            reason = f"{spell(middle)} cannot derive {quote(self.words, *self.unread(form)).replace('no words', 'ε')}"
        return f"The sentence can no longer be reached: {reason}."
