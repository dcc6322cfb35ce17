"""The playground as one file, in which this very package runs under Pyodide."""

import base64
import gzip
import io
import zipfile
from html import escape
from pathlib import Path

from ..scenes.prepare import chosen_scene
from . import page
from .editing.session import first_traits
from .editing.tasks import Task
from .runtime import runtime

_PACKAGE = Path(__file__).parent.parent
_NO_REQUESTS = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' 'wasm-unsafe-eval' data:; worker-src data:; "
    "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
)


def app(task: Task) -> str:
    """The run of `task` is in the page, so that it plays while Python starts."""
    session, traits = first_traits(task)
    files, licences = runtime()
    scenes, view, _ = session.shown(task)
    image = page.picture(chosen_scene(scenes, view), view, 0)
    texts = "".join(f"<h2>{escape(works)}</h2><pre>{escape(text)}</pre>" for works, text in licences.items())
    packed = (_packed(name, data) for name, data in {**files, "pcfgviz.zip": _own_files()}.items())
    body = (
        f'<h1 class="pv-unseen">pcfgviz playground</h1><div>{page.placeholder(image)}</div>'
        f'<dialog id="pv-licences" aria-label="Licences"><button type="button">Close</button>{texts}</dialog>'
        f'<script type="application/json" id="pv-state">{page.as_json(traits)}</script>'
        f'<script type="text/plain" id="pv-worker">{page.asset("worker.js")}</script>'
        f"{''.join(packed)}"
    )
    head = f'<meta http-equiv="Content-Security-Policy" content="{_NO_REQUESTS}">'
    head += f"<style>{page.asset('playground.css')}</style>"
    return page.page(
        "pcfgviz playground", f'<div class="pv-app">{body}</div>', (*page.PLAYGROUND, "app.js"), head
    )


def _packed(name: str, data: bytes) -> str:
    text = base64.b64encode(gzip.compress(data, 6, mtime=0)).decode()
    return f'<script type="application/gzip" data-file="{name}">{text}</script>'


def _own_files() -> bytes:
    files = [file for ending in ("py", "js", "css") for file in _PACKAGE.rglob(f"*.{ending}")]
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for file in sorted(files):
            # An entry with no date of its own, so that the same package always gives the same page.
            archive.writestr(
                zipfile.ZipInfo(f"pcfgviz/{file.relative_to(_PACKAGE).as_posix()}"), file.read_bytes()
            )
    return data.getvalue()
