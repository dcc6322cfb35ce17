"""What a grammar can tell its author about itself."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..errors import Error, listing, nearest
from . import analysis
from .mass import log_totals
from .rule import Rule

_SUM_TOLERANCE = 1e-6
_EFFORT = 1_000_000


@dataclass(frozen=True)
class Finding:
    """One remark on a grammar. A `warning` is probably a mistake; any other is a fact worth knowing."""

    kind: str
    symbols: tuple[str, ...]
    message: str
    warning: bool = True

    def __str__(self) -> str:
        return self.message

    def __repr__(self) -> str:
        return f"<{self.kind}: {self.message}>"


def diagnose(
    rules: Sequence[Rule], start: str, weighted: bool, duplicates: Sequence[Rule], notes: Sequence[str]
) -> list[Finding]:
    findings = [Finding("reading", (), note) for note in notes]
    parents = analysis.by_child(rules)
    defined = dict.fromkeys(rule.lhs for rule in rules)

    def report(
        kind: str, symbols: Sequence[str], one: str, many: str, rest: str, warning: bool = True
    ) -> None:
        if symbols:
            message = f"{listing(symbols)} {one if len(symbols) == 1 else many} {rest}"
            findings.append(Finding(kind, tuple(symbols), message, warning))

    undefined = [symbol for symbol in parents if isinstance(symbol, str) and symbol not in defined]
    guess = nearest(undefined[0], defined) if len(undefined) == 1 else None
    fix = f"Did you mean {guess}?" if guess else "Add rules, or put words in quotes."
    report("undefined", undefined, "has", "have", f"no rule. {fix}")

    productive = {rule.lhs for rule in analysis.usable(rules, parents)}
    stuck = [symbol for symbol in defined if symbol not in productive]
    fix = "Add a rule that ends in words." if start in productive else "So no sentence has a parse."
    report("unproductive", stuck, "never derives", "never derive", f"a string of words. {fix}")

    reached = analysis.reachable(rules, start)
    unused = [symbol for symbol in defined if symbol not in reached]
    rest = f"be reached from the start symbol {start}. Check the spelling, or name the start with %start."
    report("unreachable", unused, "cannot", "cannot", rest)

    repeated = list(dict.fromkeys(map(str, duplicates)))
    rest = "given more than once, and kept once" + (", with the weights added." if weighted else ".")
    report("duplicate", repeated, "is", "are", rest)
    if weighted:
        findings += (unbalanced := list(_unbalanced(rules)))
        is_pcfg = not any(
            reached.intersection(s) for s in (undefined, *(each.symbols for each in unbalanced))
        )

    nullable = {rule.lhs for rule in analysis.usable(rules, parents, words=())}
    for group in analysis.cycles(rules, nullable):
        rest = "with no word added: a cycle, so a sentence can have infinitely many trees."
        report("cycle", group, "derives itself", "derive each other", rest)
    if weighted and is_pcfg and start in productive:
        findings += _lost_mass([rule for rule in rules if rule.lhs in reached], start)
    report("nullable", [s for s in defined if s in nullable], "can", "can", "be empty (nullable).", False)
    return findings


def _unbalanced(rules: Sequence[Rule]) -> Iterator[Finding]:
    totals: defaultdict[str, float] = defaultdict(float)
    for rule in rules:
        totals[rule.lhs] += math.exp(min(rule.log_weight, 700))
    if off := {lhs: total for lhs, total in totals.items() if abs(total - 1) > _SUM_TOLERANCE}:
        sums = listing(f"{lhs} ({total:.7g})" for lhs, total in off.items())
        fix = "They are used as they are; grammar.normalised() scales them."
        yield Finding("weights", tuple(off), f"The weights do not sum to 1 for {sums}. {fix}")


def _lost_mass(rules: Sequence[Rule], start: str) -> Iterator[Finding]:
    try:
        totals = log_totals(rules, _EFFORT, rescaled=True)
    except Error:
        return
    if (kept := math.exp(totals.get(start, -math.inf))) < 1 - _SUM_TOLERANCE:
        leaking = tuple(
            lhs for lhs in dict.fromkeys(r.lhs for r in rules) if totals.get(lhs, -1) < -_SUM_TOLERANCE
        )
        message = (
            f"All sentences together have probability {_share(kept)}, not 1: the other {_share(1 - kept)} is lost "
            "to derivations that never end. Less weight on the recursive rules would keep it."
        )
        yield Finding("mass", leaking, message, warning=False)


def _share(value: float) -> str:
    near = Fraction(value).limit_denominator(100)
    digits = 4 if value < 0.999 else 7
    return f"{near} ({value:.4g})" if near and abs(near - value) < 1e-9 else f"{value:.{digits}g}"
