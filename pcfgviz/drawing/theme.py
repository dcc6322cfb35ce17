"""Colours and line styles, stated once for the browser and for every still picture.

The five meanings take their hues from Okabe and Ito's colour-blind safe palette, and each has a line
style or a fill of its own too.
"""

from dataclasses import dataclass, replace

FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"

# name: (light, dark)
COLOURS = {
    "paper": ("#ffffff", "#16181c"),
    "ink": ("#1b1f24", "#e9ecf1"),
    "muted": ("#59626e", "#a5aebb"),
    "line": ("#c3cad4", "#49515d"),
    "cell": ("#f3f5f8", "#21252b"),
    "lit": ("#dfe5ee", "#39414d"),
    "accent": ("#1f5fa8", "#8dbdf5"),
    "symbol": ("#6b3fa0", "#cfb0f7"),
    "warning": ("#8f5a00", "#f2b134"),
    "new": ("#b87400", "#f2b134"),
    "new-fill": ("#ffefc7", "#4a3810"),
    "left": ("#0072b2", "#63b8ee"),
    "left-fill": ("#dceefb", "#12364d"),
    "right": ("#a8477f", "#e59ac6"),
    "right-fill": ("#fae3f0", "#48223a"),
    "rejected": ("#c2410c", "#ff8f5e"),
    "rejected-fill": ("#fdeae1", "#452216"),
    "best": ("#00795a", "#45cfa4"),
    "conflict-fill": ("#e3dcf7", "#3a3160"),
}
_HEAT = ("#f6f7f9", "#e1eef8", "#c6def1", "#a3cae8", "#7db4de", "#569dd3")
HEAT_LEVELS = len(_HEAT)
COLOURS |= {
    f"heat-{level}": (shade, shade) for level, shade in enumerate(_HEAT)
}  # only still pictures use them


@dataclass(frozen=True)
class Look:
    fill: str | None = None
    stroke: str | None = None
    ink: str = "ink"
    thickness: float = 1
    dashes: tuple[float, ...] = ()
    italic: bool = False
    bold: bool = False
    struck: bool = False
    behind: bool = False


LOOKS = {
    "plain": Look(),
    "axis": Look(ink="muted"),
    "heading": Look(bold=True),
    "word": Look(italic=True, ink="accent"),
    "column": Look(italic=True, ink="accent"),
    "row": Look("paper"),
    "blank": Look(None, "muted", behind=True),
    "frame": Look(None, "line", behind=True),
    "cell": Look("cell", "line", behind=True),
    "band": Look("cell", behind=True),
    "unfilled": Look(None, "line", dashes=(2, 3), behind=True),
    "chip": Look("paper", "line"),
    "finished": Look("paper", "muted", thickness=1.4),
    "waiting": Look("cell", "muted", "muted", dashes=(3, 3), italic=True),
    "dropped": Look(None, "line", "muted", struck=True),
    "lit": Look("lit", "line"),
    "conflict": Look("conflict-fill", "ink", thickness=1.6, behind=True),
    "label": Look("paper", None, "accent"),
    "bar": Look("ink", "ink", thickness=0.6),
    **{f"heat-{level}": Look(f"heat-{level}", behind=True) for level in range(HEAT_LEVELS)},
    "edge": Look(stroke="muted", thickness=1.2, behind=True),
    "span": Look(stroke="ink", thickness=1.8, behind=True),
    "open": Look(stroke="muted", dashes=(3, 3), behind=True),
}
MARKS = {
    "new": Look("new-fill", "new", thickness=2.6),
    "left": Look("left-fill", "left", thickness=2, dashes=(7, 2.5)),
    "right": Look("right-fill", "right", thickness=2.2, dashes=(2, 2)),
    "rejected": Look("rejected-fill", "rejected", thickness=1.4, dashes=(6, 2, 1.5, 2), struck=True),
    "best": Look("best", "best", "paper", thickness=2),
    "lit": Look("lit", "ink", thickness=1.2),
    "dead": Look(None, "line", "muted"),
}


def look_of(look: str, mark: str) -> Look:
    base = LOOKS[look]
    return replace(MARKS[mark], behind=base.behind, bold=base.bold) if mark else base


def stylesheet() -> str:
    def variables(shade: int) -> str:
        return "".join(f"--pv-{name}:{pair[shade]};" for name, pair in COLOURS.items())

    def paint(colour: str | None) -> str:
        return f"var(--pv-{colour})" if colour else "transparent"

    dark = f"{{{variables(1)}color-scheme:dark}}"
    rules = [
        f".pv{{{variables(0)}color-scheme:light;font-family:{FONT}}}",
        f"[data-jp-theme-light=false] .pv,.pv-dark .pv{dark}",
        f"@media (prefers-color-scheme:dark){{.pv-page .pv{dark}}}",
    ]
    for prefix, table in (("look", LOOKS), ("mark", MARKS)):
        for name, look in table.items():
            selector = f".pv .pv-{prefix}-{name}"
            dashes = " ".join(map(str, look.dashes)) or "none"
            font = "font-weight:bold;" * look.bold + "text-decoration:line-through;" * look.struck
            rules += [
                f"{selector}{{fill:{paint(look.fill)};stroke:{paint(look.stroke)};"
                f"stroke-width:{look.thickness};stroke-dasharray:{dashes}}}",
                f"{selector} text{{fill:{paint(look.ink)};font-style:{'italic' if look.italic else 'normal'};{font}}}",
            ]
    return "\n".join(rules)
