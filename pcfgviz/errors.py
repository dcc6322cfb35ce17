"""The one exception, and the helpers that word its messages."""

import difflib
import re
from collections.abc import Collection, Iterable, Mapping


class Error(ValueError):
    """A mistake that a user can make. The message names the cause, the place and the fix.

    Example:
        >>> import pcfgviz as pv
        >>> try:
        ...     pv.parse("catalan", "a", "early")
        ... except pv.Error as error:
        ...     print(str(error).partition(" The choices")[0])
        There is no algorithm 'early'. Did you mean 'earley'?
    """

    def _render_traceback_(self) -> list[str]:
        # IPython shows this instead of a traceback through our source.
        return [f"pcfgviz.Error: {self}"]


def error_at(number: int, line: str, column: int, problem: str) -> Error:
    """An error that quotes line `number` and points at `column` (counted from 0)."""
    first = max(0, column - 60)
    shown = "".join(c if c.isprintable() else " " for c in line[first : column + 40]).rstrip()
    return Error(f"Line {number}: {problem}\n    {shown}\n    {' ' * (column - first)}^")


def error_in(text: str, at: int, problem: str) -> Error:
    """The same, for the character `at` of a whole text."""
    start = text.rfind("\n", 0, at) + 1
    return error_at(
        text.count("\n", 0, at) + 1, text[start : at + 80].partition("\n")[0], at - start, problem
    )


def reworded(message: object, table: Mapping[str, str]) -> str:
    """Messages name Python's arguments and calls. `table` puts others in their place, but not in a quoted line."""
    lines = str(message).split("\n")
    for python, other in table.items():
        lines = [line if line.startswith("    ") else re.sub(python, other, line) for line in lines]
    return "\n".join(lines)


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` is most likely a slip for."""
    by_lower_case = {other.casefold(): other for other in sorted(known)}
    close = difflib.get_close_matches(word.casefold()[:100], by_lower_case, n=1, cutoff=cutoff)
    return by_lower_case[close[0]] if close else None


def choose(what: str, value: object, choices: Collection[str]) -> str:
    """`value`, if it is one of `choices`."""
    if isinstance(value, str) and value in choices:
        return value
    guess = nearest(str(value), choices)
    hint = f" Did you mean {guess!r}?" if guess else ""
    raise Error(f"There is no {what} {value!r}.{hint} The choices are: {', '.join(choices)}.")


def whole_number(what: str, value: object, least: int = 0) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value.__index__() < least:
        raise Error(f"{what} must be a whole number, {least} or more, not {value!r}.")
    return int(value.__index__())


def listing(things: Iterable[object], last: str = "and", most: int = 8) -> str:
    """'a, b and c', cut short if there are many."""
    names = [str(thing) for thing in things]
    if len(names) > most:
        return f"{', '.join(names[:most])} {last} {len(names) - most:,} more"
    return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else "".join(names)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
