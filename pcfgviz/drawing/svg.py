"""Drawings as SVG."""

from base64 import b64encode
from html import escape

from .ink import CORNER, Label, Outline, strokes
from .shapes import Drawing
from .theme import FONT

_DARK_THEMES = (
    "[data-jp-theme-light=false],.vscode-dark,html[theme=dark],body.dark"  # Jupyter, VS Code, Colab, marimo
)
_DARK = f"<style>:is({_DARK_THEMES}) .pv-picture{{filter:invert(.93) hue-rotate(180deg)}}</style>"


def to_svg(drawing: Drawing) -> str:
    width, height = round(drawing.width), round(drawing.height)
    body = "\n".join(_label(s) if isinstance(s, Label) else _outline(s) for s in strokes(drawing))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="{FONT}" style="font-kerning:none">\n<rect width="100%" height="100%" fill="#fff"/>\n{body}\n</svg>\n'
    )


def to_img(drawing: Drawing, description: str) -> str:
    return as_img(to_svg(drawing), description)


def as_img(svg: str, description: str) -> str:
    """An image with the SVG inside it, because Jupyter strips inline SVG from notebooks that it did not run."""
    data = b64encode(svg.encode()).decode()
    source = f"data:image/svg+xml;base64,{data}"
    return f'{_DARK}<img class="pv-picture" alt="{escape(description[:300])}" src="{source}" style="max-width:100%">'


def _outline(outline: Outline) -> str:
    paint = f'fill="{outline.fill or "none"}" stroke="{outline.stroke or "none"}" stroke-width="{outline.thickness}"'
    if outline.dashes:
        paint += f' stroke-dasharray="{" ".join(map(str, outline.dashes))}"'
    if outline.points:
        first, *rest = (f"{x:.1f} {y:.1f}" for x, y in outline.points)
        return f'<path d="M{first}{"C" if len(rest) > 1 else "L"}{" ".join(rest)}" {paint}/>'
    x, y, width, height = outline.box
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" rx="{CORNER}" {paint}/>'


def _label(label: Label) -> str:
    font = ' font-style="italic"' * label.italic + ' font-weight="bold"' * label.bold
    return (
        f'<text x="{label.x:.1f}" y="{label.y:.1f}" font-size="{label.size:.1f}" text-anchor="{label.anchor}" '
        f'fill="{label.colour}"{font}>{escape(label.text)}</text>'
    )
