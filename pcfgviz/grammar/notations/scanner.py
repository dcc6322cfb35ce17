"""Cuts the text of an arrow notation (slides, compact, NLTK) into rules, alternatives and tokens."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ...errors import Error, error_at
from .reading import read_weight

ARROW = r"(?:-->|->|::=|→|⟶|➔|➝|\uf0e0|\uf0ae|–>|—>|−>)"  # U+F0xx: arrows of Office's symbol fonts
_AFTER_QUOTE = r"(?![^\s|∣\['\"#\\])"
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<comment>(?<!\S)(?:\#|//).*)
    | (?P<arrow>{ARROW})
    | (?P<bar>[|∣])
    | (?P<continued>\\\s*$)
    | (?P<weight>\[\s*[-+−–]?[.,]?\d[^\[\]]*\])
    | (?P<head>\^(?=[\w'"‘“„]))?(?:
        (?P<escaped>[nt]"(?:[^"\\]|\\.)*")
      | (?P<quoted>'[^']*'|"[^"]*"|[‘‚’'][^‘’']*[’‘']{_AFTER_QUOTE}|[“„”"][^“”"]*[”“"]{_AFTER_QUOTE})
      | (?P<unclosed>['"‘“„’”])
      | (?P<bare>(?:(?!{ARROW}|\[\s*[-+−–]?[.,]?\d[^\[\]]*\]|\\\s*$)[^\s|∣])+)
    ))""",
    re.VERBOSE,
)
_START = re.compile(r"\s*%\s*start\b")
_SENTENCE = re.compile(r"#\s*sentence:(.*)")
_FEATURES = re.compile(r"\w\[\s*(?:[-+][A-Za-z]|[\w-]+\s*=)")


class Token(NamedTuple):
    kind: str
    text: str
    number: int
    line: str
    column: int
    head: bool = False

    def error(self, problem: str) -> Error:
        return error_at(self.number, self.line, self.column, problem)


@dataclass
class Alternative:
    lhs: Token
    opener: Token
    symbols: list[Token] = field(default_factory=list)
    weight: Fraction | None = None
    comment: Token | None = None


@dataclass
class Scan:
    alternatives: list[Alternative] = field(default_factory=list)
    start: Token | None = None
    sentences: list[str] = field(default_factory=list)


def scan(text: str) -> Scan:
    result = Scan()
    continued = False
    for number, line in enumerate(text.split("\n"), 1):
        directive = _START.match(line)
        tokens = list(_tokens(number, line, directive.end() if directive else 0))
        comment = tokens.pop() if tokens and tokens[-1].kind == "comment" else None
        if directive:
            if len(tokens) != 1 or tokens[0].kind not in ("bare", "nonterminal") or result.start:
                raise error_at(number, line, 0, "name one start symbol, once, like this: %start S")
            result.start = tokens[0]
        elif tokens:
            joined, continued = continued, tokens[-1].kind == "continued"
            _add_line(result.alternatives, tokens[: -1 if continued else None], joined)
            if comment:
                result.alternatives[-1].comment = comment
        elif comment and (sample := _SENTENCE.match(comment.text)):
            result.sentences.append(sample[1].strip())
    return result


def _tokens(number: int, line: str, at: int) -> Iterator[Token]:
    while found := _TOKEN.match(line, at):
        kind = found.lastgroup or ""
        token = Token(kind, found[kind], number, line, found.start(kind), bool(found["head"]))
        at = found.end()
        if kind == "bare" and "[" in token.text and _FEATURES.search(line, token.column, at + 40):
            raise token.error(
                "this is a feature grammar, which is not context-free as written. "
                "Remove the features, or spell them into the names: NP_sg, NP_pl."
            )
        if kind == "unclosed":
            raise token.error("this quote is never closed. Close it; a word with ' in it goes in \" quotes.")
        if kind == "quoted":
            token = token._replace(kind="terminal", text=token.text[1:-1].replace("\xa0", " "))
        elif kind == "escaped":
            try:
                spelled = json.loads(token.text[1:])
            except ValueError:
                raise token.error(r"this name has a wrong escape. Use those of JSON: \" \\ \n") from None
            token = token._replace(kind="terminal" if token.text[0] == "t" else "nonterminal", text=spelled)
        yield token


def _add_line(alternatives: list[Alternative], tokens: list[Token], joined: bool) -> None:
    if not alternatives or not (joined or (tokens and tokens[0].kind == "bar")):
        alternatives.append(_open_rule(tokens))
        tokens = tokens[2:]
    for token in tokens:
        current = alternatives[-1]
        if token.kind == "bar":
            alternatives.append(Alternative(current.lhs, token))
        elif token.kind == "arrow":
            raise token.error("a second arrow. Give each rule its own line; quote the arrow if it is a word.")
        elif current.weight is not None:
            raise token.error("the weight must come last. Put | before the next alternative.")
        elif token.kind == "weight":
            try:
                current.weight = read_weight(token.text[1:-1])
            except Error as error:
                raise token.error(str(error)) from None
        else:
            current.symbols.append(token)


def _open_rule(tokens: list[Token]) -> Alternative:
    if not tokens:
        raise Error("The grammar starts with a lone \\. Remove it.")
    first = tokens[0]
    arrow = next((index for index, token in enumerate(tokens) if token.kind == "arrow"), None)
    if arrow is None:
        if first.text.startswith("%"):
            raise first.error("the only directive is %start. A comment begins with #.")
        if wrong := re.search(r"=+>|⇒|- >|:=|[=:>]", first.line):
            raise first._replace(column=wrong.start()).error(f"{wrong[0]} is not an arrow. Write -> instead.")
        raise tokens[min(1, len(tokens) - 1)].error(
            "this line has no arrow. Write a rule like S -> NP VP, or begin with | to continue the rule above."
        )
    if arrow == 0:
        raise first.error("the arrow has nothing on its left. Put a nonterminal there.")
    if arrow > 1:
        if first.kind == "weight" or re.fullmatch(r"[\d.,/]+\)?", first.text):
            raise first.error("a rule begins with its nonterminal. A weight goes last: S -> NP VP [0.5]")
        raise tokens[1].error(
            "a context-free rule has one symbol on its left. Remove this, or join it with _."
        )
    if first.kind not in ("bare", "nonterminal") or first.head:
        raise first.error("the left of a rule must be a nonterminal. Write its name, without quotes.")
    return Alternative(first, tokens[1])
