"""Answers a playground's requests.

Each request names the task that it is about, so a Python that was stopped and started again can go on.
"""

import base64
import random
from dataclasses import asdict, fields
from typing import Any, NamedTuple

from ...drawing import export
from ...errors import Error, choose, counted
from ...files import decode, tidy
from ...grammar import Grammar
from ...grammar.derivation import ORDERS
from ...grammar.sampling import Sampler
from ...grammar.tables.table import ParseTable
from ...grammar.transforms.normal_form import chomsky_normal_form
from ...scenes.payload import as_text, name_of, trees_from
from ...scenes.prepare import chosen_scene, prepare, view_for
from ...scenes.scene import Scene
from ...scenes.still import Stills
from ...teaching.practice import prepare_quiz
from .. import page
from .checking import check_scene
from .colours import coloured
from .notes import Note, note_of, note_on
from .tasks import MODES, TABLES, Task, catalogue

Data = dict[str, Any]
_MOST_SAMPLES = 12


class Shown(NamedTuple):
    scenes: dict[str, Scene]
    view: dict[str, str]
    questions: list[Data] | None = None


class Session:
    """`grammar` is the last one that could be read."""

    def __init__(self, text: str, grammar: Grammar | None = None) -> None:
        self.grammar = grammar or Grammar.from_text(text)
        self._read = (text, self.grammar)
        self._shown: tuple[Task, Shown] | None = None

    def _grammar_of(self, text: str) -> Grammar:
        if text != self._read[0]:
            self._read = (text, Grammar.from_text(text))  # never a file's name: a link could give one
        return self._read[1]

    def shown(self, task: Task) -> Shown:
        if not self._shown or self._shown[0] != task:
            self._shown = task, build(task, self._grammar_of(task.grammar))
        return self._shown[1]

    def traits(self, asked: Data) -> Data:
        """What the widget is to be told: a `_report` always, and a `_run` if there is one to play."""
        task = Task(**{each.name: asked[each.name] for each in fields(Task)})
        lines = task.grammar.split("\n")
        notes: list[Note] = []
        traits: Data = {}
        grammar = None
        try:
            self.grammar = grammar = self._grammar_of(task.grammar)
            shown = self.shown(task)
            traits = _playing(task, shown, asked["step"])
            notes += [note_of("outcome", _outcome(task, shown), [])] * (task.mode in ("watch", "convert"))
        except (Exception, KeyboardInterrupt) as error:  # unanswered, the widget would wait for ever
            notes.append(note_of("error", _excuse(error), lines))
        pieces = coloured(lines, self.grammar)
        if grammar:
            notes += [note_on(finding, lines, pieces) for finding in grammar.diagnose()]
            notes.append(Note("remark", _overview(grammar), []))
        options = task.choices(self.grammar)
        report = {
            "id": asked["id"],
            "grammar": task.grammar,
            "lines": [[piece[:2] for piece in line] for line in pieces],
            "notes": notes,
            "samples": self.grammar.sentences[:_MOST_SAMPLES] or self.grammar._cached(_samples),
            "options": [(n, [(str(v), name_of(n, str(v))) for v in values]) for n, values in options.items()],
        }
        return traits | {"_report": report}

    def reply(self, request: Data) -> Data:
        """To a request for trees, for a file to download, or to read a file that was opened."""
        try:
            return {"id": request["id"]} | self._reply(request)
        except Error as error:
            return {"id": request["id"], "note": note_of("error", error, [])}

    def _reply(self, request: Data) -> Data:
        if "opened" in request:
            text, note = decode(base64.b64decode(request["opened"]))
            return {"text": tidy(text), "note": note and note_of("warning", note, [])}
        task, view = Task(**request["task"]), request["view"]
        if "tree" in request:
            return trees_from(chosen_scene(self.shown(task).scenes, view), request["tree"])
        return {"text": self._file(task, view, request["step"], request["file"])}

    def _file(self, task: Task, view: dict[str, str], step: int, name: str) -> str:
        scenes, _, questions = self.shown(task)
        scene, (what, _, ending) = chosen_scene(scenes, view), name.partition(".")
        if what == "run":
            return page.saved(scenes, view, step, questions)
        if what == "trace":
            return scene.trace_in(view)._text(f".{ending}")
        if what == "step":
            return str(export.encoded([Stills(scene, view).draw(step)], f".{ending}"))
        grammar = self._grammar_of(task.grammar)
        if what == "table":
            return ParseTable(grammar, TABLES[task.algorithm])._text(f".{ending}")
        conversion = (
            chomsky_normal_form(grammar, view["passes"]) if "passes" in view else task.conversion(grammar)
        )
        return conversion.grammar.to_text()


