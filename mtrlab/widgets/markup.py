"""Words as HTML. Everything given to these is plain text, and is escaped here."""

from collections.abc import Collection, Iterable, Sequence
from html import escape

MARKS = {"plain": "", "good": "✓ ", "bad": "✗ "}
KEY = {
    "sends": "sends",
    "receives": "receives",
    "idle": "idle",
    "clash": "breaks R3",
    "held": "idle airtime",
    "focus": "in focus",
    "blocked": "blocked link",
    "skipped": "skipped link",
    "priced": "bottleneck link",
    "left": "numbers show the demand left",
}


def sentence(headline: str = "", detail: str = "", tone: str = "plain") -> str:
    """A bold headline with its explanation. `tone` is "plain", "good" or "bad"."""
    head = f"<b>{MARKS[tone]}{escape(headline)}</b> " if headline else ""
    return f'<p class="mtr-{tone}">{head}{escape(detail)}</p>' if head or detail else ""


def table(
    caption: str,
    header: Sequence[object],
    rows: Iterable[Sequence[object]],
    lit: Collection[int] = (),
) -> str:
    """With the rows numbered in `lit` marked."""
    head = "".join(f"<th>{escape(str(cell))}</th>" for cell in header)
    body = "".join(
        ('<tr class="mtr-lit" aria-current="true">' if k in lit else "<tr>")
        + "".join(f"<td>{escape(str(cell))}</td>" for cell in row)
        + "</tr>"
        for k, row in enumerate(rows)
    )
    return (
        f"{_scroller(caption)}<table><caption>{escape(caption)}</caption>"
        f"{head and f'<thead><tr>{head}</tr></thead>'}<tbody>{body}</tbody></table></div>"
    )


def listing(name: str, code: str) -> str:
    return f"{_scroller(name)}<pre>{escape(code)}</pre></div>"


def key(kinds: Iterable[str]) -> str:
    """What the pictures' colours and shapes mean."""
    items = "".join(f'<span><i class="{kind}"></i>{KEY[kind]}</span>' for kind in kinds)
    return f'<div class="mtr-key"><p>{items}</p></div>'


def _scroller(name: str) -> str:
    return f'<div class="mtr-scroll" tabindex="0" role="group" aria-label="{escape(name)}">'
