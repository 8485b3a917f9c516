"""The part of a tab that reads pasted text or a file, and shows how it is being read."""

from collections.abc import Sequence

import ipywidgets

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.figures.style import shortened
from mtrlab.files.builder import Builder
from mtrlab.files.choices import NO_DEMAND, Choices
from mtrlab.files.reading import SUFFIXES, parse_into
from mtrlab.model.network import Network
from mtrlab.panels.view import View
from mtrlab.text import naming
from mtrlab.widgets import markup
from mtrlab.widgets.controls import Upload, uploaded_bytes
from mtrlab.widgets.layout import bar, reveal
from mtrlab.widgets.text import Text

AS_IT_LOOKS = "as it looks", None
MAX_ROWS = 50  # of the preview
MAX_COLUMNS = 30  # in a menu
MAX_WHILE_TYPING = 100_000  # bytes; a longer text is read only when the button is pressed


class FileReader:
    """`pasted`, `preview` and `tools` are for the tab to lay out.

    Typing only changes the preview. Once a text or a file is loaded, each choice loads it again.
    """

    def __init__(self, view: View) -> None:
        self.view = view
        self.data = b""
        self.name = "Text"
        self.source = object()  # stands for one text or file, while it is edited and read again
        self.is_wanted = False  # the reader has asked for this text or file to be loaded
        self.is_setting_menus = False

        self.pasted = ipywidgets.Textarea(
            description="Paste a table, or upload a file",
            placeholder="source, target, demand\ntown, hill, 3\nhill, east, 2",
        ).add_class("mtr-paste")
        self.pasted.observe(view.wiring.guard.wrap(self._typed), "value")
        self.preview = Text("mtr-preview")
        self.preview.say("", "A preview of the links appears here as you type.")
        self.layout = self._menu("Read as", ("a list of links", "links"), ("a matrix", "matrix"))
        self.both_ways = self._menu("Links go", ("one way", False), ("both ways", True))
        self.columns = [self._menu(label) for label in ("Source", "Target", "Demand")]
        self.sheet = self._menu("Sheet")
        read = ipywidgets.Button(description="Read the text")
        read.on_click(view.wiring.callback(self._read_pasted, needs_result=False))
        upload = Upload(view.wiring.callback(self._read_upload, needs_result=False), SUFFIXES)
        self.tools = bar(read, upload, self.layout, self.both_ways, *self.columns, self.sheet)
        self._offer(Builder())

    def _menu(self, label: str, *options: tuple[str, object]) -> ipywidgets.Dropdown:
        menu = ipywidgets.Dropdown(description=label, options=[AS_IT_LOOKS, *options], index=0)
        menu.observe(self.view.wiring.guard.wrap(self._chosen), "index")
        return menu.add_class("mtr-short-menu")

    def _typed(self, change: object) -> None:
        self._take(self.pasted.value.encode(errors="replace"), "Text")
        if len(self.data) > MAX_WHILE_TYPING:
            self.preview.say("", "That is too long to preview. Press Read the text.")
        else:
            self._read()

    def _read_pasted(self, button: ipywidgets.Button) -> None:
        self._take(self.pasted.value.encode(errors="replace"), "Text")
        self.is_wanted = True
        self._read()

    def _read_upload(self, name: str, size: int, buffers: Sequence[bytes] = ()) -> None:
        self._take(uploaded_bytes(name, size, buffers), name)
        self.is_wanted = True
        self._read()

    def _chosen(self, change: object) -> None:
        if not self.is_setting_menus:
            self._read()

    def _take(self, data: bytes, name: str) -> None:
        """Choices that were made for one file must not be applied to the next unseen."""
        if name != self.name or not _is_an_edit(self.data, data):
            self.source = object()
            self.is_setting_menus = True
            for menu in self.layout, self.both_ways, *self.columns, self.sheet:
                menu.index = 0
            self.is_setting_menus = False
        self.data = data
        self.name = name
        self.is_wanted = False

    def _read(self) -> None:
        source, target, demand = (menu.value for menu in self.columns)
        chosen = self.layout.value, None, source, target, demand, self.sheet.value
        builder = Builder(Choices(*chosen, both_ways=self.both_ways.value))
        try:
            net = parse_into(builder, self.data, self.name)
        except MtrError as error:
            self.preview.say("Not read.", error, "bad" if self.is_wanted else "plain")
        else:
            self._show(net, builder.notes.sentences())
            if self.is_wanted:
                self.view.panel.shared["source"] = self.source
                self.view.load(net)
        self._offer(builder)

    def _show(self, net: Network, notes: Sequence[str]) -> None:
        rows = [(*link, words.number(net.demands[link])) for link in net.links[:MAX_ROWS]]
        if len(net.links) > MAX_ROWS:
            rows.append(("…", "", ""))
        caption = f"{shortened(self.name) if self.is_wanted else 'Preview'}: {naming.size(net)}"
        decisions = markup.table("Decisions", (), [[note] for note in notes]) if notes else ""
        self.preview.value = decisions + markup.table(caption, ("source", "target", "demand"), rows)

    def _offer(self, builder: Builder) -> None:
        """Fill the menus with the table's columns, or with the attributes of a graph's edges."""
        columns: list[tuple[str, object]] = [
            (f"{number}: {shortened(cell, 14)}", number)
            for number, cell in enumerate(builder.columns[:MAX_COLUMNS], 1)
        ]
        sides = [("a matrix's rows", "rows"), ("its columns", "columns")] if columns else []
        attributes = [(shortened(key, 16), key) for key in builder.attributes]
        offers: tuple[list[tuple[str, object]], ...] = (
            [*columns, *sides],
            columns,
            [*columns, *attributes, (NO_DEMAND, NO_DEMAND)] if columns or attributes else [],
            [(shortened(title), title) for title in builder.sheets if len(builder.sheets) > 1],
        )
        self.is_setting_menus = True
        for menu, offer in zip([*self.columns, self.sheet], offers, strict=True):
            chosen = menu.value
            if chosen is not None and chosen not in [value for _, value in offer]:
                offer = [*offer, (str(chosen), chosen)]  # so that it can be seen, and taken back
            if (AS_IT_LOOKS, *offer) != tuple(menu.options):
                menu.options = [AS_IT_LOOKS, *offer]
                menu.index = [value for _, value in menu.options].index(chosen)
            reveal(menu, bool(offer))
        self.is_setting_menus = False


def _is_an_edit(before: bytes, after: bytes) -> bool:
    """Or is it another table? Typing spoils one line at a time, and pasting replaces most."""
    lines = set(before.splitlines())
    lost = lines - set(after.splitlines())
    return bool(after.strip()) and len(lost) < max(2, len(lines) / 2)
