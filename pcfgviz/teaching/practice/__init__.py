"""Questions on a run, with every verdict."""

from itertools import islice

from ...deduction import Style
from ...errors import Error
from ...scenes.build import build
from ...scenes.run import Run
from ...scenes.scene import Scene
from .agendas import agenda_questions
from .cells import cell_questions
from .item_sets import set_questions
from .next_step import next_step_questions
from .outside import inside_outside_questions
from .questions import Question

_MOST_QUESTIONS = 150
_PARTICULAR = {"CKY": cell_questions, "Earley": set_questions, "Inside-outside": inside_outside_questions}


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
    scene.frames[0].text = f"{questions[0].prompt} (Run this cell to answer.)"
    return scene, questions
