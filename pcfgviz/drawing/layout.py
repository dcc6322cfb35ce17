"""Graphviz places the nodes and we draw them.

Only sizes go to Graphviz, never labels. So no symbol needs escaping for DOT, no font is consulted, and
graphs of one shape share a layout.
"""

import math
import shutil
import subprocess
from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..errors import Error

Point = tuple[float, float]
_INCH = 72
_MARGIN = 4
_NO_GRAPHVIZ = (
    "Drawing a tree needs Graphviz, and neither pygraphviz nor the program dot was found. Install Graphviz "
    "(Windows: winget install graphviz; macOS: brew install graphviz; Alpine: apk add graphviz; Debian: apt install "
    "graphviz), see that dot is on PATH, and start Python again."
)
stand_ins: list[Callable[[str, str, str], bytes]] = []
"""In a browser, the page puts its own `render` here."""


class Layout(NamedTuple):
    width: float
    height: float
    centres: list[Point]
    curves: dict[tuple[int, int], list[Point]]
    sizes: tuple[tuple[int, int], ...]

    def box(self, node: int) -> tuple[float, float, float, float]:
        (x, y), (width, height) = self.centres[node], self.sizes[node]
        return x - width / 2, y - height / 2, width, height


def render(source: str, kind: str, engine: str = "dot") -> bytes:
    """By the Graphviz in pygraphviz's wheel, or where there is no such wheel, by the system's."""
    if stand_ins:
        return stand_ins[-1](source, kind, engine)
    try:
        import pygraphviz
    except ImportError:
        if not (dot := shutil.which("dot")):
            raise Error(_NO_GRAPHVIZ) from None
        done = subprocess.run([dot, f"-K{engine}", f"-T{kind}"], input=source.encode(), capture_output=True)
        if done.returncode:
            raise Error(f"{dot} failed: {done.stderr.decode(errors='replace').strip()}") from None
        return done.stdout
    return bytes(pygraphviz.AGraph(string=source).draw(format=kind, prog=engine))


@lru_cache(maxsize=4096)
def lay_out(sizes: tuple[tuple[int, int], ...], edges: tuple[tuple[int, int], ...], settings: str) -> Layout:
    """`settings` are DOT statements. Node k, the k-th of `sizes`, is called nk."""
    lines = [f"n{n} [width={w / _INCH:.3f} height={h / _INCH:.3f}]" for n, (w, h) in enumerate(sizes)]
    lines += [f"n{tail} -> n{head}" for tail, head in edges]
    source = f'digraph {{ node [shape=box fixedsize=true label=""] edge [dir=none] {settings} '
    plain = render(source + "\n".join(lines) + "}", "plain")
    rows = [line.split() for line in plain.decode().replace("\r", "").replace("\\\n", "").splitlines()]
    width, height = (float(value) * _INCH for value in rows[0][2:4])

    def point(x: str, y: str) -> Point:
        return float(x) * _INCH + _MARGIN, height - float(y) * _INCH + _MARGIN

    centres = {int(row[1][1:]): point(row[2], row[3]) for row in rows if row[0] == "node"}
    curves = {
        (int(row[1][1:]), int(row[2][1:])): [point(*row[4 + 2 * i : 6 + 2 * i]) for i in range(int(row[3]))]
        for row in rows
        if row[0] == "edge"
    }
    return Layout(
        width + 2 * _MARGIN, height + 2 * _MARGIN, [centres[n] for n in range(len(sizes))], curves, sizes
    )


def along(curve: list[Point], shares: Iterable[float]) -> list[Point]:
    """The points of a chain of cubic curves that lie at about those shares of its length."""

    def point(first: int, t: float) -> Point:
        weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3)
        x, y = (sum(w * curve[first + n][axis] for n, w in enumerate(weights)) for axis in (0, 1))
        return x, y

    points = [point(first, t / 20) for first in range(0, len(curve) - 1, 3) for t in range(21)]
    lengths = list(accumulate(map(math.dist, points, points[1:]), initial=0.0))
    return [points[bisect_left(lengths, share * lengths[-1])] for share in shares]


def arrow(curve: list[Point]) -> list[list[Point]]:
    """The curve, and the two strokes of a head at its end."""
    (x, y), before = curve[-1], next((point for point in reversed(curve) if point != curve[-1]), curve[0])
    back = math.atan2(before[1] - y, before[0] - x)
    barbs = [(x + 7 * math.cos(back + turn), y + 7 * math.sin(back + turn)) for turn in (-0.45, 0.45)]
    return [curve, *([barb, (x, y)] for barb in barbs)]
