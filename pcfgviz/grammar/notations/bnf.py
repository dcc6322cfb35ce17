"""Backus-Naur form."""

import re

from ...errors import Error, error_at
from ..rule import Rule, Symbol, Terminal
from .arrows import EMPTY
from .reading import Reading

_NAME = r"<[^<>\n\"|=\s][^<>\n\"|]*>"
_HEAD = rf"{_NAME}\s*::="
_OPENING = re.compile(rf"(?:[ \t]*+(?:(?:[;#]|//).*+)?\n)*+[ \t]*{_HEAD}")
_TOKEN = re.compile(
    rf"""(?P<comment>^[ \t]*(?:;|\#|//).*|;(?![ \t]*{_HEAD}).*|;|(?<=\s)(?:\#|//)[ \t].*)
    | (?P<space>[^\S\n]+|\n)
    | (?P<head>{_HEAD})
    | (?P<name>{_NAME})
    | (?P<quoted>"[^"]*"|'[^']*'|[“„][^“”]*[”“]|‘[^’]*’)
    | (?P<unclosed>["'“„‘])
    | (?P<bar>\|)
    | (?P<bare>[^\s<|;"'“„‘]+|<=?)""",
    re.VERBOSE | re.MULTILINE,
)


def looks_like(text: str) -> bool:
    return bool(_OPENING.match(text))


def read(text: str) -> Reading:
    reading = Reading("bnf")
    sides: list[tuple[str, list[Symbol]]] = []

    def line_of(at: int) -> int:
        return text.count("\n", 0, at) + 1

    def error(at: int, problem: str) -> Error:
        start = text.rfind("\n", 0, at) + 1
        return error_at(line_of(at), text[start : at + 80].partition("\n")[0], at - start, problem)

    doubted: set[str] = set()
    for found in _TOKEN.finditer(text):
        kind, token = found.lastgroup, found[0]
        if (
            kind == "comment"
            and token.startswith(";")
            and re.match(r";\s*[<|\"]", token)
            and found.start()
            and text[found.start() - 1] != "\n"
        ):
            raise error(found.start(), 'this ; ends the rule. If it is a word, write ";".')
        if kind in ("space", "comment"):
            continue
        if kind == "head":
            sides.append((token[1 : token.index(">")].strip(), []))
        elif not sides or "::=" in token * (kind == "bare"):
            raise error(
                found.start(), "a rule begins with a name in angle brackets, like this: <digit> ::= ..."
            )
        elif kind == "unclosed" or (kind == "quoted" and "\n" in token and token[1:-1].strip()):
            raise error(found.start(), "this quote is not closed on its line. Close it.")
        elif kind == "bar":
            sides.append((sides[-1][0], []))
        elif kind == "name":
            sides[-1][1].append(token[1:-1].strip())
        elif kind == "quoted":
            sides[-1][1].extend(map(Terminal, filter(None, [token[1:-1]])))
        elif token not in EMPTY:
            sides[-1][1].append(Terminal(token))
            if re.search(r"[][{}()*+?]", token) and token not in doubted and len(doubted) < 5:
                doubted.add(token)
                reading.notes.append(
                    f"Line {line_of(found.start())}: {token} is read as a word. EBNF's options, groups and "
                    "repetitions are not expanded: write them as rules. If it is a word, quotes say so."
                )
    reading.rules = [Rule(lhs, tuple(rhs)) for lhs, rhs in sides]
    return reading
