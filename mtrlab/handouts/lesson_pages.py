"""Notebooks as web pages that ask for nothing: each holds its pictures, formulas and answers."""

import base64
import mimetypes
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup
from nbconvert.filters.markdown_mistune import InvalidNotebook
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter

from mtrlab.errors import MtrError
from mtrlab.files.writing import replace_file
from mtrlab.handouts.cells import cell_html
from mtrlab.handouts.running import read_notebook, run_notebook
from mtrlab.handouts.shell import check_free, page
from mtrlab.widgets.base import asset, script
from mtrlab.widgets.host.plotly_library import compressed_library
from mtrlab.widgets.plot import DRAWING

HERE = Path(__file__).parent
PANEL_STYLES = "skin.css", "legend.css", "step.css", "plot.css", "village.css"
NOTE = (
    '<p class="note">This is a notebook’s page for reading. Where it says to click or to edit, '
    "work it out on paper, and then open <i>Answer</i>.</p>"
)


def write_pages(
    notebooks: Sequence[Path], folder: Path, force: bool, on_start: Callable[[Path], object]
) -> list[Path]:
    """Run each notebook, and write its page. If any of them fails, nothing is written."""
    paths = [folder / f"{notebook.stem}.html" for notebook in notebooks]
    if not force:
        check_free(paths)
    contents = [read_notebook(path) for path in notebooks]
    folder.mkdir(parents=True, exist_ok=True)
    neighbours = {path.name for path in [*paths, *folder.glob("*.html")]}
    pages = []
    for path, notebook in zip(notebooks, contents, strict=True):
        on_start(path)
        pages.append(_lesson_page(notebook, path, neighbours))
    for path, content in zip(paths, pages, strict=True):
        replace_file(path, content)
    return paths


def _lesson_page(notebook: NotebookNode, path: Path, neighbours: Collection[str]) -> bytes:
    widgets = run_notebook(notebook, path)
    parts = []
    for number, cell in enumerate(notebook.cells, 1):
        try:
            # Each is parsed alone, so that a tag left open in one cell ends with it.
            html = BeautifulSoup(cell_html(cell, widgets), "html.parser")
            _embed_images(html, path.parent)
        except (MtrError, InvalidNotebook) as error:
            raise MtrError(f"{path}, cell {number}: {error}") from None
        parts.append(str(html))
    body = BeautifulSoup("\n".join(parts), "html.parser")
    for words in body.select(".in-notebook"):
        words.extract()
    _link_pages(body, neighbours)

    title = path.stem
    if body.h1:
        title = body.h1.extract().get_text().strip()
    content = str(body)
    if body.select(".answer"):
        content = NOTE + content
    if body.select(".mtr-plot"):
        content += _scripts()
    return page(title, _style(), content)


def _embed_images(html: BeautifulSoup, folder: Path) -> None:
    """A picture on the web would be a request, so it becomes a link."""
    for image in html.select("img[src]"):
        source = str(image["src"])
        address = urlsplit(source)
        if address.scheme == "data":
            continue
        if address.netloc:
            link = html.new_tag("a", href=source)
            link.string = str(image.get("alt") or source)
            image.replace_with(link)
            continue
        file = folder / unquote(address.path)
        kind, _ = mimetypes.guess_type(file)
        if not file.is_file() or not str(kind).startswith("image/"):
            raise MtrError(f"there is no picture at {file}.")
        image["src"] = f"data:{kind};base64,{base64.b64encode(file.read_bytes()).decode()}"


def _link_pages(body: BeautifulSoup, neighbours: Collection[str]) -> None:
    """A link to a notebook goes to its page. If there is none, only the link's words stay."""
    for heading in body.select("h2, h3, h4"):
        heading["id"] = heading.get_text().strip().replace(" ", "-")  # as in JupyterLab
    for link in body.select("a[href]"):
        address = urlsplit(str(link["href"]))
        if address.netloc or not address.path.endswith(".ipynb"):
            continue
        name = f"{Path(address.path).stem}.html"
        if unquote(name) in neighbours:
            link["href"] = address._replace(path=name).geturl()
        else:
            link.unwrap()


def _style() -> str:
    code = HtmlFormatter(style="xcode").get_token_style_defs(".highlight")
    own = (HERE / "lesson_page.css").read_text(encoding="utf-8")
    return "\n".join([*code, *map(asset, PANEL_STYLES), own])


def _scripts() -> str:
    """plotly.js is zipped, which makes the page less than half the size."""
    library = base64.b64encode(compressed_library().result()).decode()
    drawing = script(*DRAWING)
    own = (HERE / "lesson_page.js").read_text(encoding="utf-8")
    return (
        f'<script type="text/plain" id="plotly">{library}</script>'
        f'<script type="module">{drawing}{own}</script>'
    )
