"""Run the lessons and store their outputs: python tools/refresh_lessons.py [NOTEBOOK ...]

Widgets are left out, since they need the kernel that made them; their still pictures stay. A notebook whose
text has changed gets the next edition, by which `pcfgviz lessons` tells students of it.
"""

import hashlib
import sys
from pathlib import Path

import nbformat

from pcfgviz.frontends.course import contents_file, executed, lesson_files

for path in map(Path, sys.argv[1:] or [contents_file(), *lesson_files()]):
    notebook = executed(path, keep_widgets=False)
    notebook.metadata.language_info = {"name": "python"}
    text = hashlib.sha256("\n".join(cell.source for cell in notebook.cells).encode()).hexdigest()[:12]
    stamp = notebook.metadata.get("pcfgviz", {"edition": 1})
    notebook.metadata.pcfgviz = {"edition": stamp["edition"] + (stamp.get("text") != text), "text": text}
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    nbformat.write(notebook, path)
    print(path.name)
