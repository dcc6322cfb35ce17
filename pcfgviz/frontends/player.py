"""`show`, and the widget that it returns."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from ..bounds import limits
from ..deduction import Schema
from ..drawing import export
from ..errors import Error, choose
from ..files import PathLike, write_whole
from ..grammar import GrammarLike, Sentence, as_grammar
from ..progress import with_progress
from ..scenes.prepare import Made, prepare
from ..scenes.still import Stills
from ..scenes.trace import Trace
from . import page
from .editing.tasks import link_to
from .widget import SceneWidget


class Player(SceneWidget):
    """A run to step through, and to save."""

    def save(
        self, path: PathLike, step: int | None = None, *, panel: str | None = None, by: str | None = None
    ) -> None:
        """Write the player to a file.

        Args:
            path: .html plays offline. .svg, .png and .tex show one step, and .gif and .pdf the whole run.
            step: The one step to show; by default the current one, or at the start the last.
            panel: Keep one panel alone, such as "chart" or "tree".
            by: Take coarser steps through the whole run, such as "cell".

        Example:
            >>> import pcfgviz as pv
            >>> pv.show("palindromes", "abba").save("chart.svg", step=-1, panel="chart")
        """
        file, kind = export.target(path, (".html", ".gif", *export.STILL_TYPES))
        if step is not None and not (isinstance(step, int) and -self.last_step - 1 <= step <= self.last_step):
            raise Error(
                f"There is no step {step!r}. The steps run from 0 to {self.last_step}, and -1 is the last."
            )
        chosen = None if step is None else step % (self.last_step + 1)
        is_run = chosen is None and kind in (".gif", ".pdf")
        if (by and not is_run) or (panel and kind == ".html"):
            raise Error(
                "by= is for a whole run as .gif or .pdf, and panel= is for pictures. Leave it out here."
            )
        if kind == ".html":
            write_whole({file: page.saved(self._scenes, self._view, self.step if chosen is None else chosen)})
            return
        numbers = self._every(by) if is_run else [self._still_step() if chosen is None else chosen]
        stills = Stills(self._scene, self._view)
        drawings = (
            stills.alone(n, panel) if panel else stills.draw(n) for n in with_progress(numbers, "pages")
        )
        write_whole({file: export.encoded(drawings, kind)})

    @property
    def trace(self) -> Trace:
        """The whole run as a table of numbered items, with weights and positions as chosen under View.

        Example:
            >>> import pcfgviz as pv
            >>> pv.show("S -> a S | a", "a a", "earley").trace.rows[2]
            Row(number=3, item='[S → a • S, 0, 1]', operation='scan', sources=(1,), weight='', step=3)
        """
        return self._scene.trace_in(self._view)

    def _every(self, grain: str | None) -> list[int]:
        scene = self._scene
        level = scene.grains.index(choose("size of step called", grain, scene.grains)) if grain else 0
        numbers = [n for n, frame in enumerate(scene.frames) if frame.closes >= level]
        if len(numbers) > limits.pages or len(numbers) * len(scene.shapes) > 2_000 * limits.pages:
            instead = (
                f"Save one step=, or take coarser steps with by={scene.grains[-1]!r}." if scene.grains else ""
            )
            raise limits.exceeded("pages", f"{len(numbers):,} pictures of this size are too many.", instead)
        return numbers

    def __repr__(self) -> str:
        return str(self._scene)


def show(
    grammar: GrammarLike | Made,
    sentence: Sentence | None = None,
    algorithm: str | Schema = "cky",
    *,
    step: int = 0,
    layout: str | None = None,
    positions: str | None = None,
    weights: str | None = None,
    view: str | None = None,
    **options: Any,
) -> Player:
    """Watch a parser work. Given alone, a conversion, a forest, a table or a derivation is played instead.

    Args:
        grammar: A grammar, its text, its file, or a bundled name such as "knuth".
        sentence: A string, which is cut into the grammar's words, or a list of words.
        algorithm: One of `pv.ALGORITHMS`, "ll1", "shift-reduce", or a `pv.Schema`. "leftmost" and "rightmost" derive
            the best tree.
        step: The step to open at; -1 is the last.
        layout: "pyramid", "triangle" or "table".
        positions: "fenceposts", "words" or "position-length".
        weights: "decimal", "fraction", "-log10", "-log2" or "-ln".
        view: "hypergraph" for a parser with an agenda, or "automaton" for GLR.
        **options: The algorithm's own, such as order="end" for CKY or agenda="queue".

    Returns:
        The player: a widget with `step`, `last_step`, `trace` and `save`.

    Example:
        >>> import pcfgviz as pv
        >>> pv.show("knuth", "a a", "deductive", weights="-log10").last_step
        13
    """
    if not isinstance(step, int):
        raise Error(f"step must be a whole number, not {step!r}. Use -1 for the end.")
    settings = {"layout": layout, "positions": positions, "weights": weights, "view": view, **options}
    # The scenes may be built again later, when the file or the list of words has changed.
    subject = grammar if isinstance(grammar, Made) else as_grammar(grammar)
    words = list(sentence) if isinstance(sentence, list | Iterator) else sentence
    build = partial(prepare, subject, words, algorithm, settings)
    player = Player(*build(), rebuild=(lambda: build()[0]) if isinstance(algorithm, str) else None)
    player.step, player._link = step, link_to(subject, words, algorithm, settings)
    return player
