"""What the matplotlib figures share."""

import io
from collections.abc import Iterable

from matplotlib.figure import Figure
from matplotlib.text import Text

from ..drawing.svg import as_img

SERIES = [
    ("#0072b2", "o"),
    ("#d55e00", "s"),
    ("#009e73", "^"),
    ("#cc79a7", "D"),
    ("#e69f00", "v"),
    ("#555555", "x"),
]


def literally(texts: Iterable[Text]) -> None:
    """A $ in a user's symbol starts no formula."""
    for text in texts:
        text.set_parse_math(False)


def figure_html(figure: Figure, description: str) -> str:
    figure.savefig(svg := io.StringIO(), format="svg", metadata={"Date": None})
    return as_img(svg.getvalue(), description)
