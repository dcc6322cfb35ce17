"""The lessons: copying them, and running them."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

from ..errors import Error
from ..files import bundled


def lesson_files() -> list[Path]:
    """In the order of their numbers."""
    return sorted(file for file in bundled("notebooks").glob("*.ipynb") if file != contents_file())


def contents_file() -> Path:
    return bundled("notebooks") / "00-contents.ipynb"


def reading_order() -> list[Path]:
    """As the contents page gives it."""
    names = re.findall(r"\]\(([\w-]+\.ipynb)\)", contents_file().read_text(encoding="utf-8"))
    return [contents_file().with_name(name) for name in names]


def edition(notebook: Path) -> int | None:
    """Jupyter keeps it through a student's edits. The first lessons had none; a file that is no notebook gives None."""
    try:
        return int(json.loads(notebook.read_bytes())["metadata"].get("pcfgviz", {}).get("edition", 1))
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None


def outdated_copies(folder: Path) -> list[str]:
    editions = (
        (file.name, edition(folder / file.name), edition(file)) for file in (contents_file(), *lesson_files())
    )
    return [name for name, theirs, ours in editions if theirs and ours and theirs < ours]


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Error(f"Cannot make the folder {folder}: {error.strerror}.") from None


def copy_lessons(folder: Path) -> list[str]:
    """Copy the notebooks that `folder` lacks, and return their names. A file that is there is never touched."""
    make_folder(folder)
    copied = []
    for lesson in (contents_file(), *lesson_files()):
        content = lesson.read_bytes()
        try:
            with (folder / lesson.name).open("xb") as copy:
                copy.write(content)
            copied.append(lesson.name)
        except FileExistsError:
            continue
        except OSError as error:
            raise Error(f"Cannot write {folder / lesson.name}: {error.strerror}.") from None
    return copied


def executed(lesson: Path, keep_widgets: bool) -> Any:
    """The notebook with new outputs, from a kernel of this very Python."""
    import nbformat
    from nbclient import NotebookClient

    from .kernels import OwnKernels

    notebook = nbformat.read(lesson, as_version=4)
    client = NotebookClient(
        notebook, record_timing=False, store_widget_state=keep_widgets, coalesce_streams=True
    )
    client.create_kernel_manager().kernel_spec_manager = OwnKernels()
    return client.execute(cwd=str(lesson.parent), stderr=subprocess.DEVNULL)
