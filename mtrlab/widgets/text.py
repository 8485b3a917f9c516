"""Words on screen. Everything given to these is plain text, and is escaped here."""

from collections.abc import Collection, Iterable, Sequence
from html import escape

import ipywidgets

MARKS = {"plain": "", "good": "✓ ", "bad": "✗ "}


class Text(ipywidgets.HTML):
    def __init__(self, *classes: str) -> None:
        super().__init__()
        for name in ("mtr-text", *classes):
            self.add_class(name)

    def say(self, headline: str = "", detail: str = "", tone: str = "plain") -> None:
        """A bold headline with its explanation. `tone` is "plain", "good" or "bad"."""
        head = f"<b>{MARKS[tone]}{escape(headline)}</b> " if headline else ""
        self.value = f'<p class="mtr-{tone}">{head}{escape(detail)}</p>' if head or detail else ""

    def listing(self, name: str, code: str) -> None:
        self.value = f"{_scroller(name)}<pre>{escape(code)}</pre></div>"

    def tabulate(
        self,
        caption: str,
        header: Sequence[object],
        rows: Iterable[Sequence[object]],
        lit: Collection[int] = (),
    ) -> None:
        """A table, with the rows numbered in `lit` marked."""
        head = "".join(f"<th>{escape(str(cell))}</th>" for cell in header)
        body = "".join(
            ('<tr class="mtr-lit" aria-current="true">' if k in lit else "<tr>")
            + "".join(f"<td>{escape(str(cell))}</td>" for cell in row)
            + "</tr>"
            for k, row in enumerate(rows)
        )
        self.value = (
            f"{_scroller(caption)}<table><caption>{escape(caption)}</caption>"
            f"{head and f'<thead><tr>{head}</tr></thead>'}<tbody>{body}</tbody></table></div>"
        )


def _scroller(name: str) -> str:
    return f'<div class="mtr-scroll" tabindex="0" role="group" aria-label="{escape(name)}">'
