"""Words on screen. What is given is plain text, and stays text."""

from collections.abc import Collection, Iterable, Sequence

import ipywidgets

from mtrlab.widgets import markup
from mtrlab.widgets.shared import SparseLayout, blank


class Text(ipywidgets.HTML):
    """A sentence or a table, with any CSS classes that it should have."""

    def __init__(self, *classes: str, is_fixed: bool = False) -> None:
        """`is_fixed` says that its layout and its style will never be set."""
        looks = blank(Text) if is_fixed else {"layout": SparseLayout()}
        super().__init__(_dom_classes=["mtr-text", *classes], **looks)

    def say(
        self, headline: object = "", detail: object = "", tone: str = "plain", *, how: str = ""
    ) -> None:
        """Show a bold headline and its explanation. `tone` is "plain", "good" or "bad".

        `how` says what to click. A still and a tab's web page leave it out.
        """
        self.value = markup.sentence(headline, detail, tone, how)

    def tabulate(
        self,
        caption: str,
        header: Sequence[object],
        rows: Iterable[Sequence[object]],
        lit: Collection[int] = (),
    ) -> None:
        """Show a table, with the rows numbered in `lit` marked."""
        self.value = markup.table(caption, header, rows, lit)
