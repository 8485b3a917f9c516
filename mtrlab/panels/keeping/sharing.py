"""The Share button: a panel's network as a file, as code and as a link."""

from collections.abc import Callable

import ipywidgets

from mtrlab.errors import MtrError
from mtrlab.figures.style import shortened
from mtrlab.files.exports import file_name, python_code
from mtrlab.files.writing import encode
from mtrlab.panels.keeping import links, notebook
from mtrlab.panels.keeping.keeper import Keeper
from mtrlab.text import naming
from mtrlab.widgets.controls import ShareSheet
from mtrlab.widgets.shared import blank

MAX_CODE = 200_000  # characters


class Sharing:
    """`call` is the code that shows a network `net` in a panel like this one.

    The sheet is made when it is first asked for, and given to `adopt` to be put on the page.
    """

    def __init__(self, keeper: Keeper, call: str, adopt: Callable[[ShareSheet], None]) -> None:
        self.keeper = keeper
        self.call = call
        self.adopt = adopt
        self.sheet: ShareSheet | None = None
        self.button = ipywidgets.Button(
            description="Share", _dom_classes=["mtr-share"], **blank(ipywidgets.Button)
        )
        self.button.on_click(keeper.guard.wrap(lambda _: self.open()))

    def open(self) -> None:
        """Show the sheet for the network on screen."""
        if not self.sheet:
            self.sheet = ShareSheet(self._respond)
            self.adopt(self.sheet)
        net = self.keeper.panel.network
        code = f"{python_code(net)}{self.call}\n"
        self.sheet.link = {}
        self.sheet.state = {
            "about": naming.size(net),
            "file": file_name(net, ".json"),
            "code": code if len(code) <= MAX_CODE else "",
            "binder": links.binder_launch(),
        }

    def _respond(self, do: str, text: str = "") -> None:
        assert self.sheet
        with self.keeper.guard.lock:
            if do == "address":
                self.sheet.link = self._link(text)
            elif do == "file":
                self.sheet.send({"ticket": text}, [encode(self.keeper.panel.network, ".json")])
            elif do == "open":
                try:
                    self._open_link(text)
                    self.sheet.state = {}
                except MtrError as error:
                    self.sheet.state = self.sheet.state | {"refusal": f"Not opened. {error}"}
            else:
                self.sheet.state = {}

    def _link(self, address: str) -> dict[str, str]:
        file = notebook.path()
        if not file or not self.keeper.place:
            return {"problem": "There is no link, as this panel cannot tell its notebook."}
        try:
            net = self.keeper.panel.network
            return {"url": links.link_to(address, file.name, self.keeper.place, net)}
        except MtrError as error:
            return {"problem": str(error)}

    def _open_link(self, link: str) -> None:
        name, place, packed = links.contents(link)
        if place != self.keeper.place:
            title = place.rpartition("-")[0].replace("-", " ")
            raise MtrError(
                f"It is for another panel: “{shortened(title, 40)}” in {shortened(name, 60)}. "
                f"A step's folded cell gives its name."
            )
        self.keeper.open_link(packed)
