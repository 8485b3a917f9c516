"""The front page of a course site, which lists the lessons' pages in its folder."""

import re
import warnings
from html import escape
from pathlib import Path
from urllib.parse import quote

from bs4 import BeautifulSoup, SoupStrainer

from mtrlab.errors import MtrWarning
from mtrlab.files.writing import replace_file
from mtrlab.handouts.shell import page

TITLE = "Link scheduling in multi-transmit-receive wireless networks"
# By these, later runs know the pages that they may list and the index that they may replace.
WAY_BACK = '<p class="to-index"><a href="index.html">All lessons</a></p>'
LIST = '<ul class="lessons">'
ABOUT = "<p>Each lesson asks you to guess, and then shows why. No page needs the internet.</p>"


def write_index(folder: Path, style: str) -> None:
    """Pages from earlier runs are listed too. An index.html of the lecturer's own is kept."""
    index = folder / "index.html"
    if index.exists() and LIST.encode() not in index.read_bytes():
        warnings.warn(f"Keeping your own {index}.", MtrWarning, 2)
        return
    pages = [path for path in folder.glob("*.html") if WAY_BACK.encode() in path.read_bytes()]
    entries = "".join(map(_entry, sorted(pages, key=_in_order)))
    replace_file(index, page(TITLE, style, f"{ABOUT}{LIST}{entries}</ul>"))


def _in_order(path: Path) -> str:
    """So that 10 comes after 9."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), path.name.lower())


def _entry(path: Path) -> str:
    """The page's title, and the words that open its lesson."""
    html = BeautifulSoup(path.read_bytes(), "html.parser", parse_only=SoupStrainer(["h1", "p"]))
    title = html.h1.get_text() if html.h1 else path.stem
    opening = html.select_one("p:not([class])")
    about = opening.get_text().partition("After this lesson")[0] if opening else ""
    link = f'<a href="{quote(path.name)}">{escape(title)}</a>'
    return f"<li>{link}<p>{escape(about.strip())}</p></li>"
