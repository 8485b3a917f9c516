"""A notebook's Markdown as HTML, with each formula drawn, so that it needs no script or font."""

import re
from html import escape
from xml.etree import ElementTree

import ziamath
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from mtrlab.errors import MtrError

TYPE_SIZE = 18  # pixels; the formulas' font looks smaller than the page's 17
TAG = re.compile(r"\\tag\{([^{}]*)\}")


class _Renderer(IPythonRenderer):
    """nbconvert finds the formulas, and would leave them for MathJax."""

    def inline_math(self, body: str) -> str:
        return _formula(body, is_inline=True)

    def block_math(self, body: str) -> str:
        tags = "".join(f"<span>({escape(tag)})</span>" for tag in TAG.findall(body))
        return f'<span class="equation">{_formula(TAG.sub("", body), is_inline=False)}{tags}</span>'

    def latex_environment(self, name: str, body: str) -> str:
        if name.rstrip("*") == "equation":
            return self.block_math(body)
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")


def prose(markdown: str, attachments: dict[str, dict[str, str]] | None = None) -> str:
    """`attachments` are the pictures that were pasted into the cell."""
    renderer = _Renderer(escape=False, exclude_anchor_links=True, attachments=attachments)
    return MarkdownWithMath(renderer=renderer).render(markdown)


def _formula(latex: str, is_inline: bool) -> str:
    ziamath.config.svg2 = False  # or the glyphs of different formulas would share their ids
    ziamath.config.precision = 2
    try:
        svg = ziamath.Latex(latex, TYPE_SIZE, color="currentColor", inline=is_inline).svgxml()
    except Exception:  # it has no one error for a formula that it cannot read
        raise MtrError(f"the formula {latex.strip()} cannot be typeset.") from None
    _, top, _, height = map(float, svg.attrib["viewBox"].split())
    svg.attrib |= {"class": "formula", "role": "img", "aria-label": latex.strip()}
    svg.attrib["style"] = f"vertical-align: {-(top + height):.1f}px"  # onto the text's baseline
    return ElementTree.tostring(svg, encoding="unicode")
