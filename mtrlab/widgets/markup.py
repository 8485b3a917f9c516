"""Words as HTML. Everything given to these is plain text, and is escaped here."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from html import escape

from mtrlab.errors import MtrError

TONES = {"plain": "", "good": "✓ ", "bad": "✗ "}  # each with the mark that starts its headline


def sentence(headline: object = "", detail: object = "", tone: str = "plain", how: str = "") -> str:
    """A bold headline, its explanation, and `how` to go on. `tone` is "plain", "good" or "bad"."""
    if tone not in list(TONES):
        raise MtrError(f"tone must be 'plain', 'good' or 'bad', not {tone!r}.")
    text = escape(str(detail))
    if how:
        text += f'<span class="mtr-how">{" " if text else ""}{escape(how)}</span>'
    if headline not in ("", None):
        text = f"<b>{TONES[tone]}{escape(str(headline))}</b> {text}"
    if not text:
        return ""
    return f'<p class="mtr-{tone}">{text}</p>'


def without_how(html: str) -> str:
    """Sentences without what to click, for where nothing can be clicked."""
    return re.sub('<span class="mtr-how">[^<]*</span>', "", html)


def table(
    caption: str,
    header: Sequence[object],
    rows: Iterable[Sequence[object]],
    lit: Collection[int] = (),
) -> str:
    """A table that scrolls, with the rows numbered in `lit` marked. A row may be one bare cell."""
    parts = [f"<caption>{escape(caption)}</caption>"]
    headings = _cells("th", header)
    if headings:
        parts.append(f"<thead><tr>{headings}</tr></thead>")
    parts.append("<tbody>")
    for k, row in enumerate(rows):
        if isinstance(row, str) or not isinstance(row, Iterable):
            row = [row]
        marks = ' class="mtr-lit" aria-current="true"' if k in lit else ""
        parts.append(f"<tr{marks}>{_cells('td', row)}</tr>")
    parts.append("</tbody>")
    return _scrolling(caption, f"<table>{''.join(parts)}</table>")


def code_block(name: str, code: str) -> str:
    """Code that one click selects. A screen reader calls it `name`."""
    return _scrolling(name, f"<pre>{escape(code)}</pre>")


def legend(meanings: Mapping[str, str]) -> str:
    """A sample of each mark, which the CSS class of its name draws, beside its meaning."""
    items = "".join(
        f'<span><i class="{escape(mark)}"></i>{escape(meaning)}</span>'
        for mark, meaning in meanings.items()
    )
    return f'<div class="mtr-key"><p>{items}</p></div>'


def _cells(tag: str, cells: Iterable[object]) -> str:
    return "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells)


def _scrolling(name: str, html: str) -> str:
    box = f'<div class="mtr-scroll" tabindex="0" role="group" aria-label="{escape(name)}">'
    return f"{box}{html}</div>"
