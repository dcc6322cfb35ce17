"""What a playground is asked to show. It is all text, since it may come from a link."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from urllib.parse import urlencode

from ...algorithms import TABLE
from ...errors import choose
from ...grammar import Grammar, GrammarLike, Sentence, as_grammar, load_grammar
from ...grammar.derivation import ORDERS, Derivation
from ...grammar.loading import examples, is_grammar_text
from ...grammar.tables.cells import TITLES
from ...grammar.tables.table import ParseTable
from ...grammar.transforms.conversion import Conversion
from ...grammar.transforms.for_ll import left_factor, remove_left_recursion
from ...grammar.transforms.normal_form import chomsky_normal_form
from ...parsing.packed import PackedForest
from ...scenes.prepare import Made, grammar_of
from ...scenes.scene import VIEW_OPTIONS
from ...teaching.practice import PARTS

OWN = "your own"
MODES = ("watch", "practise", "convert", "check")
TABLES = {f"{kind}-table": kind for kind in TITLES}
SUBJECTS = {
    "Parse": {name: each.title for name, each in TABLE.items()},
    "Derive": {order: f"{order.capitalize()} derivation" for order in ORDERS},
    "Build a table": {name: f"{TITLES[kind]} table" for name, kind in TABLES.items()},
}
"""What can be watched and practised."""
CONVERSIONS: dict[str, tuple[str, Callable[[Grammar], Conversion]]] = {
    "normal-form": ("Chomsky normal form", chomsky_normal_form),
    "left-recursion": ("Removing left recursion", remove_left_recursion),
    "left-factor": ("Left factoring", left_factor),
}
_MOST_LINKED_RULES = 1_000


@dataclass(frozen=True)
class Task:
    grammar: str
    sentence: str
    algorithm: str = "cky"
    mode: str = "watch"
    options: dict[str, str] = field(default_factory=dict)
    """The algorithm's and the view's. Those that do not apply are kept, for when they do again."""

    def choices(self, grammar: Grammar) -> dict[str, tuple[Any, ...]]:
        """The options that apply, each with its default first."""
        if self.algorithm in TABLES and self.mode == "practise":
            return {"part": PARTS}
        if self.algorithm not in TABLE or self.mode not in ("watch", "practise"):
            return {}
        chosen = TABLE[self.algorithm]
        views = {"view": ("usual", *chosen.views)} if chosen.views and self.mode == "watch" else {}
        return {**chosen.options, **chosen.variations(grammar), **views}

    def conversion(self, grammar: Grammar) -> Conversion:
        name = choose("conversion", self.options.get("conversion", "normal-form"), CONVERSIONS)
        _, convert = CONVERSIONS[name]
        return convert(grammar)

    def settings(self, grammar: Grammar) -> dict[str, Any]:
        known: dict[str, tuple[Any, ...]] = {**self.choices(grammar), **VIEW_OPTIONS}
        return {n: v for n, values in known.items() for v in values if str(v) == self.options.get(n)}

    def link(self) -> str:
        """The part of an address after its #."""
        mode = {"mode": self.mode} if self.mode != "watch" else {}
        task = {"grammar": self.grammar, "sentence": self.sentence, "algorithm": self.algorithm}
        return urlencode(task | mode | self.options)


def first_task(grammar: GrammarLike, sentence: str | None, algorithm: str) -> tuple[Task, Grammar]:
    """A grammar that is given as text stays as it was typed."""
    read = as_grammar(grammar)
    if isinstance(grammar, str) and grammar in examples() and not os.path.isfile(grammar):
        text = example(grammar)[0]
    elif isinstance(grammar, str) and is_grammar_text(grammar):
        text = grammar.strip("\n").replace("\r", "") + "\n"
    else:
        text = read.to_text()
    sentence = next(iter(read.sentences), "") if sentence is None else sentence
    return Task(
        text,
        sentence,
        choose("algorithm", algorithm, [name for group in SUBJECTS.values() for name in group]),
    ), read


def link_to(
    subject: Grammar | Made,
    sentence: Sentence | None,
    algorithm: object,
    settings: Mapping[str, Any],
    mode: str = "watch",
) -> str:
    """The task that comes nearest to what a player shows; nothing if its grammar is too large for an address."""
    grammar = grammar_of(subject)
    options = {name: str(value) for name, value in settings.items() if value is not None}
    if isinstance(subject, Conversion):
        grammar = subject.original
        for name in (name for name, (title, _) in CONVERSIONS.items() if title == subject._title):
            mode, options["conversion"] = "convert", name
    elif isinstance(subject, PackedForest):
        sentence, algorithm = subject.words, "earley"
    elif isinstance(subject, ParseTable):
        algorithm = f"{subject.kind}-table"
    elif isinstance(subject, Derivation):
        sentence, algorithm = subject[-1], subject._order
    if len(grammar.rules) > _MOST_LINKED_RULES:
        return ""
    text = _example_texts().get(grammar) or grammar.to_text()
    given = grammar.sentences[:1] if sentence is None else sentence
    words = given if isinstance(given, str) else " ".join(given)
    return Task(text, words, algorithm if isinstance(algorithm, str) else "deductive", mode, options).link()


@cache
def _example_texts() -> dict[Grammar, str]:
    return {load_grammar(file): example(name)[0] for name, file in examples().items()}


@cache
def example(name: str) -> tuple[str, str]:
    """Its text and its first sentence. The rules come first, where a small editor shows them."""
    file = examples()[name]
    lines = sorted(file.read_text(encoding="utf-8").splitlines(), key=lambda line: line.startswith("#"))
    return "\n".join(lines) + "\n", load_grammar(file).sentences[0]


def catalogue(given: Task) -> Mapping[str, Any]:
    """What there is to choose from. A grammar that is no example is offered as one's own."""
    entries = {name: example(name) for name in examples()}
    is_example = any(text == given.grammar for text, _ in entries.values())
    entries[OWN] = ("S -> a S b | ε\n", "aabb") if is_example else (given.grammar, given.sentence)
    return {
        "examples": list(entries.items()),
        "subjects": [(heading, list(group.items())) for heading, group in SUBJECTS.items()],
        "conversions": [(name, title) for name, (title, _) in CONVERSIONS.items()],
    }
