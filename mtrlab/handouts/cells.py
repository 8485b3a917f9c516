"""A notebook's cells as HTML for a lesson's page. Formulas are drawn, so they need no script."""

import base64
import json
import re
from collections.abc import Mapping
from html import escape
from xml.etree import ElementTree

import ziamath
from nbconvert.filters import strip_ansi
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from mtrlab.errors import MtrError
from mtrlab.handouts.privacy import shows_code
from mtrlab.handouts.running import WIDGET, WITHHELD
from mtrlab.handouts.shell import THE_NOTEBOOK
from mtrlab.widgets.plot import static_parts
from mtrlab.widgets.still import is_still

PLOTLY = "application/vnd.plotly.v1+json"
NO_WIDGET = f'<p class="note">To use this part, open {THE_NOTEBOOK}.</p>'


def cell_html(cell: NotebookNode, widgets: Mapping[str, str]) -> str:
    """`widgets` has the HTML of each, under its model's id. Code that is folded is left out."""
    if cell.metadata.get(WITHHELD):
        return ""
    if cell.cell_type == "markdown":
        return prose(cell.source, cell.get("attachments"))
    if cell.cell_type != "code" or not cell.source.strip():
        return ""
    parts = []
    if shows_code(cell):
        parts.append(highlight(cell.source, PythonLexer(), HtmlFormatter()))
    parts += [_output(output, widgets) for output in cell.outputs if not is_still(output)]
    return "\n".join(parts)


def _output(output: NotebookNode, widgets: Mapping[str, str]) -> str:
    if output.output_type == "stream":
        return _printed(output.text)
    if output.output_type == "error":  # in a cell that is tagged as raising one
        return _printed(f"{output.ename}: {output.evalue}")
    data = output.data
    if WIDGET in data:
        return widgets[data[WIDGET]["model_id"]] or NO_WIDGET
    if PLOTLY in data:
        return f'<div class="mtr-plot">{static_parts(json.dumps(data[PLOTLY]))}</div>'
    if "text/html" in data:
        return f'<div class="output">{data["text/html"]}</div>'
    for kind in "text/markdown", "text/latex":
        if kind in data:
            return prose(data[kind])
    for kind in "image/svg+xml", "image/png", "image/jpeg", "image/gif":
        if kind in data:
            return _image(kind, data[kind], data.get("text/plain", ""))
    return _printed(data.get("text/plain", ""))


def _image(kind: str, content: str, alt: str) -> str:
    if kind == "image/svg+xml":  # a notebook holds the others in base64 already
        content = base64.b64encode(content.encode()).decode()
    return f'<p><img src="data:{kind};base64,{escape(content)}" alt="{escape(alt)}"></p>'


def _printed(text: str) -> str:
    if not text.strip():
        return ""
    return f'<pre class="printed">{escape(strip_ansi(text))}</pre>'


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
