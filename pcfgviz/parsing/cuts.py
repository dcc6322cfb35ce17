"""Cutting a sentence into words so that it parses, under the grammar as it was read or under a rival reading."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..deduction import quote
from ..errors import Error
from ..files import tidy
from ..grammar import Grammar, Rule, Sentence, Terminal, Words, subtrees, vocabulary, words_of
from ..grammar.sentence import is_cut_one_way
from .forest import Forest
from .quick import Quickest, quick_steps

_MOST_RULES, _MOST_LETTERS, _EFFORT = 2_000, 300, 100_000
_MOST_RIVALS = 8
_GAP = "\t\t"


def words_for(grammar: Grammar, sentence: Sentence) -> Words:
    """The longest words first; but where a string can be cut in several ways, a cut that parses wins."""
    words = words_of(grammar, sentence)
    if not isinstance(sentence, str) or not _is_small(grammar, words):
        return words
    pieces = tidy(sentence).split()
    if all(is_cut_one_way(piece, grammar) for piece in pieces) or not grammar._cached(vocabulary) >= set(
        words
    ):
        return words
    with suppress(Error):  # too much effort
        if not Forest(quick_steps(grammar, words, Quickest), _EFFORT).accepted:
            return _cut(grammar, pieces) or words
    return words


def other_readings(grammar: Grammar, words: Words) -> Iterator[str]:
    """For a rejected sentence: another way to read it, or the grammar, that would accept it."""
    if not _is_small(grammar, words):
        return
    if advice := _rival_that_takes(grammar, words):
        yield advice
        return
    letters = ["".join("".join(words).split())]
    with suppress(Error):
        if (cut := _cut(grammar, letters)) and cut != words:
            how = f"give it as the list {list(cut)!r}" if " " in "".join(cut) else "put its spaces just so"
            yield f"The sentence has a parse if its words are {quote(cut)}. If you meant that, {how}."
            return
    if advice := _rival_that_takes(grammar, letters):
        yield advice


def _rival_that_takes(grammar: Grammar, pieces: Sequence[str]) -> str | None:
    for rival in grammar._rivals[:_MOST_RIVALS]:
        with suppress(Error):
            if _cut(Grammar._from_reading(rival.reading, grammar.start), pieces) is not None:
                return rival.advice
    return None


def _is_small(grammar: Grammar, words: Words) -> bool:
    return len(grammar.rules) <= _MOST_RULES and sum(map(len, words)) <= _MOST_LETTERS


def _cut(grammar: Grammar, pieces: Sequence[str]) -> Words | None:
    """Parses letter by letter. A gap between pieces can only follow a whole word."""
    spelled, words = grammar._cached(_spelled)
    letters = tuple(letter for piece in pieces for letter in (_GAP, *piece))[1:]
    for tree, _ in Forest(quick_steps(spelled, letters, Quickest), _EFFORT).derivations():
        return tuple(words[node.label] for node in subtrees(tree) if node.label in words)
    return None


def _spelled(grammar: Grammar) -> tuple[Grammar, dict[str, str]]:
    """The grammar with a nonterminal for each word, which spells it; and the word of each."""
    rules = [
        Rule(f"n {rule.lhs}", tuple(f"n {s}" if isinstance(s, str) else f"t {s.word}" for s in rule.rhs))
        for rule in grammar.rules
    ]
    for word in grammar.terminals:
        letters = tuple(map(Terminal, "".join(word.split()) or word))
        rules += [Rule(f"t {word}", letters), Rule(f"t {word}", (*letters, Terminal(_GAP)))]
    return Grammar(rules, f"n {grammar.start}"), {f"t {word}": word for word in grammar.terminals}
