"""What a lesson's tab fills in, and the controls that it can ask for."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import ClassVar, Generic, Protocol, TypeVar

import ipywidgets
import traitlets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.exercises import Exercise
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.network import Network, same_problem
from mtrlab.panels.guard import Arguments, Guard
from mtrlab.panels.inputs import NotesWhatSolveReads
from mtrlab.panels.wiring import AnyWidget, Wiring
from mtrlab.solvers.priorities import Rule
from mtrlab.solvers.task import Method
from mtrlab.text import typed
from mtrlab.widgets.controls import Download, Player
from mtrlab.widgets.fields import Fields
from mtrlab.widgets.plot import Plot
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

Result = TypeVar("Result")
Action = Callable[[], object]
Options = Iterable[tuple[str, object]] | Iterable[str]  # (label, value) pairs, or plain labels


class Host(Protocol):
    """All that a tab may ask of its panel, which it has as `self.panel`."""

    network: Network  # set it to put another network on screen
    rules: Mapping[str, Rule]
    schedulers: Mapping[str, Method]
    exercises: Sequence[type[Exercise]]
    shared: dict[str, object]  # what one tab has worked out and others can use

    def has_tab(self, title: str) -> bool:
        """Can the reader open a tab of this title here?"""

    def open_tab(self, title: str) -> "View":
        """Show the tab of this title, and return it."""


class View(NotesWhatSolveReads, Generic[Result]):
    """One tab: a sentence, a stage of pictures under it, and a bar of controls.

    Give it a `title`, `build` and `draw`, and `solve` and `after_solve` if it needs them. When the
    network changes, the panel calls `solve`, `after_solve` and `draw`. After a gesture it calls
    `draw`, or all three if the gesture changed something that `solve` reads.

    >>> from mtrlab.panels.panel import Panel
    >>> class Busiest(View):
    ...     title = "Busiest link"
    ...
    ...     def build(self):
    ...         return Text()
    ...
    ...     def draw(self):
    ...         self.message.say(f"It needs {max(self.net.demands.values())} slots.")
    >>> print(Panel(tab=Busiest).open_tab("Busiest link").message.value)
    <p class="mtr-plain"><b>It needs 2 slots.</b> </p>
    """

    title: ClassVar[str]
    legend: ClassVar[Collection[str]] = ("sends", "receives", "idle")  # from text/legend.py
    limits: ClassVar[tuple[int, int] | None] = (16, 100)  # the most nodes and links that it draws
    needs_links: ClassVar[bool] = True  # a network without any is refused
    can_stop: ClassVar[bool] = False  # `solve` heeds `job.stop`, so Cancel is offered
    shows_network: ClassVar[bool] = True  # Hide shows the network in place of the results
    has_own_networks: ClassVar[bool] = False  # so Edit, Reset and Hide do not apply
    uses_positions: ClassVar[bool] = False  # so it is solved again when a node is dragged

    net: Network  # the network that was solved
    result: Result  # what `solve` returned for it
    wiring: Wiring  # what the controls below are connected to

    def __init__(self, panel: Host) -> None:
        self.panel = panel
        self.message = Text("mtr-message")

    # What a tab fills in

    def build(self) -> Widget:
        """Make the controls, in the order in which they should appear, and return the stage."""
        raise NotImplementedError

    def solve(self, net: Network, job: Job) -> Result:
        """Anything slow. It runs in the background: it may read controls, but not change them.

        `job.stop` is an event that asks it to finish, and `job.report(text)` shows its progress.
        """
        return None  # type: ignore[return-value]

    def after_solve(self) -> None:
        """Set the controls for a new `self.result`. This method may be called `start` instead."""

    def draw(self) -> None:
        """Show `self.net` and `self.result` on the stage, and say a sentence in `self.message`."""
        raise NotImplementedError

    # Controls for the bar

    def button(self, label: str, action: Action) -> ipywidgets.Button:
        """A button that calls `action()`."""
        return self.wiring.place(self.wiring.button(label, action))

    def menu(
        self, label: str, options: Options = (), solves: bool = False, action: Action | None = None
    ) -> ipywidgets.Dropdown:
        """A drop-down menu, whose choice is its `.value`. The other arguments are `watch`'s."""
        if not isinstance(label, str):
            raise MtrError('A menu\'s label comes first, as in self.menu("Rule", ["hwf", "mdf"]).')
        menu = ipywidgets.Dropdown(description=label, options=list(options))
        return self.wiring.watch(menu, solves, action)

    def switch(self, options: Options, solves: bool = False) -> ipywidgets.ToggleButtons:
        """A few choices side by side."""
        return self.wiring.watch(ipywidgets.ToggleButtons(options=list(options)), solves)

    def checkbox(self, label: str, value: bool, solves: bool = False) -> ipywidgets.Checkbox:
        """A box to tick."""
        box = ipywidgets.Checkbox(value, description=label, indent=False)
        return self.wiring.watch(box, solves)

    def player(self, step: str, mark: str = "") -> Player:
        """Buttons that step through a sequence, each item of which is called a `step`.

        Give its length to `player.load` in `after_solve`, and read `player.index` in `draw`.
        """
        player = Player(None, step, mark)
        player.on_gesture = self.wiring.callback(player.move)
        return self.wiring.place(player)

    def fields(self, values: dict[str, float | str]) -> Fields:
        """Numbers to type. The dict follows what is typed, and holds text if that is no number."""

        word_fields = [label for label, value in values.items() if isinstance(value, str)]

        def read(text: str, label: str) -> float | str:
            try:
                return typed.number(text, label)
            except MtrError:
                if label in word_fields:
                    return text
                values[label] = text
                raise

        fields = self.wiring.number_fields(values, read)
        fields.keeps_values = False
        return fields

    def download(self, label: str, make: Callable[[], tuple[str, bytes]]) -> Download:
        """A button that saves a file. `make()` returns its name and its content."""

        def send(ticket: str) -> None:
            if self.wiring.has_failed:
                raise MtrError("There is nothing to download until the tab shows a result.")
            self.wiring.when_ready(lambda: button.deliver(ticket, *make()))

        button = Download(label, self.wiring.guard.wrap(send))
        return self.wiring.place(button)

    def loader(self, label: str, make: Callable[[], Network]) -> ipywidgets.Button:
        """A button that puts the network `make()` in the panel, even if this one is refused."""
        return self.wiring.place(loader_button(self.panel, self.wiring.guard, label, make))

    def example_menu(self, makers: Mapping[str, Callable[[], Network]]) -> ipywidgets.Dropdown:
        """A menu of networks by name, each of which loads as with `loader`."""

        def load(change: traitlets.Bunch) -> None:
            if change["new"] in makers:
                menu.index = 0
                self.panel.network = makers[change["new"]]()

        menu = ipywidgets.Dropdown(description="Load", options=["an example…", *makers])
        menu.add_class("mtr-actions")
        menu.observe(self.wiring.guard.wrap(load), "value")
        return self.wiring.place(menu)

    def watch(
        self, control: AnyWidget, solves: bool = False, action: Action | None = None
    ) -> AnyWidget:
        """Put any ipywidget that has a `value` in the bar. A change calls `action()`, if given.

        `solves=True` is needed only if `solve` reaches the control other than through an
        attribute of the tab, or a list or dict in one.
        """
        return self.wiring.watch(control, solves, action)

    def place(self, control: AnyWidget) -> AnyWidget:
        """Put a widget in the bar without watching it."""
        return self.wiring.place(control)

    # Controls for the stage

    def link_plot(self, on_click: Callable[[Link], object], turned: bool = False) -> Plot:
        """A plot whose links can be clicked. `turned` says that it shows the transposed network."""

        def clicked(target: str) -> None:
            for link in self.net.links:
                drawn = reverse(link) if turned else link
                if repr(drawn) == target:
                    on_click(link)

        return Plot(on_click=self.wiring.callback(clicked))

    def node_plot(self, on_click: Callable[[Node], object]) -> Plot:
        """A plot whose nodes can be clicked, if its `network_figure` is given `pick=`."""

        def clicked(target: str) -> None:
            for node in self.net.nodes:
                if repr(node) == target:
                    on_click(node)

        return Plot(on_click=self.wiring.callback(clicked))

    def loose_button(self, label: str, action: Action) -> ipywidgets.Button:
        """A button that is not put in the bar."""
        return self.wiring.button(label, action)

    def callback(self, action: Callable[Arguments, object]) -> Callable[Arguments, None]:
        """For any other widget: a handler that calls `action`, shows its error, and draws."""
        return self.wiring.callback(action)

    # What an action may do

    def load(self, net: Network) -> None:
        """Put another network in the panel."""
        self.panel.network = net

    def solve_again(self) -> None:
        """Call `solve` again, although nothing that it reads has changed."""
        self.wiring.solve_again()

    # Other spellings, which must keep working
    tick = checkbox
    acting = callback


