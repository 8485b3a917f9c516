"""The controls that a tab can ask for, each wired to redraw it or to solve again."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import ipywidgets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.panels.tab import Tab
from mtrlab.widgets.download import Download
from mtrlab.widgets.fields import Fields, parse_number
from mtrlab.widgets.player import Player
from mtrlab.widgets.plot import Plot


class View(Tab):
    """What a lesson's tabs derive from. `Tab` says which methods to fill in."""

    def button(self, label: str, action: Callable[[], Any]) -> Widget:
        return self.place(self.loose_button(label, action))

    def loose_button(self, label: str, action: Callable[..., Any]) -> Widget:
        """For the stage, rather than the bar of controls."""
        button, run = ipywidgets.Button(description=label), self.acting(action)
        button.on_click(lambda _: run())
        return button

    def loader(self, label: str, make: Callable[[], Network]) -> Widget:
        return self.place(self.panel._loader(label, make, self.notice))

    def example_menu(self, makers: Mapping[str, Callable[[], Network]]) -> Widget:
        """A menu that puts another network in the panel, even if this one cannot be shown."""
        menu = ipywidgets.Dropdown(description="Load", options=["an example…", *makers])
        menu.add_class("mtr-actions")

        def chosen(change: Any) -> None:
            if change.new in makers:
                menu.index = 0
                self.load(makers[change.new]())

        menu.observe(self.panel._guarded(chosen, self.notice), "value")
        return self.place(menu)

    def switch(self, options: Iterable[tuple[str, Any]], solves: bool = False) -> Widget:
        """A few choices side by side. `solves` says that `solve` depends on it."""
        return self.watch(ipywidgets.ToggleButtons(options=list(options)), solves)

    def menu(
        self,
        label: str,
        options: Iterable[tuple[str, Any]] = (),
        solves: bool = False,
        action: Callable[[], Any] | None = None,
    ) -> Widget:
        return self.watch(
            ipywidgets.Dropdown(description=label, options=list(options)), solves, action
        )

    def tick(self, label: str, value: bool, solves: bool = False) -> Widget:
        return self.watch(ipywidgets.Checkbox(value, description=label, indent=False), solves)

    def player(self, step: str, mark: str = "") -> Player:
        player = Player(self.acting(lambda **gesture: player.move(**gesture)), step, mark)
        return self.place(player)

    def fields(self, values: dict[str, Any]) -> Widget:
        """Numbers to type. The dict follows what is typed; whoever uses it checks it."""

        def typed(key: str, text: str) -> None:
            values[key] = parse_number(text)
            fields.rows = [[name, name, str(value)] for name, value in values.items()]

        rows = [[name, name, str(value)] for name, value in values.items()]
        fields = self.place(Fields(self.panel._guarded(typed, self.notice), rows=rows))
        return fields

    def download(self, label: str, make: Callable[[], tuple[str, bytes]]) -> Download:
        """A button that saves the (name, content) that `make` returns."""

        def send(ticket: str) -> None:
            if not self._ready:
                raise MtrError("There is nothing to download until the tab shows a result.")
            button.deliver(ticket, *make())

        button: Download = self.place(Download(label, self.panel._guarded(send, self.notice)))
        return button

    def link_plot(self, on_click: Callable[[Link], Any], turned: bool = False) -> Plot:
        """A plot whose links can be clicked. `turned`: it shows the transposed network."""

        def clicked(target: str) -> None:
            for link in self.net.links:
                if repr(link[::-1] if turned else link) == target:
                    on_click(link)

        return Plot(on_click=self.acting(clicked))

    def node_plot(self, on_click: Callable[[Node], Any]) -> Plot:
        def clicked(target: str) -> None:
            for node in self.net.nodes:
                if repr(node) == target:
                    on_click(node)

        return Plot(on_click=self.acting(clicked))

    def place(self, control: Any) -> Any:
        self._controls.append(control)
        return control

    def watch(
        self, control: Widget, solves: bool = False, action: Callable[[], Any] | None = None
    ) -> Widget:
        run = self.solve_again if solves else self.acting(action or (lambda: None))

        def changed(_: object) -> None:
            with self.panel._lock:
                if not self._drawing:  # a change that the view made itself is no gesture
                    run()

        control.observe(changed, "value")
        return self.place(control)
