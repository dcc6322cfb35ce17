"""A grammar's sentences, length by length."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count, islice

from ..graphs import grouped
from . import analysis
from .grammar import Grammar
from .rule import Rule, Symbol, Terminal
from .sentence import Words
from .transforms.binarise import binary_form

Code = str
"""A sentence with one character for each word: its place in a list of words. That joins and compares quickly."""


def decoded(code: Code, words: Sequence[str]) -> Words:
    return tuple(words[ord(character)] for character in code)


def distinct_words(*grammars: Grammar) -> list[str]:
    """One of each group of words that all the grammars treat alike. Any of a group can stand for any other."""
    places: defaultdict[str, set[object]] = defaultdict(set)
    for number, grammar in enumerate(grammars):
        for rule in grammar.rules:
            for at, symbol in enumerate(rule.rhs):
                if isinstance(symbol, Terminal):
                    places[symbol.word].add((number, rule.lhs, rule.rhs[:at], rule.rhs[at + 1 :]))
    return [group[0] for group in grouped((frozenset(own), word) for word, own in places.items()).values()]


def by_length(grammar: Grammar, words: Sequence[str], effort: int) -> Iterator[Counter[Code]]:
    """The sentences over `words` of length 0, 1, …, each with its number of trees, but at most 2.

    It ends before a length that would take more than `effort` joins in all.
    """
    binary = grammar._cached(binary_form).grammar
    usable = analysis.usable(binary.rules, binary._by_child, words)
    reached = analysis.reachable(usable, binary.start)
    rules = [rule for rule in usable if rule.lhs in reached]
    empty = _empty_trees(rules)
    # The parents that a symbol can fill alone, each with the trees of the rule's other, empty symbol.
    alone = grouped(
        (symbol, (rule.lhs, ways))
        for rule in rules
        for at, symbol in enumerate(rule.rhs)
        if (ways := empty[rule.rhs[1 - at]] if rule.rhs[1:] else 1)
    )
    pairs = [(rule.lhs, *rule.rhs) for rule in rules if rule.rhs[1:]]
    found: list[dict[Symbol, list[Code]]] = [{}]  # a sentence with two trees is listed twice
    yield Counter([""] * empty[binary.start])
    for length in count(1):
        joins = [
            (parent, lefts, rights)
            for parent, left, right in pairs
            for cut in range(1, length)
            if (lefts := found[cut].get(left)) and (rights := found[length - cut].get(right))
        ]
        effort -= len(pairs) * length + sum(len(lefts) * len(rights) for _, lefts, rights in joins)
        if effort < 0:
            return
        pending = [(parent, [a + b for a in lefts for b in rights]) for parent, lefts, rights in joins]
        pending += [(Terminal(word), [chr(number)]) for number, word in enumerate(words) if length == 1]
        trees: defaultdict[Symbol, Counter[Code]] = defaultdict(Counter)
        while pending:
            symbol, codes = pending.pop()
            if new := list(_news(trees[symbol], codes)):
                pending += [(parent, new * ways) for parent, ways in alone[symbol]]
                effort -= len(new) * len(alone[symbol])
            if effort < 0:
                return
        found.append({symbol: list(own.elements()) for symbol, own in trees.items()})
        yield trees[binary.start]


def _news(trees: Counter[Code], codes: Iterable[Code]) -> Iterator[Code]:
    for code in codes:
        if (known := trees.get(code, 0)) < 2:
            trees[code] = known + 1
            yield code


def _empty_trees(rules: Collection[Rule]) -> Counter[Symbol]:
    """How many trees each symbol has for the empty sentence, but at most 2."""
    vanishing = analysis.usable(list(rules), analysis.by_child(rules), words=())
    trees: Counter[Symbol] = Counter()
    for rule in vanishing:
        trees[rule.lhs] = min(2, trees[rule.lhs] + 1)
    parents, ambiguous = analysis.by_child(vanishing), [symbol for symbol in trees if trees[symbol] == 2]
    for symbol in ambiguous:  # grows while it is read
        for rule in parents.get(symbol, ()):
            ambiguous += [rule.lhs] * (trees[rule.lhs] < 2)
            trees[rule.lhs] = 2
    return trees


def shortest_sentences(grammar: Grammar) -> list[Words]:
    """A few, if they are found at once."""
    if len(grammar.rules) > 2_000:
        return []
    lengths = islice(by_length(grammar, grammar.terminals, effort=30_000), 30)
    codes = (code for sentences in lengths for code in sorted(sentences))
    return [decoded(code, grammar.terminals) for code in islice(codes, 6)]
