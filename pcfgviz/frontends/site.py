"""The course as static pages, whose players and practice need no server and no network."""

import os
import re
from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path
from typing import Any

import mistune

from ..errors import Error
from ..files import read_bytes, write_whole
from ..progress import with_progress
from .app import app
from .course import executed, lesson_files, make_folder
from .editing.tasks import Task, first_task
from .page import MADE_BY, embedded, page

_WIDGET = "application/vnd.jupyter.widget-view+json"
_PLAYED = ("_payload", "_view", "_questions", "step")
_PLAYGROUND = "playground.html"
_ALREADY_RUN = "The cells on these pages have been run for you, and the players and the practice work. "
_TO_EDIT = f'Try a grammar of your own in the <a href="{_PLAYGROUND}">playground</a>. To change a cell, '
_TO_INSTALL = "install pcfgviz and run <code>pcfgviz lab</code>."
_NO_PLAYGROUND = "This copy was built without its playground. To use that, or to change a cell, "


def write_site(folder: Path, warn: Callable[[str], object]) -> Path:
    """Returns the first page."""
    lessons = {folder / f"{lesson.stem}.html": lesson for lesson in lesson_files()}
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
    links = []
    for file, lesson in with_progress(lessons.items(), "lessons"):
        notebook = executed(lesson, keep_widgets=True)
        title = notebook.cells[0].source.partition("\n")[0].lstrip("# ")
        top = f'<nav><a href="index.html">All lessons</a>. {notice}</nav>'
        pages[file] = page(title, f"<article>{top}{''.join(_cells(notebook, can_edit))}</article>")
        links.append(f'<li><a href="{file.name}">{escape(title)}</a></li>')
    contents = f"<h1>How context-free parsers work</h1><p>{notice}</p><ol>{''.join(links)}</ol>"
    write_whole({**pages, index: page("How context-free parsers work", f"<article>{contents}</article>")})
    return index


def _cells(notebook: Any, can_edit: bool) -> Iterator[str]:
    models = {
        key: model
        for kept in notebook.metadata.get("widgets", {}).values()
        for key, model in kept["state"].items()
    }
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            yield str(mistune.html(re.sub(r"\.ipynb\)", ".html)", cell.source)))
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