def first_traits(task: Task, grammar: Grammar | None = None) -> tuple[Session, Data]:
    """A playground's state when it opens. A mistake in this first task is the caller's, and is raised."""
    session, asked = Session(task.grammar, grammar), asdict(task) | {"id": "first", "step": 0}
    session.shown(task)
    return session, {"_catalogue": catalogue(task), "_task": asked, **session.traits(asked)}


def build(task: Task, grammar: Grammar) -> Shown:
    settings = task.settings(grammar)
    if choose("mode", task.mode, MODES) == "check":
        return Shown({"": check_scene(grammar, task.options.get("reference", ""))}, view_for(grammar, {}))
    if task.mode == "convert":
        return Shown(*prepare(task.conversion(grammar), None, task.algorithm, settings))
    subject = ParseTable(grammar, TABLES[task.algorithm]) if task.algorithm in TABLES else grammar
    if task.mode == "watch":
        return Shown(*prepare(subject, task.sentence, task.algorithm, settings, briefly=True))
    scene, questions, view = prepare_quiz(subject, task.sentence, task.algorithm, settings)
    return Shown({"": scene}, view, [asdict(question) for question in questions])


def _downloads(task: Task, shown: Shown) -> list[tuple[str, list[str]]]:
    scene = chosen_scene(shown.scenes, shown.view)
    offered = [
        ("This step", "step", "png svg tex", True),
        ("The whole run", "run", "html", True),
        ("The trace table", "trace", "csv md tex", task.mode == "watch" and (scene.trace or scene.moves)),
        ("The table", "table", "csv md tex", task.mode == "watch" and task.algorithm in TABLES),
        ("The result", "converted", "cfg", task.mode == "convert"),
        ("The grammar", "grammar", "cfg", True),
    ]
    return [
        (what, [f"{stem}.{end}" for end in ends.split()]) for what, stem, ends, applies in offered if applies
    ]


def _playing(task: Task, shown: Shown, step: int) -> Data:
    """A negative `step` is the last."""
    last = len(chosen_scene(shown.scenes, shown.view).frames) - 1
    step = 0 if shown.questions else last if step < 0 else min(step, last)
    state = {
        "_payload": as_text(shown.scenes),
        "_view": shown.view,
        "_questions": shown.questions,
        "step": step,
    }
    return {
        "_run": {"task": asdict(task), "downloads": _downloads(task, shown), **state},
        "_view": shown.view,
        "_step": step,
    }


def _excuse(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "Stopped. Try a shorter sentence or another algorithm."
    return str(error) if isinstance(error, Error) else f"pcfgviz itself failed here, with {error!r}."


def _outcome(task: Task, shown: Shown) -> str:
    scene = chosen_scene(shown.scenes, shown.view)
    if task.mode == "convert":
        return f"The grammar goes {scene.summary}."
    if task.algorithm in TABLES:
        return scene.frames[-1].text
    if task.algorithm in ORDERS:
        return f"The best tree's derivation has {counted(len(scene.frames) - 1, 'step')}."
    return (
        f"The sentence has {scene.summary}."
        if scene.pages
        else scene.style.resolve(scene.frames[-1].text, shown.view)
    )


def _samples(grammar: Grammar) -> tuple[str, ...]:
    """A short sentence, a long one and one between."""
    sampler = Sampler(grammar.unweighted() if len(grammar.rules) < 500 else grammar, random.Random(0))
    drawn = {tuple(tree.words) for _ in range(40) if (tree := sampler.attempt(max_words=7))}
    found = [" ".join(words) or "ε" for words in sorted(drawn, key=lambda words: (len(words), words))]
    return tuple(dict.fromkeys(found[n] for n in (0, len(found) // 2, -1) if found))


def _overview(grammar: Grammar) -> str:
    sizes = (
        (len(grammar.rules), "rule"),
        (len(grammar.nonterminals), "nonterminal"),
        (len(grammar.terminals), "terminal"),
    )
    notation = f"Read in {grammar.notation} notation. " if grammar.notation else ""
    return f"{notation}Start symbol {grammar.start}; {', '.join(counted(*size) for size in sizes)}."
