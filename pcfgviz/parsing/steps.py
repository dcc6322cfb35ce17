"""Running an algorithm by name, for its steps."""

from collections.abc import Iterator
from typing import Any

from ..algorithms import look_up
from ..deduction import Schema, Step
from ..grammar import GrammarLike, Sentence, as_grammar
from .cuts import words_for


def steps(
    grammar: GrammarLike, sentence: Sentence, algorithm: str | Schema = "cky", **options: Any
) -> Iterator[Step]:
    """Run any algorithm, a step at a time.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        sentence: A string, which is cut into the grammar's words, or a list of words.
        algorithm: One of `pv.ALGORITHMS`, "ll1", "shift-reduce", or a `pv.Schema`.
        **options: The algorithm's own, such as order="end" for CKY or agenda="queue".

    Returns:
        A generator of steps. Each has `action`, `line`, `item`, `antecedents`, `rule`, `weight` and
        `outcome`, and `str(step)` is a sentence.

    Example:
        >>> import pcfgviz as pv
        >>> [step.action for step in pv.steps("S -> a b", "a b", "glr")]
        ['start', 'shift', 'shift', 'reduce', 'accept']
    """
    grammar, chosen = as_grammar(grammar), look_up(algorithm)
    return chosen.run(grammar, words_for(grammar, sentence), **chosen.settle(options))


def cky(
    grammar: GrammarLike, sentence: Sentence, *, order: str = "length", semiring: str | None = None
) -> Iterator[Step]:
    """Run CKY, a step at a time. Long rules are binarised first.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        sentence: A string, which is cut into the grammar's words, or a list of words.
        order: Fill the cells by "length", or by their "end" position.
        semiring: "boolean", "count", "viterbi" or "inside".

    Returns:
        A generator of steps, as from `pv.steps`.

    Example:
        >>> import pcfgviz as pv
        >>> [str(step.item) for step in pv.cky("catalan", "a a") if step.outcome == "new"]
        ['[S, 0, 1]', '[S, 1, 2]', '[S, 0, 2]']
    """
    return steps(grammar, sentence, "cky", order=order, semiring=semiring)


def deduce(
    grammar: GrammarLike, sentence: Sentence, *, exhaustive: bool = False, agenda: str = "best-first"
) -> Iterator[Step]:
    """Run Knuth's algorithm, a step at a time.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        sentence: A string, which is cut into the grammar's words, or a list of words.
        exhaustive: Go on after the goal, until the agenda is empty.
        agenda: "best-first", "queue" or "stack". Only the first carries weights.

    Returns:
        A generator of steps, as from `pv.steps`.

    Example:
        >>> import pcfgviz as pv
        >>> [str(step.item) for step in pv.deduce("knuth", "a a") if step.action == "pop"]
        ['[A, 0, 1]', '[A, 1, 2]', '[S, 0, 1]', '[S, 1, 2]', '[S, 0, 2]']
    """
    return steps(grammar, sentence, "deductive", exhaustive=exhaustive, agenda=agenda)


def earley(grammar: GrammarLike, sentence: Sentence, *, semiring: str | None = None) -> Iterator[Step]:
    """Run Earley's algorithm, a step at a time.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        sentence: A string, which is cut into the grammar's words, or a list of words.
        semiring: "boolean", "count", "viterbi" or "inside"; by default, the items have no weights.

    Returns:
        A generator of steps, as from `pv.steps`.

    Example:
        >>> import pcfgviz as pv
        >>> [str(step.item) for step in pv.earley("S -> a b", "a b") if step.outcome == "new"]
        ['[S → • a b, 0, 0]', '[S → a • b, 0, 1]', '[S → a b •, 0, 2]']
    """
    return steps(grammar, sentence, "earley", semiring=semiring)
