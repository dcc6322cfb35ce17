"""The course as static pages, whose players and practice need no server and no network."""

import os
import re
from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path
from typing import Any

import mistune
import nbformat
from latex2mathml.converter import convert

from ..errors import Error
from ..files import read_bytes, write_whole
from ..progress import with_progress
from ..scenes.payload import payload
from ..scenes.prepare import chosen_scene, prepare
from .app import app
from .course import contents_file, executed, make_folder, reading_order
from .editing.tasks import Task, first_task
from .page import MADE_BY, embedded, page, picture

_WIDGET = "application/vnd.jupyter.widget-view+json"
_PLAYED = ("_payload", "_view", "_questions", "step")
_PLAYGROUND = "playground.html"
_ALREADY_RUN = "The cells on these pages have been run for you, and the players and the practice work. "
_TO_EDIT = f'Try a grammar of your own in the <a href="{_PLAYGROUND}">playground</a>. To change a cell, '
_TO_INSTALL = "install pcfgviz and run <code>pcfgviz lab</code>."
_NO_PLAYGROUND = "This copy was built without its playground. To use that, or to change a cell, "


def write_site(folder: Path, warn: Callable[[str], object]) -> Path:
    """Returns the first page."""
    lessons = {folder / f"{lesson.stem}.html": lesson for lesson in reading_order()}
    index = folder / "index.html"
    for file in (index, folder / _PLAYGROUND, *lessons):
        if os.path.exists(file) and MADE_BY.encode() not in read_bytes(file)[:500]:
            raise Error(f"{file} is there already, and pcfgviz did not write it. Choose another folder.")
    make_folder(folder)
    pages: dict[Path, str | bytes] = {}
    try:
        pages[folder / _PLAYGROUND] = app(first_task("palindromes", None, "cky")[0])
    except Error as error:
        warn(f"The site is built without its playground, so its grammars cannot be edited. {error}")
    can_edit = bool(pages)
    notice = _ALREADY_RUN + (_TO_EDIT if can_edit else _NO_PLAYGROUND) + _TO_INSTALL
    notebooks = {
        file: executed(lesson, keep_widgets=True)
        for file, lesson in with_progress(lessons.items(), "lessons")
    }
    titles = {
        file.name: each.cells[0].source.partition("\n")[0].lstrip("# ") for file, each in notebooks.items()
    }
    for file, notebook in notebooks.items():
        body = f"{''.join(_cells(notebook, can_edit))}<footer>{notice}</footer>"
        pages[file] = page(
            titles[file.name], f"{_navigation(titles, file.name, can_edit)}<article>{body}</article>"
        )
    write_whole({**pages, index: _front_page(_navigation(titles, None, can_edit), notice)})
    return index


def _navigation(titles: dict[str, str], here: str | None, can_edit: bool) -> str:
    def link(address: str, text: str, more: str = "") -> str:
        return f'<a href="{address}"{more}>{escape(text)}</a>'

    names = list(titles)
    at = names.index(here) if here else -1
    entries = (
        link(name, f"{int(name[:2])}. {title}", ' aria-current="page"' * (name == here))
        for name, title in titles.items()
    )
    parts = [
        link("index.html", "Contents"),
        f"<details><summary>Lessons</summary><div>{''.join(entries)}</div></details>",
        link(_PLAYGROUND, "Playground") * can_edit,
        "<span></span>",
        *(link(name, "← Previous", ' rel="prev"') for name in names[max(0, at - 1) : max(0, at)]),
        *(link(name, "Next →" if here else "Start →", ' rel="next"') for name in names[at + 1 : at + 2]),
    ]
    return f'<nav aria-label="The course">{"".join(parts)}</nav>'


def _front_page(navigation: str, notice: str) -> str:
    """The contents, under a player that plays by itself."""
    heading, _, rest = nbformat.read(contents_file(), as_version=4).cells[0].source.partition("\n")
    scenes, view = prepare("astronomers", "astronomers saw stars with ears", "cky", {})
    state = {"_payload": payload(scenes), "_view": view, "step": 0, "plays": True}
    scene = chosen_scene(scenes, view)
    player = embedded(state, picture(scene, view, len(scene.frames) - 1))
    body = f"{_html(heading)}{player}{_html(rest)}<footer>{notice}</footer>"
    return page(heading.lstrip("# "), f"{navigation}<article>{body}</article>")


class _Renderer(mistune.HTMLRenderer):
    """Mathematics becomes MathML, which browsers set themselves."""

    def block_math(self, text: str) -> str:
        return f'<div class="pv-formula" tabindex="0">{_mathml(text, "block")}</div>'

    def inline_math(self, text: str) -> str:
        return _mathml(text, "inline")


def _mathml(latex: str, display: str) -> str:
    """The converter takes a colon, a dot, "if and only if" and log for letters, which get no space around them."""
    return re.sub(r"<mi>(:|&#x02022;|&#x027FA;|log)</mi>", r"<mo>\1</mo>", convert(latex, display=display))


def _html(markdown: str) -> str:
    linked = re.sub(r"\.ipynb\)", ".html)", markdown.replace(f"({contents_file().name})", "(index.html)"))
    # The plugin wants each $$ on a line of its own.
    source = re.sub(r"(?m)^\$\$(.+)\$\$$", r"$$\n\1\n$$", linked)
    return str(mistune.create_markdown(renderer=_Renderer(escape=False), plugins=["table", "math"])(source))


def _cells(notebook: Any, can_edit: bool) -> Iterator[str]:
    models = {
        key: model
        for kept in notebook.metadata.get("widgets", {}).values()
        for key, model in kept["state"].items()
    }
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            yield _html(cell.source)
            continue
        yield f"<pre><code>{escape(cell.source)}</code></pre>"
        outputs = iter(cell.outputs)
        for output in outputs:
            data = output.get("data", {})
            if _WIDGET in data:  # its picture follows it
                state, image = models[data[_WIDGET]["model_id"]]["state"], next(outputs).data["text/html"]
                yield _widget(state, image, can_edit)
            elif "text/html" in data:
                yield f'<div class="pv-output">{data["text/html"]}</div>'
            elif "image/png" in data:
                yield f'<img alt="A plot made by the code above" src="data:image/png;base64,{data["image/png"]}">'
            else:
                yield f'<pre class="pv-output">{escape(output.get("text") or data.get("text/plain", ""))}</pre>'


def _widget(state: dict[str, Any], image: str, can_edit: bool) -> str:
    if run := state.get("_run"):
        if can_edit:
            address = escape(f"{_PLAYGROUND}#{Task(**run['task']).link()}")
            return (
                f'<iframe class="pv-framed" title="The playground" loading="lazy" src="{address}"></iframe>'
            )
        state = run
    player = embedded({name: state[name] for name in _PLAYED if name in state}, image)
    if not (can_edit and state.get("_link")):
        return player
    address = escape(f"{_PLAYGROUND}#{state['_link']}&step={state['step']}")
    return f'{player}<p class="pv-edit"><a href="{address}">Edit this in the playground</a></p>'
