"""Questions on a run, a derivation or a table, with every verdict."""

from itertools import islice
from typing import Any

from ...deduction import Schema, Style
from ...errors import Error, choose
from ...grammar import GrammarLike, Sentence
from ...grammar.derivation import ORDERS
from ...grammar.tables.table import ParseTable
from ...parsing.cuts import words_for
from ...scenes.build import build
from ...scenes.prepare import grammar_of, no_options, view_for
from ...scenes.run import Run
from ...scenes.scene import VIEW_OPTIONS, Scene
from .agendas import agenda_questions
from .cells import cell_questions
from .derivations import derivation_quiz
from .item_sets import set_questions
from .next_step import next_step_questions
from .outside import inside_outside_questions
from .questions import Question
from .tables import table_quiz

_MOST_QUESTIONS = 150
_PARTICULAR = {"CKY": cell_questions, "Earley": set_questions, "Inside-outside": inside_outside_questions}


PARTS = ("all", "sets", "closure", "rows")


def prepare_quiz(
    subject: GrammarLike | ParseTable,
    sentence: Sentence | None,
    algorithm: str | Schema,
    settings: dict[str, Any],
) -> tuple[Scene, list[Question], dict[str, str]]:
    """The scene, the questions and the view. `settings` holds the view's options and the algorithm's."""
    grammar, options = (
        grammar_of(subject),
        {name: value for name, value in settings.items() if name not in VIEW_OPTIONS},
    )
    view = view_for(grammar, settings)
    if isinstance(subject, ParseTable):
        part = choose("part of a table's practice called", options.pop("part", "all"), PARTS)
        no_options(options, "A table's practice has only the option part.")
        scene, questions = table_quiz(subject, part)
        if not questions:
            raise Error(f"Making this table has no part {part!r}. Leave part= out.")
    elif sentence is None:
        raise Error('Give a sentence after the grammar, as in pv.practice(grammar, "a b a").')
    elif algorithm in ORDERS:
        no_options(options, "A derivation has none.")
        scene, questions = derivation_quiz(grammar, words_for(grammar, sentence), str(algorithm))
    else:
        scene, questions = quiz(Run.of(grammar, sentence, algorithm, options), view)
    scene.frames[0].text = f"{questions[0].prompt} (Run this cell to answer.)"
    return scene, questions, view


def quiz(run: Run, view: dict[str, str]) -> tuple[Scene, list[Question]]:
    # The agenda's order and the filled-in inference rule would give answers away.
    panels = [name for name in run.algorithm.panels if name not in ("agenda", "inference")]
    scene = build(run, panels, explained=False)
    scene.title = f"Practice: {scene.title}"
    particular = _PARTICULAR.get(run.algorithm.title if run.is_plain else "", next_step_questions)
    ask = agenda_questions if run.has_agenda else particular
    questions = list(islice(ask(run, scene, Style(view["weights"], view["positions"])), _MOST_QUESTIONS))
    if not questions:
        raise Error("This run leaves nothing to ask. Try a longer sentence, in the grammar's own words.")
    return scene, questions
