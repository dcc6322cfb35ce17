"""What a crowded chart folds away: predictions of words that do not come next."""

from collections.abc import Iterable
from typing import Any

from ...deduction import Dotted
from ...drawing.shapes import Shape, text_width
from ...grammar import Terminal
from ...graphs import grouped
from ..run import Run
from ..scene import Fold, Scene

_SIZE = 13
COUNTER_WIDTH = text_width("▸ 999 cannot match", _SIZE)


def hopeless(run: Run) -> dict[Any, Any]:
    """Each such prediction, with the first one at its position. They share that one's place."""
    dotted = (item for item in run.kept if isinstance(item, Dotted))
    found = grouped((item.end, item) for item in dotted if _predicts_another_word(item, run))
    return {item: items[0] for items in found.values() if items[1:] for item in items}


def _predicts_another_word(item: Dotted, run: Run) -> bool:
    if item.dot or not isinstance(item.next, Terminal):
        return False
    return item.next.word not in run.words[item.end : item.end + 1]


def count_behind(run: Run, scene: Scene, fold: Fold, items: Iterable[Any], counter: Shape) -> None:
    """`counter` stands for the items, and says how many there are so far."""
    number = len(scene.shapes)
    counter.look, counter.size, counter.hidden = "axis", _SIZE, True
    scene.shapes.append(counter)
    for count, item in enumerate(items, 1):
        fold.behind |= dict.fromkeys(scene.shapes_of[item], number)
        scene.change(run.kept[item][0][0], number, hidden=False, text=f"▸ {count:,} cannot match")
