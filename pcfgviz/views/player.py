"""`show`, and the widget that it returns."""

import hashlib
import json
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from ..errors import Error, choose
from ..files import PathLike, write_whole
from ..grammar.conversion import Conversion
from ..grammar.grammar import Grammar
from ..grammar.loading import as_grammar
from ..grammar.rule import weight_text
from ..grammar.sentence import Sentence, words_of
from ..parsing.packed import PackedForest
from ..parsing.schema import Schema
from ..parsing.table import look_up
from . import page
from .build import build
from .conversion import conversion_scene
from .forest import forest_scene
from .payload import payload
from .run import Run
from .scene import DEFAULT_VIEW, VIEW_OPTIONS, Scene
from .still import Stills
from .svg import to_img

_SWITCHABLE_STEPS = 1_000
"""A run up to this long is built in both of CKY's orders, so that the player can switch between them."""
_SAVED_TREES = 3_000


class Player(anywidget.AnyWidget):
    """A run to step through. `step` is a trait, from 0 to `last_step`; a negative one counts from the end."""

    _esm = page.script()
    _css = page.styles()
    step = traitlets.Int(0).tag(sync=True)
    _view = traitlets.Dict().tag(sync=True)
    _payload = traitlets.Unicode().tag(sync=True)
    _still = traitlets.Unicode().tag(sync=True)

    def __init__(self, scenes: dict[str, Scene], view: dict[str, str]) -> None:
        self._scenes = scenes
        super().__init__(_view=view, _payload=_json(scenes))
        self.on_msg(self._send_tree)

    def _load(self, scenes: dict[str, Scene], view: dict[str, str]) -> None:
        with self.hold_sync():
            self._scenes, self._view, self._payload, self.step = scenes, view, _json(scenes), 0

    @property
    def _scene(self) -> Scene:
        return self._scenes.get(self._view.get("order", "")) or next(iter(self._scenes.values()))

    @property
    def last_step(self) -> int:
        return len(self._scene.frames) - 1

    @traitlets.validate("step")
    def _within_the_run(self, proposal: Any) -> int:
        step: int = proposal["value"]
        return max(0, min(step + (self.last_step + 1) * (step < 0), self.last_step))

    def _send_tree(self, _: object, request: dict[str, Any], buffers: object) -> None:
        if request["tree"] < len(self._scene.trees):
            self.send({**request, "drawing": self._scene.tree(request["tree"]).data()})

    def save(self, path: PathLike) -> None:
        """Write the player as one HTML file that needs neither Python nor a network."""
        target = Path(path)
        choose("file type", target.suffix.lower(), [".html"])
        write_whole({target: page.page(self._scene.title, page.embedded(self._offline_state()))})

    def _offline_state(self) -> dict[str, Any]:
        for scene in self._scenes.values():
            for number in range(min(len(scene.trees), _SAVED_TREES)):
                scene.tree(number)
        return {"_payload": payload(self._scenes), "_view": self._view, "step": self.step}

    def _picture(self) -> str:
        """What a saved notebook shows without a kernel. The live player hides it, by its class."""
        self._still = f"pv-still-{hashlib.sha256(repr(self).encode()).hexdigest()[:10]}"
        drawing = Stills(self._scene, self._view, cropped=True).draw(self.step or self.last_step)
        return f'<div class="{self._still}">{to_img(drawing, repr(self))}</div>'

    def _ipython_display_(self) -> None:
        display_with_picture(self, self._picture())

    def __repr__(self) -> str:
        return f"{self._scene.title}: {self._scene.summary.rstrip('.')} ({self.last_step:,} steps)"


def display_with_picture(widget: Any, picture: str) -> None:
    from IPython.display import publish_display_data

    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    publish_display_data({"text/plain": repr(widget), "application/vnd.jupyter.widget-view+json": view})
    publish_display_data({"text/html": picture})


def _json(scenes: dict[str, Scene]) -> str:
    return json.dumps(payload(scenes), ensure_ascii=False, separators=(",", ":"))


def prepare(
    subject: Grammar | PathLike | Conversion | PackedForest,
    sentence: Sentence | None,
    algorithm: str | Schema,
    settings: dict[str, Any],
) -> tuple[dict[str, Scene], dict[str, str]]:
    """The scenes and the view for a player. `settings` holds the view's options and the algorithm's."""
    grammar = subject.grammar if isinstance(subject, Conversion | PackedForest) else as_grammar(subject)
    view = dict(DEFAULT_VIEW)
    if any("/" in weight_text(rule.weight) for rule in grammar.rules[:100]):
        view["weights"] = "fraction"
    view |= {
        n: choose(f"choice of {n} called", settings[n], VIEW_OPTIONS[n]) for n in view if settings.get(n)
    }
    if isinstance(subject, Conversion | PackedForest):
        return {
            "": conversion_scene(subject) if isinstance(subject, Conversion) else forest_scene(subject)
        }, view
    if sentence is None:
        raise Error('Give a sentence after the grammar, as in pv.show(grammar, "a b a").')
    chosen, words = look_up(algorithm), words_of(grammar, sentence)
    views = {"usual": chosen.panels, **chosen.views}
    panels = views[choose(f"view of {chosen.title} called", settings.get("view") or "usual", views)]
    options = chosen.settle({name: value for name, value in settings.items() if name not in (*view, "view")})
    run = Run(grammar, words, chosen, options)
    view["order"] = options.get("order", "")
    orders = chosen.options.get("order", ()) if len(run.steps) <= _SWITCHABLE_STEPS else ()
    others = {order: Run(grammar, words, chosen, {**options, "order": order}) for order in orders}
    return {order: build(each, panels) for order, each in {**others, view["order"]: run}.items()}, view


def show(
    grammar: Grammar | PathLike | Conversion | PackedForest,
    sentence: Sentence | None = None,
    algorithm: str | Schema = "cky",
    *,
    step: int = 0,
    layout: str | None = None,
    positions: str | None = None,
    weights: str | None = None,
    view: str | None = None,
    **options: Any,
) -> Player:
    """A player for one run of `algorithm`, opened at `step`; or, given alone, for a conversion or a forest.

    layout: "pyramid", "triangle" or "table"
    positions: "fenceposts" or "words"
    weights: "decimal", "fraction", "-log10", "-log2" or "-ln"
    view: "hypergraph" for a parser with an agenda, or "automaton" for GLR
    options: the algorithm's own, such as order="end" for CKY or exhaustive=True for an agenda
    """
    if not isinstance(step, int):
        raise Error(f"step must be a whole number, not {step!r}. Use -1 for the end.")
    settings = {"layout": layout, "positions": positions, "weights": weights, "view": view, **options}
    player = Player(*prepare(grammar, sentence, algorithm, settings))
    player.step = step
    return player
