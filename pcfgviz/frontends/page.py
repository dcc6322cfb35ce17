"""The widgets' scripts and styles, and the standalone pages made of them."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from ..drawing.svg import to_img
from ..drawing.theme import stylesheet
from ..scenes.payload import payload
from ..scenes.prepare import chosen_scene
from ..scenes.scene import Scene
from ..scenes.still import Stills

MADE_BY = '<meta name="generator" content="pcfgviz">'
PLAYER = ("canvas.js", "host.js", "stage.js", "answers.js", "practice.js", "player.js")
PLAYGROUND = (*PLAYER, "editor.js", "drafts.js", "playground.js")
_SAVED_TREES = 3_000
_NO_SCRIPTS = "This is a picture. To make it move, allow the page's scripts: in JupyterLab, press Trust HTML."


@cache
def asset(name: str) -> str:
    return (Path(__file__).parent / "browser" / name).read_text(encoding="utf-8")


def module(mount: str, *parts: str) -> str:
    """A widget's ES module. Its parts are joined here, in place of a build step."""
    return "\n".join([*map(asset, parts), f"export default {{ render: widget({mount}) }};"])


def styles() -> str:
    return f"{stylesheet()}\n{asset('player.css')}"


def as_json(value: object) -> str:
    """Safe inside a script element."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def picture(scene: Scene, view: Mapping[str, str], step: int) -> str:
    return to_img(Stills(scene, view, cropped=True).draw(step), scene.caption(step))


def placeholder(image: str) -> str:
    """Stands where a player will, until the page's script runs."""
    return f'<div class="pv-placeholder">{image}<p>{_NO_SCRIPTS}</p></div>'


def embedded(state: dict[str, Any], image: str) -> str:
    """A widget's state, where offline.js will find it and play it."""
    data = f'<script type="application/json">{as_json(state)}</script>'
    return f'<div class="pv-embedded">{data}{placeholder(image)}</div>'


def saved(scenes: dict[str, Scene], view: dict[str, str], step: int, questions: object = None) -> str:
    """A player, or with `questions` a practice, as a page."""
    for scene in scenes.values():
        for number in range(min(len(scene.trees), _SAVED_TREES)):
            scene.tree(number)
    state = {"_payload": payload(scenes), "_view": view, "step": step, "_questions": questions}
    scene = chosen_scene(scenes, view)
    # A later picture of a practice would give answers away.
    return page(
        scene.title, embedded(state, picture(scene, view, 0 if questions else step or len(scene.frames) - 1))
    )


def page(title: str, body: str, scripts: Sequence[str] = (*PLAYER, "offline.js"), head: str = "") -> str:
    script = "\n".join(map(asset, scripts))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{MADE_BY}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>{styles()}
{asset("page.css")}</style>{head}
</head>
<body class="pv-page">
<main>{body}</main>
<script type="module">{script}</script>
</body>
</html>
"""
