"""Notebooks as web pages that need no server: each holds its pictures, formulas and answers."""

import base64
import mimetypes
from collections.abc import Callable, Collection, Sequence
from html import escape
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup, Comment
from nbconvert.filters.markdown_mistune import InvalidNotebook
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter

from mtrlab.errors import MtrError
from mtrlab.files.writing import replace_file
from mtrlab.handouts.cells import cell_html
from mtrlab.handouts.index_page import WAY_BACK, write_index
from mtrlab.handouts.privacy import withhold
from mtrlab.handouts.running import read_notebook, run_notebook
from mtrlab.handouts.shell import THE_NOTEBOOK, check_free, page
from mtrlab.widgets.base import asset, script
from mtrlab.widgets.host.plotly_library import compressed_library
from mtrlab.widgets.plot import DRAWING

HERE = Path(__file__).parent
PANEL_STYLES = "skin.css", "legend.css", "step.css", "plot.css", "village.css"
OWN_SCRIPTS = "figures.js", "answering.js", "lesson_page.js"
TOOLS = '<p class="tools"><button class="show-all">Show every answer</button></p>'
MISSING_BUTTONS = "Edit", "Send"  # that a lesson's text names, and only its notebook has


def write_pages(
    notebooks: Sequence[Path],
    folder: Path,
    force: bool,
    notebooks_at: str,
    on_start: Callable[[Path], object],
) -> list[Path]:
    """Run each notebook, and write its page. If any of them fails, nothing is written."""
    if notebooks_at and not notebooks_at.lower().startswith(("https://", "http://")):
        raise MtrError(f"--notebooks-at must start with https://, and not be {notebooks_at!r}.")
    paths = [folder / f"{notebook.stem}.html" for notebook in notebooks]
    if not force:
        check_free(paths)
    contents = [read_notebook(path) for path in notebooks]
    folder.mkdir(parents=True, exist_ok=True)
    neighbours = {path.name for path in [*paths, *folder.glob("*.html")]}
    pages = []
    for path, notebook in zip(notebooks, contents, strict=True):
        on_start(path)
        pages.append(_lesson_page(notebook, path, neighbours, notebooks_at))
    for path, content in zip(paths, pages, strict=True):
        replace_file(path, content)
    write_index(folder, _own_style())
    return paths


def _lesson_page(
    notebook: NotebookNode, path: Path, neighbours: Collection[str], notebooks_at: str
) -> bytes:
    withhold(notebook, path)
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
    for comment in body.find_all(string=lambda text: isinstance(text, Comment)):
        comment.extract()  # its writer did not mean it to be read
    for button in MISSING_BUTTONS:
        note = f'<span class="note"> <i>{button}</i> is in {THE_NOTEBOOK}.</span>'
        for paragraph in body.select(f"p:has(> em:-soup-contains-own('{button}'))"):
            paragraph.append(BeautifulSoup(note, "html.parser"))
    _link_pages(body, neighbours)

    title = path.stem
    if body.h1:
        title = body.h1.extract().get_text().strip()
    content = WAY_BACK + (TOOLS if body.select(".mtr-states, details") else "") + str(body)
    if body.select("a[href='#the-notebook']"):
        content += _the_notebook(path, notebooks_at)
    return page(
        title, _style(), content + _scripts(has_plots=bool(body.select(".mtr-plot, .mtr-states")))
    )


def _the_notebook(path: Path, address: str) -> str:
    where = (
        "Your lecturer may have given you a link to the notebooks. If not, install mtrlab "
        "and run the command <code>mtrlab</code>."
    )
    if address:
        where = f'The notebooks run at <a href="{escape(address)}">{escape(address)}</a>.'
    return (
        '<h2 id="the-notebook">The notebook</h2><p>To edit a network, or to use a whole panel, you '
        f"need the notebook <code>{escape(path.name)}</code>. {where}</p>"
    )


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


def _own_style() -> str:
    return (HERE / "lesson_page.css").read_text(encoding="utf-8")


def _style() -> str:
    code = HtmlFormatter(style="xcode").get_token_style_defs(".highlight")
    return "\n".join([*code, *map(asset, PANEL_STYLES), _own_style()])


def _scripts(has_plots: bool) -> str:
    """plotly.js is zipped, which makes the page less than half the size."""
    module = script(*DRAWING, *(f"../handouts/{name}" for name in OWN_SCRIPTS))
    html = f'<script type="module">{module}</script>'
    if has_plots:
        library = base64.b64encode(compressed_library().result()).decode()
        html += f'<script type="text/plain" id="plotly">{library}</script>'
    return html
