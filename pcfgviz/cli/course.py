"""The commands of `pcfgviz` that hand out the course."""

import os
import re
import sys
from pathlib import Path
from urllib.parse import quote

import click

from ..algorithms import TABLE
from ..drawing import export
from ..errors import counted
from ..files import write_whole
from ..frontends.course import contents_file, copy_lessons, lesson_files, outdated_copies
from .common import warn


def _folder(name: str) -> Path:
    return Path(os.path.expanduser(name))  # Windows's shells leave ~ as it is


def _copy(folder: Path) -> None:
    copied = len(set(copy_lessons(folder)) - {contents_file().name})
    kept = len(lesson_files()) - copied
    click.echo(
        f"Copied {counted(copied, 'lesson')} to {folder}." + f" Left {kept} that were there." * bool(kept)
    )
    if outdated := outdated_copies(folder):
        advice = "These have a newer edition. To get one, rename your copy and run this again:"
        click.echo("\n  ".join([advice, *outdated]))


@click.command()
@click.argument("folder", type=_folder, metavar="DIR")
def lessons(folder: Path) -> None:
    """Copy the course to DIR. A notebook that is there already is left as it is, and named if it has a newer edition."""
    _copy(folder)


def _settings(options: list[str]) -> dict[str, str]:
    """Jupyter aborts on a setting given twice, and has several spellings for each: --ip=x, --ServerApp.ip x."""
    found = {}
    for option, following in zip(options, [*options[1:], ""], strict=False):
        if setting := re.fullmatch(r"--?(?:\w+\.)?([\w-]+)(?:=(.*))?", option, re.DOTALL):
            found[setting[1].replace("-", "_")] = following if setting[2] is None else setting[2]
    return found


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[DIR] [JUPYTERLAB OPTIONS]")
def lab(arguments: tuple[str, ...]) -> None:
    """Copy the course to DIR (by default, pcfgviz-lessons) and open it in JupyterLab."""
    from jupyterlab.labapp import LabApp

    from ..frontends.kernels import OwnKernels

    options = list(arguments)
    named = options.pop(0) if options and not options[0].startswith("-") else None
    given = _settings(options)
    root = given.get("root_dir") or given.get("notebook_dir")
    _copy(folder := _folder(named or root or "pcfgviz-lessons"))
    top, first = _folder(root).resolve() if root else folder.resolve(), lesson_files()[0].name
    defaults = {"ServerApp.ip": "127.0.0.1"}
    defaults["ServerApp.kernel_spec_manager_class"] = f"{OwnKernels.__module__}.{OwnKernels.__name__}"
    if not root:
        defaults["ServerApp.root_dir"] = str(top)
    for lesson in (top / first, folder.resolve() / first):
        if lesson.is_relative_to(top) and lesson.exists():
            defaults["LabApp.default_url"] = f"/lab/tree/{quote(lesson.relative_to(top).as_posix())}"
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults["ServerApp.allow_root"] = "True"  # as in a container, where Jupyter would refuse to start
    options += [f"--{name}={value}" for name, value in defaults.items() if name.split(".")[1] not in given]
    sys.argv[1:] = options
    LabApp.launch_instance()  # type: ignore[no-untyped-call]


@click.command()
@click.argument("folder", type=_folder, metavar="DIR")
def site(folder: Path) -> None:
    """Write the course to DIR as web pages that need no server and no network."""
    from ..frontends.site import write_site

    click.echo(f"Open {write_site(folder, warn)} in a browser.")


@click.command()
@click.argument("file", metavar="FILE.html")
@click.option("--grammar", default="palindromes", help="The file or the bundled grammar that it opens with.")
@click.option("--sentence", help="By default, the grammar's first sample sentence.")
@click.option("-a", "--algorithm", type=click.Choice(list(TABLE)), default="cky", show_default=True)
def app(file: str, grammar: str, sentence: str | None, algorithm: str) -> None:
    """Write the playground as one web page that needs no Python, no server and no network."""
    from ..frontends.app import app as make_app
    from ..frontends.editing.tasks import first_task

    path, _ = export.target(file, [".html"])
    write_whole({path: make_app(first_task(grammar, sentence, algorithm)[0])})
    click.echo(f"Open {path} in a browser, or put it on any web host.")
