"""A check of the grammar, as a scene of one frame."""

from contextlib import suppress

from ...drawing.shapes import Drawing
from ...errors import Error
from ...figures.checks import Finding, ambiguity_in, compared
from ...grammar import Grammar
from ...grammar.language import shortest_sentences
from ...grammar.tables.table import Classes
from ...scenes.scene import Frame, Scene
from ...scenes.tables.board import card

_LENGTHS, _EFFORT = 15, 200_000
"""Less than the functions take, since this is done after every key."""


def check_scene(grammar: Grammar, reference: str) -> Scene:
    """Against the grammar with the text `reference`; with none, for ambiguity."""
    if reference:
        try:
            other = Grammar.from_text(reference)
        except Error as error:
            raise Error(
                f"The grammar to compare with has a mistake. {error}".replace("Line ", "Its line ", 1)
            ) from None
        finding: Finding = compared(grammar, other, None, (), _LENGTHS, _EFFORT)
    else:
        finding = ambiguity_in(grammar, None, _LENGTHS, _EFFORT)
    scene = Scene(
        "Comparison" if reference else "Ambiguity", [Frame(finding.message)], summary=finding.message
    )
    sentences = [(" ".join(words) or "ε", "word", "") for words in shortest_sentences(grammar)]
    lines = [("Shortest sentences", "heading", ""), *sentences]
    with suppress(Error):
        lines += [("Classes", "heading", ""), *((text, "plain", "") for text in Classes(grammar)._lines())]
    for title, kind, drawing in [
        ("trees", "", finding._drawing),
        ("about the grammar", "aside", card(lines)),
    ]:
        if isinstance(drawing, Drawing):
            panel = scene.panel(title, kind=kind * bool(scene.panels))
            for shape in drawing.shapes:
                scene.add(panel, shape)
    return scene
