"""Tables of text, as plain text, Markdown, CSV, LaTeX and HTML. The first row holds the headings."""

import csv
import io
import re
from collections.abc import Collection, Sequence

from . import latex, markup

Grid = Sequence[Sequence[str]]
_MOST_ROWS, _MOST_CELLS = 500, 20_000
_ROWS_A_PAGE = 50


def plain(grid: Grid) -> str:
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in grid)


def markdown(grid: Grid) -> str:
    head, *body = ([re.sub(r"[\\`*_<|$~&]|(?<=\])[(\[]", r"\\\g<0>", cell) for cell in line] for line in grid)
    return "".join(f"| {' | '.join(line)} |\n" for line in (head, ["---"] * len(head), *body))


def csv_text(grid: Grid) -> str:
    def as_text(cell: str) -> str:
        is_formula = cell.startswith(("=", "+", "-", "@")) and not re.fullmatch(r"-[\d.]+", cell)
        return "'" * is_formula + cell

    text = io.StringIO()
    csv.writer(text).writerows(map(as_text, line) for line in grid)
    return f"\ufeff{text.getvalue()}"  # without the mark, Excel garbles → and •


def _latex_rows(grid: Grid) -> list[str]:
    return [" & ".join(map(latex.escape, line)) + r" \\" for line in grid]


def latex_pages(grid: Grid) -> str:
    """A document for one table: cropped if it fits a page, and otherwise on as many as it needs."""
    head, *body = _latex_rows(grid)
    columns = f"{{r{'l' * (len(grid[0]) - 1)}}}"
    if len(body) <= _ROWS_A_PAGE:
        return latex.standalone(
            "\n".join([rf"\begin{{tabular}}{columns}", rf"{head} \hline", *body, r"\end{tabular}"])
        )
    return "\n".join(
        [
            r"\documentclass{article}",
            latex.PREAMBLE + r"\usepackage[margin=2cm]{geometry}",
            r"\usepackage{longtable}",
            r"\begin{document}",
            rf"\begin{{longtable}}{columns}",
            head + r" \hline \endhead",
            *body,
            r"\end{longtable}",
            "\\end{document}\n",
        ]
    )


def latex_grids(grids: Sequence[Grid]) -> str:
    """A document as wide as its ruled tables, which stand side by side."""

    def tabular(grid: Grid) -> str:
        rows = "".join(f"{row} \\hline\n" for row in _latex_rows(grid))
        return f"\\begin{{tabular}}[t]{{|{'l|' * len(grid[0])}}} \\hline\n{rows}\\end{{tabular}}"

    return latex.standalone("\\quad\n".join(map(tabular, grids)))


def html(grid: Grid, marked: Collection[tuple[int, int]] = (), ruled: bool = False) -> str:
    """`marked` holds the row and the column of each cell that stands out."""
    style = "text-align:left" + ";padding:2px 8px;border:1px solid #8885;white-space:nowrap" * ruled
    mark = ";font-weight:bold;background:#8e6fe050;outline:2px solid #8e6fe0;outline-offset:-2px"

    def line(row: int, tag: str) -> str:
        styles = (style + mark * ((row, column) in marked) for column in range(len(grid[row])))
        cells = (
            f'<{tag} style="{each}">{markup.text(cell)}</{tag}>'
            for cell, each in zip(grid[row], styles, strict=True)
        )
        return f"<tr>{''.join(cells)}</tr>"

    shown = min(len(grid) - 1, _MOST_ROWS, _MOST_CELLS // len(grid[0]))
    body = "".join(line(row, "td") for row in range(1, shown + 1))
    more = f"These are the first {shown} of {len(grid) - 1:,} rows. Save the table to see all."
    return (
        '<div style="max-width:100%;overflow-x:auto">'
        '<table style="margin:6px 0;border-collapse:collapse;table-layout:auto;font-size:14px">'
        f"<thead>{line(0, 'th')}</thead><tbody>{body}</tbody></table>"
        f"{markup.remark(more, warning=False) * (shown < len(grid) - 1)}</div>"
    )
