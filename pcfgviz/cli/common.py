"""What the commands share: safe streams, and one message in place of a traceback."""

import io
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

import click

from ..errors import Error, reworded
from ..files import decode, tidy
from ..grammar import Grammar, load_grammar

_FLAGS = {
    r"encoding='cp1250' or ": "",
    r"\b(notation|algorithm|agenda|by)=['\"]([\w -]+)['\"]": r"--\1 \2",
    r"(?<!\S)(lexicon|by|panel|step|view|algorithm|length)=(?=[ ,.])": r"--\1",
    r"\b(threshold|rank)_beam\b": r"--\1-beam",
    r"'first_item'|\bfirst_item\b": "--first-item",
    r"Leave order= out,": "Use --cnf instead,",
    r"grammar\.normalised\(\)": "`pcfgviz convert --normalise`",
    r"grammar\.unweighted\(\)": "the grammar without its weights",
    r"grammar\.diagnose\(\)|Display the grammar(?= to see)": "`pcfgviz check`",
    r"pv\.parse\(grammar, sentence\)\.best": "`pcfgviz parse`",
    r"Use Grammar\.from_text\(\.\.\.\) for text": "Put it in a file",
    r", or hand NLTK the objects from grammar\.to_nltk\(\)|; \.count counts all| See \.log_inside for its log\.": "",
    r"pv\.limits\.\w+ = ": "",
    r"give (it as the list \[.*\]|the sentence as a list to keep it whole)": "join its parts with _, in the grammar too",
}


def in_flags(message: object) -> str:
    return reworded(message, _FLAGS)


def run(command: click.Command) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that lacks a character shows its code; a file or a pipe gets UTF-8.
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if chosen else "utf-8", errors="backslashreplace")
    warnings.showwarning = lambda message, *_, **__: warn(message)
    sys.set_int_max_str_digits(0)  # tree counts are exact
    try:
        command.main(windows_expand_args=False)  # a sentence may hold *, ~ or $
    except Error as error:
        click.echo(f"Error: {in_flags(error)}", err=True)
        sys.exit(1)


def warn(message: object) -> None:
    click.echo(f"Warning: {in_flags(message)}", err=True)


def warn_of(grammar: Grammar) -> None:
    for finding in grammar.diagnose():
        if finding.warning and finding.kind != "cycle":
            warn(finding)


def input_lines(tidied: bool = True) -> Iterator[str]:
    """The lines of standard input, each as soon as it arrives. Untidied, its words stay exactly as they came."""
    stream = sys.stdin.buffer
    data = stream.readline()
    if data.count(0) > len(data) // 5 or data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data += stream.read()  # UTF-16, as PowerShell writes, cannot be cut at a byte
    number, noted = 0, False
    while data:
        try:
            text, note = decode(data)
        except Error:
            text, note = decode(data, "latin-1")[0], "damaged"
        if note and not noted:
            warn(
                f"Line {number + 1} of the input is not UTF-8, so its letters may be misread. Save it as UTF-8."
            )
            noted = True
        for line in re.sub(r"\r+\n|\r", "\n", text).removesuffix("\n").split("\n"):
            number += 1
            yield tidy(line, number) if tidied else line
        data = stream.readline()


def input_sentences(tidied: bool = True) -> Iterator[str]:
    """An empty line is the empty sentence, but at the end of the input it is none."""
    held: list[str] = []
    for line in input_lines(tidied):
        held.append(line)
        if line.strip() or sys.stdin.isatty():
            yield from held
            held.clear()


def takes_grammar(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the GRAMMAR argument with its options, and hands the command the loaded grammar."""

    @click.argument("grammar")
    @click.option("--lexicon", metavar="FILE", help="The second file of a Dresden grammar.")
    @click.option("--start", metavar="SYMBOL", help="The start symbol, if it is not the grammar's own.")
    @click.option("--notation", metavar="NAME", help="The grammar's notation, if it is not recognised.")
    @click.option("--encoding", metavar="NAME", help="The file's encoding, if it is not UTF-8 or UTF-16.")
    @wraps(command)
    def loading(grammar: str, **rest: Any) -> None:
        reading = {name: rest.pop(name) for name in ("lexicon", "start", "notation", "encoding")}
        command(load_grammar(grammar, **reading), **rest)

    return loading
