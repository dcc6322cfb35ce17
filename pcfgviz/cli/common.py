"""What the commands share: safe streams, and one message in place of a traceback."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

import click

from ..errors import Error
from ..files import decode, tidy
from ..grammar.loading import load_grammar


def run(command: click.Command) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that lacks a character shows its code; a file or a pipe gets UTF-8.
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if chosen else "utf-8", errors="backslashreplace")
    sys.set_int_max_str_digits(0)  # tree counts are exact
    try:
        command.main()
    except Error as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(1)


def input_lines() -> Iterator[str]:
    """The lines of standard input, each as soon as it arrives."""
    stream = sys.stdin.buffer
    first = stream.readline()
    if b"\0" in first or first.startswith((b"\xff\xfe", b"\xfe\xff")):  # UTF-16, as PowerShell writes
        yield from tidy(decode(first + stream.read())[0]).splitlines()
        return
    number, noted = 0, False
    while first:
        text, note = decode(first)
        if note and not noted:
            click.echo(
                f"Warning: line {number + 1} of the input is not UTF-8; it was read as Windows-1252.",
                err=True,
            )
            noted = True
        lines = tidy(text, first_line=number + 1).removesuffix("\n").split("\n")
        number += len(lines)
        yield from lines
        first = stream.readline()


def takes_grammar(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the GRAMMAR argument with its options, and hands the command the loaded grammar."""

    @click.argument("grammar")
    @click.option("--start", metavar="SYMBOL", help="The start symbol, if it is not the grammar's own.")
    @click.option("--notation", metavar="NAME", help="The grammar's notation, if it is not recognised.")
    @click.option("--encoding", metavar="NAME", help="The file's encoding, if it is not UTF-8 or UTF-16.")
    @wraps(command)
    def loading(
        grammar: str, start: str | None, notation: str | None, encoding: str | None, **rest: Any
    ) -> None:
        command(load_grammar(grammar, start=start, notation=notation, encoding=encoding), **rest)

    return loading
