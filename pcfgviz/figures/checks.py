"""Checking a grammar on every short sentence: against another, and for ambiguity."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, islice, product

from ..bounds import limits
from ..drawing import markup
from ..drawing.shapes import Drawing
from ..drawing.svg import to_img
from ..errors import Error, counted, listing, whole_number
from ..grammar import Grammar, GrammarLike, Tree, Words, as_grammar, spans
from ..grammar.language import Code, by_length, decoded, distinct_words
from ..grammar.tree import right_side
from ..parsing.result import parse
from ..scenes.derivation import trees_of
from ..scenes.trees import draw_tree, side_by_side

Predicate = Callable[[list[str]], object]
_USUAL_LENGTH = 20
_JOINS_A_CALL = 6
"""A predicate's call takes about as long as so many joins."""


@dataclass(frozen=True, repr=False)
class Finding:
    """`words` is the sentence found, or None. All sentences of up to `length` words were tried."""

    words: Words | None
    length: int
    message: str
    _drawing: Drawing | None = field(default=None, kw_only=True)
    _doubts: tuple[str, ...] = field(default=(), kw_only=True)

    def __repr__(self) -> str:
        return "\n".join([self.message, *(f"Warning: {doubt}" for doubt in self._doubts)])

    def _repr_html_(self) -> str:
        picture = to_img(self._drawing, self.message) if self._drawing else ""
        doubts = "".join(map(markup.remark, self._doubts))
        return markup.block(f"<div>{markup.text(self.message)}</div>{doubts}{picture}")


@dataclass(frozen=True, repr=False)
class Comparison(Finding):
    """True if no difference was found. `tree` is from the grammar that has `words`; `reasons` say why ours lacks them."""

    tree: Tree | None = None
    reasons: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.words is None


@dataclass(frozen=True, repr=False)
class Ambiguity(Finding):
    """True if a sentence with two `trees` was found."""

    trees: tuple[Tree, ...] = ()

    def __bool__(self) -> bool:
        return self.words is not None


def _bounds(length: int | None) -> tuple[int, int]:
    """The lengths to try, and the effort. One who names a length will wait for it longer."""
    if length is None:
        return _USUAL_LENGTH + 1, limits.steps
    return whole_number("length", length) + 1, 10 * limits.steps


def _doubts_on(grammar: Grammar, whose: str = "") -> tuple[str, ...]:
    """A grammar that was not read as it was meant would get a verdict that it does not deserve."""
    return tuple(whose + each.message for each in grammar.diagnose() if each.kind in ("reading", "undefined"))


def _named(words: Words) -> str:
    return f'"{" ".join(words)}"' if words else "the empty sentence"


def _cut_short(reached: int, length: int | None) -> str:
    return f" Those of {reached + 1} words are too many to try." * (length is not None and reached < length)


def check_grammar(
    grammar: GrammarLike,
    reference: GrammarLike | Predicate,
    length: int | None = None,
    *,
    alphabet: Iterable[str] | None = None,
) -> Comparison:
    """Compare the sentences of a grammar with those that it should have, the shortest first. Weights play no part.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        reference: Another grammar, or a function that takes a list of words and says whether it is a sentence.
        length: The most words to try. By default, as many as take about a second, up to 20.
        alphabet: Words to try besides those of the grammars: a list, or a string such as "id +" or "ab".

    Returns:
        A result that is true if none differs. Otherwise it has the shortest `words` that do, and their `tree` or the
        `reasons` why the grammar rejects them. All sentences of up to its `length` were compared.

    Example:
        >>> import pcfgviz as pv
        >>> pv.check_grammar("S -> a S b | ε", lambda words: words.count("a") == words.count("b")).words
        ('b', 'a')
    """
    grammar = as_grammar(grammar)
    doubts = _doubts_on(grammar)
    if not callable(reference):
        reference = as_grammar(reference)
        doubts += _doubts_on(reference, "In the reference: ")
    if isinstance(alphabet, str) and " " in alphabet:
        alphabet = alphabet.split()
    return replace(compared(grammar, reference, length, alphabet or (), *_bounds(length)), _doubts=doubts)


