"""Expectation maximisation: a rule's next weight is its share of its nonterminal's expected uses."""

import math
import os
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..deduction import Weight, quote
from ..errors import Error, whole_number
from ..files import read_text
from ..grammar import Grammar, Rule, Sentence, Words
from ..progress import with_progress
from .cuts import words_for
from .result import Result

_MOST_RULES_WITH_FRACTIONS = 200


class History(NamedTuple):
    """`weights` and `log_likelihoods` have an entry for the start, and one for each iteration."""

    grammar: Grammar
    weights: list[list[float]]
    log_likelihoods: list[float]
    sentences: int
    unparsed: list[Words]
    was_normalised: bool


def learn(given: Grammar, sentences: Iterable[Sentence], iterations: int) -> History:
    corpus, iterations = _corpus(given, sentences), whole_number("iterations", iterations)
    # From weights that sum to more than 1, the first iteration could lower the likelihood.
    too_heavy = not given.weighted or any(
        sum(r.weight for r in rules) > 1 + 1e-9 for rules in given._by_lhs.values()
    )
    grammar = given.normalised() if too_heavy else given
    weights, likelihoods, unparsed = [[float(rule.weight) for rule in grammar.rules]], [0.0], []
    counts: defaultdict[Rule, float] = defaultdict(float)
    distinct = list(corpus)
    for turn in with_progress(range((iterations + 1) * len(distinct)), "parses"):
        iteration, place = divmod(turn, len(distinct))
        if iteration and not place:
            grammar, counts = _maximised(grammar, counts), defaultdict(float)
            weights.append([float(rule.weight) for rule in grammar.rules])
            likelihoods.append(0.0)
        if times := corpus[words := distinct[place]]:
            result = Result(grammar, words)
            if result.log_inside == -math.inf and not iteration:
                unparsed += [words] * corpus.pop(words)
                _check_some_remain(corpus, unparsed)
                continue
            likelihoods[-1] += times * result.log_inside
            for rule, count in result._sums.expected_counts().items() if iteration < iterations else ():
                counts[rule] += times * count
    grammar.sentences = given.sentences
    return History(grammar, weights, likelihoods, corpus.total(), unparsed, too_heavy and given.weighted)


def _corpus(grammar: Grammar, sentences: Iterable[Sentence]) -> Counter[Words]:
    if isinstance(sentences, os.PathLike) or (isinstance(sentences, str) and os.path.isfile(sentences)):
        sentences = read_text(sentences, None, warnings.warn)
    if isinstance(sentences, str):
        sentences = [line for line in sentences.splitlines() if line.strip()]
    if not isinstance(sentences, Iterable):
        raise Error(f'Give a list of sentences, such as ["a b", "a a b"]; not {sentences!r}.')
    corpus = Counter[Words]()
    for sentence in sentences:
        times = sentences[sentence] if isinstance(sentences, Mapping) else 1
        corpus[words_for(grammar, sentence)] += whole_number("A sentence's count", times)
    if not (corpus := +corpus):
        raise Error("There is no sentence to learn from. Give at least one.")
    return corpus


def _check_some_remain(corpus: Counter[Words], unparsed: list[Words]) -> None:
    if not corpus:
        raise Error(
            f"No sentence has a tree with a weight above 0, so there is nothing to learn from. The first is "
            f"{quote(unparsed[0])}; parse it to see why."
        )


def _maximised(grammar: Grammar, counts: Mapping[Rule, float]) -> Grammar:
    """A nonterminal keeps its weights if no tree uses it, or if its empty trees are on average infinite."""
    totals = {lhs: math.fsum(counts.get(rule, 0) for rule in rules) for lhs, rules in grammar._by_lhs.items()}

    def share(rule: Rule) -> Fraction:
        value = counts.get(rule, 0) / totals[rule.lhs]
        is_small = value and len(grammar.rules) <= _MOST_RULES_WITH_FRACTIONS  # as in a calculation by hand
        return (Weight.near(math.log(value)).fraction() if is_small else None) or Fraction(repr(value))

    rules = [
        replace(rule, weight=share(rule)) if 0 < totals[rule.lhs] < math.inf else rule
        for rule in grammar.rules
    ]
    return grammar._with(rules, weighted=True)
