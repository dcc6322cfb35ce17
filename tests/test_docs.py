"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.S | re.M)
    found = {name: pattern.findall(path.read_text(encoding="utf-8")) for name, path in PAGES.items()}
    return [pytest.param(codes, id=name) for name, codes in found.items() if codes]


@pytest.mark.parametrize("codes", blocks("python"))
def test_python_examples(codes, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(codes), {"__name__": __name__})  # each holds its own assertions, or must at least run


@pytest.mark.parametrize("sessions", blocks("console"))
def test_console_examples(sessions, cli):
    for example in "".join(sessions).split("$ ")[1:]:
        line, _, printed = example.partition("\n")
        piped, _, line = line.rpartition(" | ")
        command, *arguments = shlex.split(line)
        done = cli(*arguments, command=command, stdin=" ".join(shlex.split(piped)[1:]))
        assert (done.status, done.out) == (0, printed)


def test_links():
    for path in [*PAGES.values(), *(ROOT / "notebooks").glob("*.ipynb")]:
        for target in re.findall(r"\]\(([\w./-]+)[#)]", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), f"{path.name} links to {target}"
