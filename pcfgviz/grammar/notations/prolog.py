"""Writing a grammar as a definite clause grammar for Prolog."""

from collections.abc import Sequence

from ..rule import Rule, Symbol, Terminal


def write(rules: Sequence[Rule], start: str, weighted: bool) -> str:
    by_lhs: dict[str, list[Rule]] = {rule.lhs: [] for rule in rules}
    for rule in rules:
        for symbol in rule.children:
            by_lhs.setdefault(symbol, [])
        by_lhs[rule.lhs].append(rule)
    lines = [
        ":- encoding(utf8).",
        "% sentence(Words) succeeds once for each tree. Left recursion makes it loop.",
        *["% The weights are left out."] * weighted,
        f"sentence(Words) :- phrase({_symbol(start)}, Words).",
        "",
    ]
    for lhs, own in by_lhs.items():
        bodies = [", ".join(map(_symbol, rule.rhs)) or "[]" for rule in own] or ["{fail}"]
        lines += [f"{_symbol(lhs)} --> {body}." for body in bodies]
    return "\n".join(lines) + "\n"


def _symbol(symbol: Symbol) -> str:
    if isinstance(symbol, Terminal):
        return f"[{_atom(symbol.word)}]"
    # No built-in predicate starts with a capital, so such a name cannot clash with one.
    return _atom(symbol if symbol[0].isupper() and not symbol.startswith("NT ") else f"NT {symbol}")


def _atom(text: str) -> str:
    escaped = (f"\\{c}" if c in "\\'" else c if c.isprintable() else f"\\x{ord(c):x}\\" for c in text)
    return f"'{''.join(escaped)}'"
