"""The agenda, in the order in which its items will leave."""

from bisect import bisect_left, insort
from collections.abc import Mapping

from ...deduction import Inferred, Item, Weight
from ...deduction.agenda import Rank
from ...deduction.semiring import VITERBI
from ...drawing.shapes import Shape
from ..run import Run
from ..scene import Scene
from .chips import CHIP_HEIGHT, GAP, chip_width

_ROWS = 9
_PITCH = CHIP_HEIGHT + GAP
_SIZE = 14


def agenda(run: Run, scene: Scene) -> None:
    order = {"queue": "oldest", "stack": "newest"}.get(
        run.options["agenda"], "best" if run.weighted else "oldest"
    )
    estimated = run.weighted and any(
        step.detail.merit != step.weight for steps in run.kept.values() for _, step in steps
    )
    title = "agenda, with estimates" if estimated else f"agenda, {order} first"
    arrivals = {
        frame: (step.detail.rank, step.detail.merit)
        for frame, step in run.numbered(Inferred)
        if step.detail.rank
    }
    _waiting_line(run, scene, title, arrivals)


def queue(run: Run, scene: Scene) -> None:
    """The items of CKY's current cell whose unary rules are still to be tried."""
    by_weight = run.semiring in (None, VITERBI)
    arrivals = {
        frame: ((-step.weight.log if by_weight else run.popped[item], 0.0, frame), step.weight)
        for item, steps in run.kept.items()
        for frame, step in steps
        if step.weight and frame < run.popped[item]
    }
    order = "children" if not by_weight else "best" if run.weighted else "oldest"
    _waiting_line(run, scene, f"queue, {order} first", arrivals)


def _waiting_line(
    run: Run, scene: Scene, title: str, arrivals: Mapping[int, tuple[Rank, Weight | None]]
) -> None:
    panel = scene.panel(title, width=130, height=2 * _PITCH, kind="agenda")
    merits = {
        f: scene.style.weight(merit) if run.weighted and merit else "" for f, (_, merit) in arrivals.items()
    }
    labels = {item: scene.style.item(item) for item in run.kept}
    needs = (chip_width(scene, labels[i], [merits.get(f, "") for f, _ in run.kept[i]], _SIZE) for i in labels)
    width = max([126, *needs])
    chips = {}
    for item, label in labels.items():
        shape = Shape(2, 2, width, CHIP_HEIGHT, "chip", label, size=_SIZE, left=True)
        shape.hidden = True
        chips[item] = scene.add(panel, shape, item)
    rest = scene.add(panel, Shape(2, 2, width, 16, "axis", "empty", size=12))

    waiting: list[tuple[Rank, int]] = []
    ranks: dict[Item, Rank] = {}
    shown: dict[int, int] = {}
    for frame, step in run.numbered():
        rank = arrivals[frame][0] if frame in arrivals else None
        if rank is None and run.popped.get(step.item) != frame:
            continue
        chip = chips[step.item]
        if step.item in ranks:
            del waiting[bisect_left(waiting, (ranks.pop(step.item), chip))]
        if rank:
            ranks[step.item] = rank
            insort(waiting, (rank, chip))
            scene.change(frame, chip, note=merits[frame])
        rows = {other: row for row, (_, other) in enumerate(waiting[:_ROWS])}
        for gone in shown.keys() - rows.keys():
            scene.change(frame, gone, hidden=True)
        for other, row in rows.items():
            if shown.get(other) != row:
                scene.change(
                    frame, other, y=2 + row * _PITCH, **({} if other in shown else {"hidden": False})
                )
        shown = rows
        more = (
            f"and {len(waiting) - _ROWS:,} more" if waiting[_ROWS : _ROWS + 1] else "" if waiting else "empty"
        )
        scene.change(frame, rest, text=more, y=2 + len(rows) * _PITCH)
        panel.height = max(panel.height, len(rows) * _PITCH + 20)
