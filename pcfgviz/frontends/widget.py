"""The widget that plays scenes."""

import hashlib
import zlib
from collections.abc import Callable
from typing import Any

import anywidget
import traitlets
from IPython.display import publish_display_data

from ..scenes.payload import as_text, trees_from
from ..scenes.scene import Scene
from . import page

_KEPT_WHOLE = 3
_recent: list["SceneWidget"] = []
"""The widgets whose scenes are in memory, the last used last.

ipywidgets and `Out` hold every widget for as long as the kernel lives, so the others let go of their
scenes, and build them again if they are asked for one.
"""


class SceneWidget(anywidget.AnyWidget):
    """`step` is a trait, from 0 to `last_step`; a negative one counts from the end."""

    _esm = page.module("mountPlayer", *page.PLAYER)
    _css = page.styles()
    # An echo of an older step would overwrite the one that the viewer has reached since.
    step = traitlets.Int(0).tag(sync=True, echo_update=False)
    _view = traitlets.Dict().tag(sync=True)
    # Packed, since it stays for as long as the kernel lives: a page that is reloaded asks for it again.
    _payload = traitlets.Bytes().tag(sync=True, to_json=lambda packed, _: zlib.decompress(packed).decode())
    _still = traitlets.Unicode().tag(sync=True)
    _link = traitlets.Unicode().tag(sync=True)
    """How the site opens this run in its playground."""

    def __init__(
        self,
        scenes: dict[str, Scene],
        view: dict[str, str],
        rebuild: Callable[[], dict[str, Scene]] | None = None,
        **traits: Any,
    ) -> None:
        self._hold(scenes, rebuild)
        super().__init__(_view=view, _payload=_packed(scenes), **traits)
        self.on_msg(self._send_tree)

    def _load(self, scenes: dict[str, Scene], view: dict[str, str]) -> None:
        with self.hold_sync():
            self._hold(scenes, None)
            self._view, self._payload, self.step = view, _packed(scenes), 0

    def _hold(self, scenes: dict[str, Scene], rebuild: Callable[[], dict[str, Scene]] | None) -> None:
        self._held, self._rebuild = scenes, rebuild
        self._last_steps = {key: len(scene.frames) - 1 for key, scene in scenes.items()}
        self._conventions = list(next(iter(scenes.values())).conventions)
        _recent[:] = [other for other in _recent if other is not self] + [self] * bool(rebuild)
        while len(_recent) > _KEPT_WHOLE:
            _recent.pop(0)._held = {}

    @property
    def _scenes(self) -> dict[str, Scene]:
        if self._rebuild:
            self._hold(self._held or self._rebuild(), self._rebuild)
        return self._held

    def close(self) -> None:
        """Take the player off the page, and let its memory go."""
        _recent[:] = [other for other in _recent if other is not self]
        super().close()

    @property
    def _key(self) -> str:
        key = " ".join(self._view.get(name, "") for name in self._conventions)
        return key if key in self._last_steps else next(iter(self._last_steps))

    @property
    def _scene(self) -> Scene:
        return self._scenes[self._key]

    @property
    def last_step(self) -> int:
        return self._last_steps[self._key]

    @traitlets.validate("step")
    def _within_the_run(self, proposal: Any) -> int:
        step: int = proposal["value"]
        return max(0, min(step + (self.last_step + 1) * (step < 0), self.last_step))

    def _send_tree(self, _: object, request: dict[str, Any], buffers: object) -> None:
        self.send(request | trees_from(self._scene, request["tree"]))

    def _still_step(self) -> int:
        return self.step or self.last_step

    def _picture(self) -> str:
        return page.picture(self._scene, self._view, self._still_step())

    def _caption(self) -> str:
        return self._scene.caption(self._still_step())

    def _ipython_display_(self) -> None:
        display_with_picture(self, self._caption(), self._picture())


def display_with_picture(widget: Any, caption: str, picture: str) -> None:
    """The picture is what a saved notebook shows without a kernel. The live widget hides it, by its class."""
    widget._still = f"pv-still-{hashlib.sha256(caption.encode()).hexdigest()[:10]}"
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    publish_display_data({"text/plain": caption, "application/vnd.jupyter.widget-view+json": view})
    publish_display_data({"text/html": f'<div class="{widget._still}">{picture}</div>'})


def _packed(scenes: dict[str, Scene]) -> bytes:
    return zlib.compress(as_text(scenes).encode(), 1)
