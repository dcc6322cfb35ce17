"""Writing grammars so that they read back the same."""

import json
import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from ...files import tidy
from ..rule import Rule, Symbol, Terminal, weight_text
from .scanner import ARROW

_PLAIN_NAME = re.compile(rf"""(?![#%^'"‘“„’”‚]|//|[nt]")(?:(?!{ARROW})[^\s|∣\[\]\\])+""")


def slides(rules: Sequence[Rule], start: str, weighted: bool) -> str:
    defined = {rule.lhs for rule in rules}
    alternatives: defaultdict[str, list[str]] = defaultdict(list)
    for rule in rules:
        symbols = [_symbol(symbol, defined, index == rule.head) for index, symbol in enumerate(rule.rhs)]
        empty = "''" if "ε" in defined else "ε"
        weight = f" [{weight_text(rule.weight)}]" if weighted else ""
        alternatives[_symbol(rule.lhs, defined)].append((" ".join(symbols) or empty) + weight)
    lines = [] if start == rules[0].lhs else [f"%start {_symbol(start, defined)}"]
    for lhs, texts in alternatives.items():
        fits = len(lhs) + sum(len(text) + 3 for text in texts) <= 100
        lines.append(f"{lhs} -> " + (" | " if fits else "\n    | ").join(texts))
    return "\n".join(lines) + "\n"


def _symbol(symbol: Symbol, defined: Collection[str], head: bool = False) -> str:
    """Plainly where that reads back; else as n"…" or t"…", with the escapes of JSON."""
    mark = "^" if head else ""
    text = symbol.word if isinstance(symbol, Terminal) else symbol
    survives = text.isprintable() and tidy(text) == text
    if isinstance(symbol, Terminal):
        quote = "'" if "'" not in text else '"'
        if survives and quote not in text:
            return f"{mark}{quote}{text}{quote}"
    elif survives and text in defined and _PLAIN_NAME.fullmatch(text) and (not head or text[0].isalnum()):
        return mark + text
    return mark + ("t" if isinstance(symbol, Terminal) else "n") + json.dumps(text, ensure_ascii=not survives)
