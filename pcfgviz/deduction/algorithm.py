"""What the rest of the package needs to know about a parser."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..errors import Error, choose, listing
from ..grammar import Grammar
from .recorder import Pseudocode
from .step import Step


@dataclass(frozen=True)
class Algorithm:
    title: str
    run: Callable[..., Iterator[Step]]
    """Called with a grammar, a tuple of words and every option."""
    pseudocode: Callable[..., Pseudocode]
    """Called with the grammar and every option."""
    panels: tuple[str, ...]
    grains: Callable[..., tuple[str, ...]]
    """Names for the values of `Step.closes`, finest first. Called with every option."""
    idea: str
    """What the player says before the first step."""
    options: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    """The choices for each option; the first is the default."""
    extras: Mapping[str, Callable[[str, Any], Any]] = field(default_factory=dict)
    """Options that are None unless given, each with its check."""
    conventions: tuple[str, ...] = ()
    """The options that change how the work is done, but no answer. A viewer can switch them."""
    variations: Callable[[Grammar], Mapping[str, tuple[Any, ...]]] = lambda grammar: {}
    """Other options that a viewer can switch, one at a time, with the values to offer."""
    for_answers: Mapping[str, Any] = field(default_factory=dict)
    """The options under which a run builds every tree just once, as counts and sums need."""
    working_grammar: Callable[[Grammar], Grammar] = lambda grammar: grammar
    """The grammar whose rules the steps name."""
    views: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Other sets of panels, by name."""
    semiring: str | None = None
    """The one that it always works in, if that is no option."""
    may_abort: bool = False
    """Whether a run can end with the action "abort", in place of an answer."""

    def settle(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every option, checked, with its default where none is given."""
        for name, value in given.items():
            if name in self.extras:
                continue
            if name not in self.options:
                has = (
                    f"Its options are {listing([*self.options, *self.extras])}."
                    if self.options
                    else "It has none."
                )
                raise Error(f"{self.title} has no option {name!r}. {has}")
            if isinstance(self.options[name][0], str):
                choose(name, value, self.options[name])
            elif value not in (True, False):
                raise Error(f"{name} must be True or False, not {value!r}.")
        extras = {n: None if given.get(n) is None else check(n, given[n]) for n, check in self.extras.items()}
        return {name: given.get(name, choices[0]) for name, choices in self.options.items()} | extras
