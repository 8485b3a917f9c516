"""A network's scene, written as TikZ."""

from mtrlab.figures.scene import Scene
from mtrlab.figures.shapes import Shape, shapes

POINTS = 0.6  # to a pixel
DASHES = {"solid": "solid", "dash": "dashed", "dot": "dotted"}
ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {c: f"{{\\ttfamily\\char{ord(c)}}}" for c in '\\^~<>|"`'}  # this font has all of ASCII
    | {"-": "-{}", "'": "'{}", "…": "\\dots{}"}  # no ligatures
)


def tikz_picture(picture: Scene) -> str:
    parts = list(shapes(picture))
    used = dict.fromkeys(x for part in parts for x in (part.fill, part.stroke) if x[0] == "#")
    return "\n".join(
        [
            "% Needs \\usepackage{tikz}. Names beyond Latin script need LuaLaTeX and a font.",
            f"\\begin{{tikzpicture}}[x={POINTS}pt, y={POINTS}pt]",
            *(f"\\definecolor{{{_color(x)}}}{{HTML}}{{{x[1:].upper()}}}" for x in used),
            *map(_command, parts),
            "\\end{tikzpicture}\n",
        ]
    )


def _color(color: str) -> str:
    return color.replace("#", "mtr")


def _command(shape: Shape) -> str:
    path = " -- ".join(f"({x:.1f},{y:.1f})" for x, y in shape.points)
    if shape.kind == "text":
        font = "\\sffamily" + ("\\small" if shape.size > 13 else "\\scriptsize")
        text = shape.text.translate(ESCAPES)
        return f"\\node[text={_color(shape.fill)}, font={font}] at {path} {{{text}}};"
    ending = {"line": "", "polygon": " -- cycle", "circle": f" circle[radius={shape.size:.1f}]"}
    paint = f"fill={_color(shape.fill)}, draw={_color(shape.stroke)}, {DASHES[shape.dash]}"
    return f"\\path[{paint}, line width={POINTS * shape.width:.2f}pt] {path}{ending[shape.kind]};"
