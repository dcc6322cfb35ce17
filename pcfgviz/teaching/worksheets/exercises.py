"""Finding different sentences of a given length and ambiguity."""

import random
from collections import defaultdict

from ...errors import Error, counted
from ...grammar import Grammar, Terminal, Words
from ...grammar.transforms.normal_form import chomsky_normal_form
from ...parsing.result import Result

_FRUITLESS_ATTEMPTS = 300


def find_sentences(
    grammar: Grammar, count: int, length: int, fewest: float, most: float, seed: int
) -> list[Words]:
    chance, source = random.Random(seed), _OfLength(grammar, length)
    tried: set[Words] = set()
    found: list[Words] = []
    counts: set[float] = set()
    fruitless = 0
    while len(found) < count and fruitless < _FRUITLESS_ATTEMPTS:
        fruitless += 1
        words = source.draw(chance)
        if not fewest and (not most or chance.random() < 0.5):  # a near miss teaches more than a jumble
            words[chance.randrange(length)] = chance.choice(grammar.terminals)
        if (sentence := tuple(words)) not in tried:
            tried.add(sentence)
            counts.add(trees := Result(grammar, sentence).count)
            if fewest <= trees <= most:
                found.append(sentence)
                fruitless = 0
    if len(found) < count:
        had = f"{min(counts)} to " * (len(counts) > 1) + f"{max(counts)} tree{'s' * (counts != {1})}"
        raise Error(
            f"Found only {counted(len(found), 'such sentence')} of {length} words; those tried had {had}. "
            "Ask for fewer exercises, another length, or another number of trees."
        )
    return found


class _OfLength:
    """Draws evenly among the trees of one length, by counting the trees of every shorter one."""

    def __init__(self, grammar: Grammar, length: int) -> None:
        self._grammar, self._length = chomsky_normal_form(grammar.unweighted()).grammar, length
        self._trees: defaultdict[tuple[object, int], int] = defaultdict(int)
        for size in range(1, length + 5):
            for symbol in self._grammar.nonterminals:
                self._trees[symbol, size] = sum(trees for _, trees in self._ways(symbol, size))
        if not self._trees[self._grammar.start, length]:
            lengths = [size for size in range(1, length + 5) if self._trees[self._grammar.start, size]]
            nearest = min(lengths, key=lambda size: abs(size - length), default=None)
            raise Error(
                f"The grammar has no sentence of {length} words." + f" Try {nearest}." * bool(nearest)
            )

    def _ways(self, symbol: str, size: int) -> list[tuple[list[tuple[object, int]], int]]:
        ways: list[tuple[list[tuple[object, int]], int]] = []
        for rule in self._grammar.rules_for(symbol):
            if len(rule.rhs) == size == 1:
                ways.append(([(rule.rhs[0], 0)], 1))
            for left in range(1, size) if len(rule.rhs) == 2 else ():
                parts: list[tuple[object, int]] = [(rule.rhs[0], left), (rule.rhs[1], size - left)]
                ways.append((parts, self._trees[parts[0]] * self._trees[parts[1]]))
        return ways

    def draw(self, chance: random.Random) -> list[str]:
        words: list[str] = []
        pending: list[tuple[object, int]] = [(self._grammar.start, self._length)]
        while pending:
            symbol, size = pending.pop()
            if isinstance(symbol, Terminal):
                words.append(symbol.word)
            else:
                ways, trees = zip(*self._ways(str(symbol), size), strict=True)
                pending += reversed(chance.choices(ways, trees)[0])
        return words
