"""`playground`: an editor beside a player, with a kernel behind them."""

from functools import cached_property
from typing import Any

import anywidget
import traitlets

from ..grammar import Grammar, GrammarLike
from ..scenes.prepare import chosen_scene
from . import page
from .editing.session import Shown, build, first_traits
from .editing.tasks import Task, first_task
from .player import Player
from .widget import display_with_picture


class Playground(anywidget.AnyWidget):
    """`grammar` is the last grammar that could be read, and `player` plays it."""

    _esm = page.module("mountPlayground", *page.PLAYGROUND)
    _css = page.styles() + page.asset("playground.css")
    _catalogue = traitlets.Dict().tag(sync=True)
    # An echo of an older value would overwrite what the user has typed or reached since.
    _task = traitlets.Dict().tag(sync=True, echo_update=False)
    _step = traitlets.Int().tag(sync=True, echo_update=False)
    _view = traitlets.Dict().tag(sync=True, echo_update=False)
    _run = traitlets.Dict().tag(sync=True)
    _report = traitlets.Dict().tag(sync=True)
    _still = traitlets.Unicode().tag(sync=True)

    def __init__(self, task: Task, grammar: Grammar) -> None:
        self._session, traits = first_traits(task, grammar)
        super().__init__(**traits)
        self.observe(self._answer, "_task")
        self.on_msg(lambda _, request, buffers: self.send(self._session.reply(request)))

    @property
    def grammar(self) -> Grammar:
        return self._session.grammar

    @cached_property
    def player(self) -> Player:
        """Made only when asked for, since a second widget is sent every run a second time."""
        player = Player(*self._watched()[:2])
        player._view, player.step = player._view | self._view, self._step
        traitlets.link((self, "_step"), (player, "step"))
        self.observe(lambda change: setattr(player, "_view", player._view | change.new), "_view")
        return player

    def _watched(self) -> Shown:
        task = Task(**self._run["task"])
        if task.mode == "practise":
            return build(Task(**self._run["task"] | {"mode": "watch"}), Grammar.from_text(task.grammar))
        return self._session.shown(task)

    def _answer(self, change: Any) -> None:
        traits = self._session.traits(change.new)
        with self.hold_sync():
            self._run = traits.pop("_run", self._run)
            if "_step" in traits and "player" in vars(self):
                self.player._load(*self._watched()[:2])
            for name, value in traits.items():
                setattr(self, name, value)

    def _ipython_display_(self) -> None:
        scenes, view, _ = self._watched()
        scene = chosen_scene(scenes, view)
        display_with_picture(self, repr(self), page.picture(scene, view, self._step or len(scene.frames) - 1))

    def __repr__(self) -> str:
        return f"Playground, at {chosen_scene(*self._watched()[:2])}"


def playground(
    grammar: GrammarLike = "palindromes", sentence: str | None = None, algorithm: str = "cky"
) -> Playground:
    """Type, pick or open a grammar beside a player that follows it; watch, practise or convert.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        sentence: By default, the grammar's first sample sentence.
        algorithm: A name that `pv.show` takes, or a table such as "slr-table".

    Returns:
        A widget, whose `grammar` and `player` are the current ones.

    Example:
        >>> import pcfgviz as pv
        >>> pv.playground("S -> a S b | ε", "aabb", "earley").grammar
        <Grammar: 2 rules, start S>
    """
    return Playground(*first_task(grammar, sentence, algorithm))
