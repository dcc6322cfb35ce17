"""`practice`: the player's panels, with questions in place of its controls."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import traitlets

from ..deduction import Schema
from ..drawing import export
from ..errors import counted
from ..files import PathLike, write_whole
from ..grammar import GrammarLike, Sentence, as_grammar
from ..grammar.tables.table import ParseTable
from ..scenes.scene import Scene
from ..teaching.practice import prepare_quiz
from ..teaching.practice.questions import Question
from . import page
from .editing.tasks import link_to
from .widget import SceneWidget


class Practice(SceneWidget):
    _questions: Any = traitlets.List().tag(sync=True)

    def __init__(self, scene: Scene, questions: list[Question], view: dict[str, str]) -> None:
        super().__init__({"": scene}, view, _questions=[asdict(question) for question in questions])

    def save(self, path: PathLike) -> None:
        """Write the practice as one page that needs neither Python nor a network.

        Args:
            path: A name that ends in .html.

        Example:
            >>> import pcfgviz as pv
            >>> pv.practice("palindromes", "abba").save("practice.html")
        """
        file, _ = export.target(path, [".html"])
        write_whole({file: page.saved(self._scenes, self._view, 0, self._questions)})

    def _still_step(self) -> int:
        return 0  # any later one would give answers away

    def _caption(self) -> str:
        return repr(self)

    def __repr__(self) -> str:
        return f"{self._scene.title}: {counted(len(self._questions), 'question')}"


def practice(
    grammar: GrammarLike | ParseTable,
    sentence: Sentence | None = None,
    algorithm: str | Schema = "cky",
    *,
    layout: str | None = None,
    positions: str | None = None,
    weights: str | None = None,
    **options: Any,
) -> Practice:
    """Do the parser's work yourself, with hints, and a diagnosis for each wrong answer.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth". Or, alone, a `pv.parse_table`.
        sentence: A string, which is cut into the grammar's words, or a list of words.
        algorithm: As for `pv.show`.
        layout: "pyramid", "triangle" or "table".
        positions: "fenceposts", "words" or "position-length".
        weights: "decimal", "fraction", "-log10", "-log2" or "-ln".
        **options: The algorithm's own, such as order="end" for CKY or agenda="queue". For a table, part= is "sets",
            "closure" or "rows".

    Returns:
        A widget, with `save`.

    Example:
        >>> import pcfgviz as pv
        >>> pv.practice("palindromes", "abba")
        Practice: CKY · a b b a: 10 questions
    """
    subject = grammar if isinstance(grammar, ParseTable) else as_grammar(grammar)
    words = list(sentence) if isinstance(sentence, Iterator) else sentence
    settings = {"layout": layout, "positions": positions, "weights": weights, **options}
    widget = Practice(*prepare_quiz(subject, words, algorithm, settings))
    widget._link = link_to(subject, words, algorithm, settings, "practise")
    return widget
