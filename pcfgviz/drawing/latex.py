"""Drawings as TikZ, and text that is safe in LaTeX."""

import unicodedata

from ..bounds import limits
from ..errors import Error
from .ink import CORNER, Label, Outline, strokes
from .shapes import Drawing

_POINTS_A_PIXEL = 0.75
_LARGEST = 16_000 / _POINTS_A_PIXEL
_GREEK = """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma
sigma tau upsilon varphi chi psi omega"""
_SIGNS = r"""Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega οo ϵ\epsilon →\rightarrow
⇒\Rightarrow •\bullet ×\times −- ∞\infty ∅\emptyset ₖ_k ′' ⊢\vdash ⊕\oplus ⊗\otimes ²^2 ÷\div"""
_MATHS = {
    **{chr(ord("α") + n): f"\\{name}" for n, name in enumerate(_GREEK.split())},
    **{chr(ord("₀") + n): f"_{n}" for n in range(10)},
    **{entry[0]: entry[1:] for entry in _SIGNS.split()},
}
_TEXT = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{
        character: f"{{{character}}}" for character in "[],=-!?"
    },  # these would end an option, or form a ligature
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "…": r"\ldots{}",
    **{character: f"\\ensuremath{{{code}}}" for character, code in _MATHS.items()},
}
PREAMBLE = r"""\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
  \newcommand{\foreignletter}[2]{\texttt{[U+#1]}} % pdflatex lacks it; lualatex or xelatex can set it
\else
  \usepackage{fontspec}
  \newcommand{\foreignletter}[2]{\iffontchar\font"#1 #2\else\texttt{[U+#1]}\fi}
\fi
\usepackage{tikz}
\usepackage[linguistics]{forest}
"""


def escape(text: str) -> str:
    def one(character: str) -> str:
        if character in _TEXT:
            return _TEXT[character]
        if character.isspace():
            return " "
        is_latin = (
            ord(character) < 0x17F
            and character not in "ĦħĸĿŀŉŦŧ"
            and unicodedata.category(character)[0] != "C"
        )
        if is_latin or character in "–—‘’“”„":
            return character
        return f"\\foreignletter{{{ord(character):04X}}}{{{character if character.isprintable() else ''}}}"

    return "".join(map(one, text))


def standalone(body: str) -> str:
    return f"\\documentclass[border=4pt]{{standalone}}\n{PREAMBLE}\\begin{{document}}\n{body}\n\\end{{document}}\n"


def tikz(drawing: Drawing) -> str:
    if max(drawing.width, drawing.height) > _LARGEST or len(drawing.shapes) > 20 * limits.drawn_nodes:
        raise Error("This picture is too large for LaTeX. Save it as .pdf or .svg.")
    parts = list(strokes(drawing))
    used = (colour for s in parts for colour in ([s.colour] if isinstance(s, Label) else [s.fill, s.stroke]))
    return "\n".join(
        [
            rf"\begin{{tikzpicture}}[x={_POINTS_A_PIXEL}pt, y=-{_POINTS_A_PIXEL}pt, inner sep=0pt]",
            *(rf"\definecolor{{{_name(c)}}}{{HTML}}{{{c[1:].upper()}}}" for c in dict.fromkeys(used) if c),
            rf"\useasboundingbox (0,0) rectangle ({drawing.width:.0f},{drawing.height:.0f});",
            *(_label(part) if isinstance(part, Label) else _outline(part) for part in parts),
            r"\end{tikzpicture}",
        ]
    )


def _name(colour: str) -> str:
    return f"pv{colour[1:]}"


def _points(pixels: float) -> str:
    return f"{pixels * _POINTS_A_PIXEL:.2f}pt"


def _outline(outline: Outline) -> str:
    options = [f"fill={_name(outline.fill)}"] if outline.fill else []
    if outline.stroke:
        options += [f"draw={_name(outline.stroke)}", f"line width={_points(outline.thickness)}"]
    if outline.dashes:
        options.append(
            "dash pattern="
            + " ".join(f"{('on', 'off')[n % 2]} {_points(d)}" for n, d in enumerate(outline.dashes))
        )
    if outline.points:
        first, *rest = (f"({x:.1f},{y:.1f})" for x, y in outline.points)
        curves = (" .. controls {} and {} .. {}".format(*rest[n : n + 3]) for n in range(0, len(rest), 3))
        route = f"{first} -- {rest[0]}" if len(rest) == 1 else first + "".join(curves)
    else:
        x, y, width, height = outline.box
        options.append(f"rounded corners={_points(min(CORNER, width / 2, height / 2))}")
        route = f"({x:.1f},{y:.1f}) rectangle ({x + width:.1f},{y + height:.1f})"
    return rf"\path[{', '.join(options)}] {route};"


def _label(label: Label) -> str:
    anchor = {"start": "base west", "middle": "base", "end": "base east"}[label.anchor]
    font = (
        rf"\sffamily\fontsize{{{_points(label.size)}}}{{0pt}}\selectfont"
        + r"\slshape" * label.italic
        + r"\bfseries" * label.bold
    )
    options = f"anchor={anchor}, text={_name(label.colour)}, font={font}"
    return rf"\node[{options}] at ({label.x:.1f},{label.y:.1f}) {{{escape(label.text)}}};"