def loader_button(
    panel: Host, guard: Guard, label: str, make: Callable[[], Network], **options: object
) -> ipywidgets.Button:
    """A button that puts the network `make()` in the panel. `options` go to ipywidgets."""

    def load(_: ipywidgets.Button) -> None:
        panel.network = make()

    button = ipywidgets.Button(description=label, **options)
    button.on_click(guard.wrap(load))
    return button


def fits(kind: type[View], net: Network) -> bool:
    """Is the network within the limits of this kind of tab?"""
    if not kind.limits:
        return True
    most_nodes, most_links = kind.limits
    return len(net.nodes) <= most_nodes and len(net.links) <= most_links


def is_the_same_to(kind: type[View], a: Network, b: Network) -> bool:
    """Would this view work out the same result for both networks?"""
    return a == b if kind.uses_positions else same_problem(a, b)


def check_network(kind: type[View], net: Network) -> None:
    """Refuse a network that this kind of tab cannot show."""
    if kind.needs_links and not net.links:
        raise MtrError("This network has no links.")
    if kind.limits and not fits(kind, net):
        most_nodes, most_links = kind.limits
        raise MtrError(
            f"There is room here for up to {most_nodes} nodes and {most_links} links; "
            f"the network has {len(net.nodes):,} and {len(net.links):,}."
        )
