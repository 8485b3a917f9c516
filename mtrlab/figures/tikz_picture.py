"""Shapes, written as TikZ."""

from mtrlab.figures.shapes import Shape

PIXEL = 0.6  # in TeX's points
SMALL_TYPE = 13  # pixels; type up to this size is set as \scriptsize
DASHES = {
    "solid": "solid",
    "dash": "dashed",
    "dot": "dotted",
    "rungs": "dash pattern=on 2.4pt off 0.9pt",
}
ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {c: f"{{\\ttfamily\\char{ord(c)}}}" for c in '\\^~<>|"`'}  # this font has all of ASCII
    | {"-": "-{}", "'": "'{}", "…": "\\dots{}"}  # no ligatures
    | {"→": "$\\rightarrow$"}
)


def tikz_picture(parts: list[Shape]) -> str:
    """A tikzpicture environment, which defines the colours that it uses."""
    lines = [
        "% Needs \\usepackage{tikz}. Names beyond Latin script need LuaLaTeX and a font.",
        f"\\begin{{tikzpicture}}[x={PIXEL}pt, y={PIXEL}pt]",
        *_color_definitions(parts),
        *(_command(part) for part in parts),
        "\\end{tikzpicture}\n",
    ]
    return "\n".join(lines)


def _color_definitions(parts: list[Shape]) -> list[str]:
    """One for each colour given in hexadecimal. TikZ knows the others by name."""
    colors = dict.fromkeys(color for part in parts for color in (part.fill, part.stroke))
    return [
        f"\\definecolor{{{_color_name(color)}}}{{HTML}}{{{color[1:].upper()}}}"
        for color in colors
        if color.startswith("#")
    ]


def _color_name(color: str) -> str:
    return color.replace("#", "mtr")


def _command(shape: Shape) -> str:
    path = " -- ".join(f"({x:.1f},{y:.1f})" for x, y in shape.points)
    fill = _color_name(shape.fill)
    if shape.kind == "text":
        size = "\\small" if shape.size > SMALL_TYPE else "\\scriptsize"
        text = shape.text.translate(ESCAPES)
        return f"\\node[text={fill}, font=\\sffamily{size}] at {path} {{{text}}};"
    if shape.kind == "polygon":
        path += " -- cycle"
    elif shape.kind == "circle":
        path += f" circle[radius={shape.size:.1f}]"
    paint = f"fill={fill}, draw={_color_name(shape.stroke)}, {DASHES[shape.dash]}"
    if shape.opacity < 1:
        paint += f", opacity={shape.opacity}"
    return f"\\path[{paint}, line width={PIXEL * shape.width:.2f}pt] {path};"
