"""Pieces of HTML for a cell's output. They use inline styles, which Jupyter keeps in any notebook."""

import html

# Mixed with the colour of the text around them, so that they suit any front end's theme.
# Without a var(), Chromium keeps the old mixture when the theme changes.
WORD = "font-style:italic;color:color-mix(in srgb,currentColor 50%,var(--pv-word,#4a9bfa))"
QUIET = "color:color-mix(in srgb,currentColor 70%,var(--pv-quiet,#7c8694))"


def text(value: object) -> str:
    """Escaped for HTML, and hidden from MathJax, which would typeset PRP$ … PRP$."""
    return html.escape(str(value)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def block(inner: str) -> str:
    return f'<div class="tex2jax_ignore mathjax_ignore" style="font-size:15px;line-height:1.5">{inner}</div>'


def remark(message: object, warning: bool = True, label: str = "Warning") -> str:
    colour, label = ("#b87400", f"<b>{label}.</b> ") if warning else ("#8a93a0", "")
    style = f"border-left:3px solid {colour};padding-left:8px;margin:3px 0;white-space:pre-wrap"
    return f'<div style="{style}">{label}{text(message)}</div>'