def compared(
    grammar: Grammar,
    reference: Grammar | Predicate,
    length: int | None,
    alphabet: Iterable[str],
    lengths: int,
    effort: int,
) -> Comparison:
    other = None
    if callable(reference):
        words = sorted({*grammar.terminals, *map(str, alphabet)})
        wanted: Iterator[Iterable[Code]] = _chosen_by(reference, words, effort // _JOINS_A_CALL)
    else:
        words = sorted(distinct_words(grammar, other := reference))
        wanted = by_length(other, words, effort)
    reached = -1
    for ours, theirs in islice(zip(by_length(grammar, words, effort), wanted, strict=False), lengths):
        if differing := ours.keys() ^ set(theirs):
            return _difference(grammar, other, decoded(min(differing), words))
        reached += 1
    over = "" if other else f" made of {listing(map(repr, words)) or 'no words'}"
    message = f"No difference on any sentence of up to {counted(reached, 'word')}{over}.{_cut_short(reached, length)}"
    return Comparison(None, reached, f"{message} Longer ones were not tried.")


def _chosen_by(predicate: Predicate, words: list[str], calls: int) -> Iterator[list[Code]]:
    def holds(sentence: Words) -> bool:
        try:
            return bool(predicate(list(sentence)))
        except Exception as error:
            hint = ' It gets a list of words; "".join(words) makes a string of it.' * isinstance(
                error, TypeError | AttributeError
            )
            raise Error(f"The reference raised {error!r} on {list(sentence)}.{hint}") from error

    characters = [chr(number) for number in range(len(words))]
    for length in count():
        if (calls := calls - len(words) ** length) < 0 and length:
            return
        both = zip(product(characters, repeat=length), product(words, repeat=length), strict=True)
        yield ["".join(code) for code, sentence in both if holds(sentence)]


def _difference(grammar: Grammar, other: Grammar | None, words: Words) -> Comparison:
    ours = parse(grammar.unweighted(), words, "earley")
    tree, reasons = ours.best, tuple(ours.reasons)
    if ours.accepted:
        message = f"The grammar derives {_named(words)}, and should not."
    else:
        tree = parse(other.unweighted(), words, "earley").best if other else None
        message = " ".join([f"The grammar should derive {_named(words)}, and does not.", *reasons])
    message += " No shorter sentence differs." * bool(words)
    # The reference's tree would give its rules away, and they may be an exercise's solution.
    drawing = draw_tree(tree) if tree and ours.accepted else None
    return Comparison(words, len(words), message, tree, reasons, _drawing=drawing)


def find_ambiguity(grammar: GrammarLike, length: int | None = None) -> Ambiguity:
    """Look for the shortest sentence that has two trees. No program can decide that there is none at all.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        length: The most words to try. By default, as many as take about a second, up to 20.

    Returns:
        A result that is true if one was found. Then it has its `words` and two `trees`, which it draws side by side.
        Otherwise no sentence of up to its `length` has two.

    Example:
        >>> import pcfgviz as pv
        >>> pv.find_ambiguity("E -> E + E | n").words
        ('n', '+', 'n', '+', 'n')
    """
    grammar = as_grammar(grammar)
    return replace(ambiguity_in(grammar, length, *_bounds(length)), _doubts=_doubts_on(grammar))


def ambiguity_in(grammar: Grammar, length: int | None, lengths: int, effort: int) -> Ambiguity:
    alphabet, reached = distinct_words(grammar), 0
    for reached, sentences in enumerate(islice(by_length(grammar, alphabet, effort), lengths)):
        if twice := [code for code, trees in sentences.items() if trees > 1]:
            words = decoded(min(twice), alphabet)
            one, other = trees_of(grammar.unweighted(), words, 2)
            sides = [
                (draw_tree(one, marks=_only_in(one, other, "left")), "one tree"),
                (draw_tree(other, marks=_only_in(other, one, "right")), "another; what differs is marked"),
            ]
            shortest = " No shorter sentence has." * bool(words)
            message = f"The grammar is ambiguous: {_named(words)} has more than one tree.{shortest}"
            return Ambiguity(words, reached, message, (one, other), _drawing=side_by_side(sides))
    message = f"No sentence of up to {counted(reached, 'word')} has two trees.{_cut_short(reached, length)}"
    return Ambiguity(None, reached, f"{message} Longer ones were not tried.")


def _only_in(tree: Tree, rival: Tree, mark: str) -> dict[int, str]:
    """The nodes that the rival lacks, or builds by another rule."""
    theirs = Counter((node.label, right_side(node), start, end) for node, start, end in spans(rival))
    marks = {}
    for node, start, end in spans(tree):
        theirs[key := (node.label, right_side(node), start, end)] -= 1
        if theirs[key] < 0:
            marks[id(node)] = mark
    return marks
