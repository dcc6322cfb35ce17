"""What the playground says about a text, and where in the text it points."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ...errors import reworded
from ...grammar.diagnosis import Finding
from .colours import Piece

_CONTROLS = {
    r"\bwith notation=['\"](\w+)['\"]": r'with the first line "# notation: \1"',
    r"\balgorithm=\"earley\"": "Earley",
    r"\balgorithm=\"glr\"": "GLR",
    r"Leave part= out": "Choose another under Options",
    r"\bagenda=\"queue\"": "choose a queue under Options",
    r"; grammar\.normalised\(\) scales them|, for instance with grammar\.normalised\(\)": "",
    r"Use grammar\.normalised\(\)": "Make each symbol's weights sum to 1",
    r"Use grammar\.unweighted\(\)": "Leave the weights out",
    r" See grammar\.diagnose\(\)\.| Use its \.grammar\.|, or pv\.parse\(.*? alone": "",
    r"pv\.limits\.\w+ = ": "",
    r"name the encoding, as in .*": "save the file as UTF-8.",
    r"give (it as the list \[.*\]|the sentence as a list to keep it whole)": "join its parts with _, in the grammar too",
}


class Place(NamedTuple):
    """Lines and characters count from 0."""

    line: int
    start: int
    end: int


class Note(NamedTuple):
    kind: str
    """One of error, outcome, warning and remark."""
    text: str
    places: list[Place]


def note_of(kind: str, message: object, lines: list[str]) -> Note:
    """A message that names a line points there, and at the very symbol if it has a caret under it."""
    said = re.search(r"Line (\d+)\b.*(?:\n    (.*)\n    ( *)\^)?", str(message))
    if not said or not 0 < int(said[1]) <= len(lines):
        return Note(kind, reworded(message, _CONTROLS), [])
    number = int(said[1]) - 1
    line = "".join(c if c.isprintable() else " " for c in lines[number])
    start, end = len(line) - len(line.lstrip()), len(line.rstrip())
    if said[2] and said[2] in line:
        start = max(0, min(line.index(said[2]) + len(said[3]), end - 1))
        end = start + len(re.findall(r".\S*|$", line[start:])[0])
    text = re.sub(r"\n    .*\n +\^", "", str(message))
    return Note(kind, reworded(text, _CONTROLS), [Place(number, start, end)])


def note_on(finding: Finding, lines: list[str], pieces: list[list[Piece]]) -> Note:
    note = note_of("warning" if finding.warning else "remark", finding, lines)
    symbols = set(finding.symbols)
    if doubt := re.match(r"Line (\d+): (\S+) has no rule", finding.message):
        found = (place for place, piece in _symbols(pieces, True) if piece.symbol == doubt[2])
        return note._replace(places=list(found) or note.places)
    if note.places or not finding.warning:
        return note
    if finding.kind == "duplicate":
        symbols = {rule.partition(" → ")[0] for rule in symbols}
    everywhere = finding.kind == "undefined"
    places = [place for place, piece in _symbols(pieces, everywhere) if piece.symbol in symbols]
    return note._replace(places=places)


def _symbols(pieces: list[list[Piece]], everywhere: bool) -> Iterator[tuple[Place, Piece]]:
    """Unless `everywhere`, only left sides."""
    for number, line in enumerate(pieces):
        ends = accumulate(len(piece.text) for piece in line)
        found = [
            (Place(number, end - len(p.text), end), p) for p, end in zip(line, ends, strict=True) if p.symbol
        ]
        goes_on = "".join(piece.text for piece in line).lstrip().startswith("|")
        yield from found if everywhere else found[: not goes_on]
