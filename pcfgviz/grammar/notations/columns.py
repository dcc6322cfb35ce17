"""The notations with one rule a line and a bare weight: Dresden, Johns Hopkins and Columbia."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...errors import Error, error_at, listing
from ..rule import Rule, Terminal
from .arrows import EMPTY
from .reading import Reading, read_weight
from .scanner import ARROW

_NUMBER = r"[-+−]?[.,]?\d[-+\d.,/eE]*"
_IS_ARROW = re.compile(ARROW)
_SHAPES = {
    "columbia": re.compile(rf"\s*\S+(\s+{ARROW}\s.*)?\s*;\s*{_NUMBER}\s*"),
    "jhu": re.compile(rf"\s*{_NUMBER}\s+(?!{ARROW})\S+(?!\s*{ARROW})(\s.*)?"),
    "dresden": re.compile(rf"\s*\S+\s+({ARROW}(?!.*\s\|\s)(\s.*)?|\S+)\s+{_NUMBER}\s*"),
}


class Line(NamedTuple):
    number: int
    text: str

    def error(self, problem: str, at: str = "") -> Error:
        return error_at(self.number, self.text, max(0, self.text.rfind(at)) if at else 0, problem)

    def weight(self, text: str) -> Fraction:
        try:
            return read_weight(text)
        except Error as error:
            raise self.error(str(error), text.strip()) from None


class Row(NamedTuple):
    lhs: str
    rhs: list[str]
    weight: Fraction


def _lines(text: str) -> Iterator[Line]:
    return (Line(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip())


def recognise(text: str) -> str | None:
    """The notation that most lines fit, so that a broken line is reported in the right terms."""
    lines = [line.text[:500] for line in _lines(text) if not line.text.lstrip().startswith("#")][:200]
    fitting = {name: [line for line in lines if shape.fullmatch(line)] for name, shape in _SHAPES.items()}
    if not _ends_in_weights(fitting["dresden"]):
        del fitting["dresden"]
    return next((name for name, found in fitting.items() if 2 * len(found) > len(lines)), None)


def _ends_in_weights(lines: list[str]) -> bool:
    """The last number of "S -> 0 S 1" or "D -> 3.14" is a word."""
    rows = [line.split() for line in lines]
    has_lexicon = any(not _IS_ARROW.fullmatch(row[1]) for row in rows)
    return has_lexicon or any(len(row) > 3 and not row[-1].isdigit() for row in rows)


def dresden(text: str, lexicon: str | None = None) -> Reading:
    """With no `lexicon`, its lines may stand among the rules, as `pcfg_tool induce` prints them."""
    reading = Reading("dresden", weighted=True)
    words = set()
    for line in _lines(text):
        fields = line.text.split()
        if len(fields) > 2 + (lexicon is None) and _IS_ARROW.fullmatch(fields[1]):
            reading.rules.append(Rule(fields[0], tuple(fields[2:-1]), line.weight(fields[-1])))
        elif lexicon is None and len(fields) == 3:
            reading.rules.append(_entry(line))
            words.add(fields[1])
        elif fields[1:] or fields[0] not in words:  # the list of words adds nothing
            raise line.error("this is not a rule with its weight. Write it like this: S -> NP VP 0.5")
    if lexicon is None and not words and reading.rules:
        raise Error(
            "These are Dresden rules, and their words are missing. Name the .lexicon file with lexicon=."
        )
    try:
        reading.rules += map(_entry, _lines(lexicon or ""))
    except Error as error:
        raise Error(f"In the lexicon: {error}") from None
    reading.start = _root(reading.rules)
    return reading


def _entry(line: Line) -> Rule:
    fields = line.text.split()
    if len(fields) != 3:
        raise line.error("an entry is a nonterminal, a word and a weight, like this: NN dog 0.4")
    return Rule(fields[0], (Terminal(fields[1]),), line.weight(fields[2]))


def _root(rules: Sequence[Rule]) -> str | None:
    return "ROOT" if any(rule.lhs == "ROOT" for rule in rules) else None


def jhu(text: str) -> Reading:
    reading, rows = Reading("jhu", weighted=True), []
    lines = [line for line in _lines(text) if not line.text.lstrip().startswith("#")]
    defined = {symbol for line in lines for symbol in line.text.split()[1:2]}
    for line in lines:
        weight, *symbols = line.text.split()
        if not symbols:
            raise line.error("a rule is a weight, a nonterminal and its symbols, like this: 0.5 S NP VP")
        # Where # has a rule of its own, or is all that a rule holds, it is a symbol and no comment.
        comment = next((n for n, symbol in enumerate(symbols) if n and symbol.startswith("#")), None)
        if comment and symbols[comment] not in defined and symbols[1:] != [symbols[comment]]:
            if not symbols[comment + 1 :] or defined.issuperset(symbols[comment + 1 :]):
                reading.notes.append(
                    f"Line {line.number}: # begins a comment. For the word #, give it a rule."
                )
            del symbols[comment:]
        rows.append(Row(symbols[0], symbols[1:], line.weight(weight)))
    reading.rules = _with_bare_terminals(rows)
    reading.start = _root(reading.rules)
    return reading


def columbia(text: str) -> Reading:
    reading, rows = Reading("columbia", weighted=True), []
    for line in _lines(text):
        rule, semicolon, weight = line.text.rpartition(";")
        fields = rule.split()
        has_arrow = len(fields) > 1 and _IS_ARROW.fullmatch(fields[1])
        if line.text.lstrip().startswith("#") and not (has_arrow and fields[0] == "#"):
            continue
        if not semicolon or not (has_arrow or len(fields) == 1):
            raise line.error("this is not a rule with its weight. Write it like this: VP -> V NP ; 0.6")
        value = line.weight(weight)
        if has_arrow:
            rows.append(Row(fields[0], fields[2:], value))
        elif reading.start:
            raise line.error(f"a second start symbol, after {reading.start}. Keep one.")
        else:
            reading.start = fields[0]
    reading.rules = _with_bare_terminals(rows)
    return reading


def _with_bare_terminals(rows: list[Row]) -> list[Rule]:
    counts = Counter(row.lhs for row in rows)
    rules = []
    for lhs, rhs, weight in rows:
        # ". -> ." gives a tag its word, while "NP -> NP" is a cycle.
        is_tag = rhs == [lhs] and (counts[lhs] == 1 or not any(map(str.isalpha, lhs)))
        if rhs in (["ε"], ["ϵ"]) and EMPTY.isdisjoint(counts):
            rhs = []
        rules.append(Rule(lhs, tuple(s if s in counts and not is_tag else Terminal(s) for s in rhs), weight))
    return rules


def shortest(weight: Fraction) -> str:
    """As `pcfg_tool` prints a weight: 1, or the shortest decimal that reads back as the same float, with no exponent."""
    if weight.denominator == 1 or not 1e-300 < weight < 1e300:
        return str(weight)
    return f"{Decimal(repr(float(weight))):f}"


def dresden_files(rules: Sequence[Rule], start: str) -> dict[str, str]:
    """The text of the .rules, .lexicon and .words files."""
    phrases, entries = [], []
    words: dict[str, None] = {}
    for rule in sorted(rules, key=lambda rule: rule.lhs != start):
        names = [symbol if isinstance(symbol, str) else symbol.word for symbol in (rule.lhs, *rule.rhs)]
        if spaced := [repr(name) for name in names if name.split() != [name]]:
            raise Error(
                f"Dresden's notation cannot hold {listing(spaced)}, which has white space. Rename it."
            )
        if len(rule.children) == len(rule.rhs):
            phrases.append(" ".join([rule.lhs, "->", *names[1:], shortest(rule.weight)]))
        elif len(rule.rhs) == 1:
            entries.append(" ".join([*names, shortest(rule.weight)]))
            words[names[1]] = None
        else:
            raise Error(
                f"In Dresden's notation a word stands alone, unlike in {rule}. Convert with --cnf first."
            )
    return {
        name: "".join(f"{line}\n" for line in lines)
        for name, lines in {"rules": phrases, "lexicon": entries, "words": list(words)}.items()
    }


def check_dresden_start(rules: Sequence[Rule], start: str) -> None:
    """The notation has no way to name a start symbol."""
    phrasal = [rule.lhs for rule in rules if len(rule.children) == len(rule.rhs)]
    if (_root(rules) or start) != start or (start != "ROOT" and phrasal and start not in phrasal):
        raise Error(
            f"Dresden's notation would not keep the start symbol {start}. Add the rule ROOT -> {start}."
        )


def write_dresden(rules: Sequence[Rule], start: str, weighted: bool) -> str:
    """Rules and lexicon in one text."""
    files = dresden_files(rules, start)
    check_dresden_start(rules, start)
    if not files["lexicon"] or not all(rule.rhs for rule in rules):
        raise Error("Empty rules need Dresden's two files, to tell rules from entries. Write to NAME.rules.")
    return files["rules"] + files["lexicon"]
