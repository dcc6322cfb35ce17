"""What a playground is asked to show. It is all text, since it may come from a link."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from urllib.parse import urlencode

from ...algorithms import TABLE, look_up
from ...errors import choose
from ...grammar import Grammar, GrammarLike, Sentence, as_grammar, load_grammar
from ...grammar.loading import examples, is_grammar_text
from ...grammar.transforms.conversion import Conversion
from ...parsing.packed import PackedForest
from ...scenes.scene import VIEW_OPTIONS

OWN = "your own"
MODES = ("watch", "practise", "convert")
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
        """The algorithm's options, each with its default first."""
        chosen = look_up(self.algorithm)
        views = {"view": ("usual", *chosen.views)} if chosen.views and self.mode == "watch" else {}
        return {} if self.mode == "convert" else {**chosen.options, **chosen.variations(grammar), **views}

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
    return Task(text, sentence, choose("algorithm", algorithm, TABLE)), read


def link_to(
    subject: Grammar | Conversion | PackedForest,
    sentence: Sentence | None,
    algorithm: object,
    settings: Mapping[str, Any],
    mode: str = "watch",
) -> str:
    """The task that comes nearest to what a player shows; nothing if its grammar is too large for an address."""
    grammar = subject if isinstance(subject, Grammar) else subject.grammar
    if isinstance(subject, Conversion):
        grammar, mode = subject.original, "convert" if subject._order else mode
    elif isinstance(subject, PackedForest):
        sentence, algorithm = subject.words, "earley"
    if len(grammar.rules) > _MOST_LINKED_RULES:
        return ""
    text = _example_texts().get(grammar) or grammar.to_text()
    given = grammar.sentences[:1] if sentence is None else sentence
    words = given if isinstance(given, str) else " ".join(given)
    options = {name: str(value) for name, value in settings.items() if value is not None}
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
    return {"examples": list(entries.items()), "algorithms": [(n, each.title) for n, each in TABLE.items()]}
