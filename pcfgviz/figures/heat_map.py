"""The chart with each span shaded by its posterior, inside or outside weight."""

import math

from ..bounds import limits
from ..deduction import Span, decimal, quote
from ..drawing.grid import draw_grid
from ..drawing.picture import Picture
from ..drawing.shapes import Drawing, Shape, shorten, text_width
from ..drawing.theme import HEAT_LEVELS
from ..errors import Error, choose
from ..grammar.grammar import has_cycle
from ..graphs import grouped
from ..parsing.packed import finite_total
from ..parsing.result import Result

_SIZE, _LINES = 13, 6
_NEGLIGIBLE = 0.005


def heat_map(result: Result, values: str = "posterior") -> Picture:
    """Draw the chart with each span shaded by its greatest posterior, or on a cycle its expected count.

    Inside weights are given for all that CKY finds, and the others for constituents with a posterior above 0.005.

    Args:
        result: What `pv.parse` returned.
        values: The number beside each constituent: "posterior", "inside" or "outside".

    Returns:
        A picture that displays, and has `save`.

    Example:
        >>> import pcfgviz as pv
        >>> pv.heat_map(pv.parse("knuth", "a a"), "inside")
        <Heat map of inside weights for "a a">
    """
    choose("kind of value called", values, ("posterior", "inside", "outside"))
    if not isinstance(result, Result):
        raise Error("heat_map takes the result of pv.parse(grammar, sentence).")
    n = len(result.words)
    if n * (n + 1) // 2 > 10 * limits.drawn_nodes:
        raise limits.exceeded(
            "drawn_nodes", f"A heat map of {n:,} words is too large.", "Try a shorter sentence."
        )
    forest, most = result.forest, _LINES if n <= 8 else 1
    total = forest._log_total
    if values != "inside" and math.isinf(total):
        if not result.accepted:
            raise Error(
                'The sentence has no parse, so only values="inside" has anything to show. See result.reasons.'
            )
        finite_total(total, "posteriors")
    posteriors = (
        {item: forest.posterior(item) for item in forest._likely(_NEGLIGIBLE)} if math.isfinite(total) else {}
    )
    ranked = (
        {item: forest.log_inside(item) for item in forest._heaviest(most + 1)}
        if values == "inside"
        else posteriors
    )

    def line(item: Span) -> str:
        if values == "posterior":
            return f"{shorten(item.core, 12)} {posteriors[item]:.2f}".removesuffix(".00")
        return f"{shorten(item.core, 12)} {decimal(ranked[item] if values == 'inside' else forest.log_outside(item))}"

    in_order = sorted(ranked, key=lambda item: (-round(ranked[item], 9), item.core))
    texts = {
        span: [*map(line, items[:most]), *["…"] * (len(items) > most > 1)]
        for span, items in grouped((item[1:], item) for item in in_order).items()
    }
    top = max(1, math.ceil(max(posteriors.values(), default=0) - 1e-9))
    levels = {(i, j): 0 for j in range(n + 1) for i in range(j)}
    for (_, i, j), posterior in posteriors.items():
        levels[i, j] = max(levels[i, j], 1, math.ceil((posterior / top - _NEGLIGIBLE) * (HEAT_LEVELS - 1)))
    drawing = draw_grid(result.words, texts, {cell: f"heat-{level}" for cell, level in levels.items()})
    name = "expected count" if top > 1 or result.grammar._cached(has_cycle) else "posterior"
    if posteriors:
        _add_scale(drawing, name, top)
    kind = f"{values} weights" if values != "posterior" or name == "posterior" else "expected counts"
    return Picture(drawing, f"Heat map of {kind} for {quote(result.words)}")


def _add_scale(drawing: Drawing, name: str, top: int) -> None:
    y, label = drawing.height + 4, f"{name}, up to"
    x = text_width(label, _SIZE) + 12
    drawing.shapes.append(Shape(0, y, x, 18, "axis", label, size=_SIZE, left=True))
    for level in range(1, HEAT_LEVELS):
        bound = f"{top * level / (HEAT_LEVELS - 1):g}"
        width = max(38, text_width(bound, _SIZE) + 6)
        drawing.shapes.append(Shape(x, y, width, 18, f"heat-{level}", bound, size=_SIZE))
        x += width + 2
    drawing.width, drawing.height = max(drawing.width, x), y + 22
