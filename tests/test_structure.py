"""The shape of the package."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pcfgviz as pv
from pcfgviz.algorithms import TABLE

PACKAGE = Path(pv.__file__).parent
LAYERS = [
    *("drawing", "grammar", "treebank", "deduction", "algorithms", "parsing"),
    *("scenes", "figures", "teaching", "frontends", "cli"),
]
WITHOUT_LIBRARIES = """
import sys
HEAVY = "numpy matplotlib PIL ipywidgets anywidget traitlets IPython".split()
sys.modules.update(dict.fromkeys(HEAVY))  # importing any of them now fails

import json, pcfgviz as pv
from pcfgviz.scenes.payload import payload
from pcfgviz.scenes.prepare import prepare
from pcfgviz.scenes.run import Run
from pcfgviz.teaching.practice import quiz

CYCLIC = "S -> a S [.3] | A [.4] | ε [.3]\\nA -> A A [.2] | S [.3] | ε [.5]"
for algorithm in pv.ALGORITHMS:
    for grammar, sentence in [("jel-kolem-domu", "jel kolem"), ("jel-kolem-domu", "kolem"), (CYCLIC, "a")]:
        scenes, view = prepare(grammar, sentence, algorithm, {})
        assert json.dumps(payload(scenes))
        if (algorithm, grammar) != ("dcg", CYCLIC):
            result = pv.parse(grammar, sentence, algorithm)
            assert bool(result.k_best(2)) == (result.log_inside > -99) == (not result.reasons), repr(result)
    assert quiz(Run.of("jel-kolem-domu", "jel kolem", algorithm, {}), view)[1]
assert prepare(pv.chomsky_normal_form(CYCLIC), None, "cky", {})
assert prepare(pv.parse(CYCLIC, "a", "cky").forest, None, "cky", {})
"""


def layer(parts):
    return LAYERS.index(parts[0]) if parts and parts[0] in LAYERS else -1


def test_no_module_names_one_above_it():
    folders = {file.parent.name for file in PACKAGE.glob("*/__init__.py")}
    assert folders == set(LAYERS)
    for file in PACKAGE.rglob("*.py"):
        own = file.relative_to(PACKAGE).parts
        if own in (("__init__.py",), ("__main__.py",)):
            continue
        source = file.read_text(encoding="utf-8")
        assert not re.search(rf"import_module|__import__|pcfgviz\.({'|'.join(LAYERS)})\.", source), file
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom) and node.level:
                for name in node.names:
                    imported = (*own[: -node.level], *(node.module or name.name).split("."))
                    assert layer(imported) <= layer(own), f"{file} imports {'.'.join(imported)}"
                    assert imported[0] not in pv.__all__, f"{file} imports from the package's face"
            elif isinstance(node, ast.Import | ast.ImportFrom):
                assert "pcfgviz" not in ast.unparse(node), f"{file} must import its own package relatively"


def test_each_algorithm_has_a_file_and_nothing_else_is_there():
    files = {path.stem for path in (PACKAGE / "algorithms").iterdir() if not path.name.startswith("__")}
    assert files == {name.replace("-", "_") for name in TABLE}


@pytest.mark.slow
def test_scenes_questions_and_named_algorithms_need_no_heavy_library():
    done = subprocess.run([sys.executable, "-c", WITHOUT_LIBRARIES], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def test_every_public_name_exists_and_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in (PACKAGE.parent / "docs").glob("*.md"))
    assert [name for name in pv.__all__ if not getattr(pv, name) or f"pv.{name}" not in manual] == []
