"""What a step returns: a `Screen` of pictures, words and controls, made for a `Reader`.

These are plain values. stage.py shows them live, on_paper.py as a still, and web/ on a page.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, Self, TypeVar, Unpack

from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.figures import style
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.gallery_figure import Card, gallery_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.scene import Look
from mtrlab.figures.style import Figure
from mtrlab.figures.traffic_map import loaded, traffic_look
from mtrlab.model.elements import Link, Node
from mtrlab.model.interference import Pair
from mtrlab.model.network import Network, as_network
from mtrlab.text.sentence import Sentence, Table

Item = TypeVar("Item")
Response = Callable[..., "Reader | None"]  # to a gesture: the reader's new state, if it changes


class Playlist(Generic[Item]):
    """A player that goes through `items`, each of which is called a `noun`.

    `marks` are the places at which a clicker stops, if it should not stride through a long list.
    """

    def __init__(
        self, noun: str, items: Iterable[Item], opens_at: int = 0, marks: Iterable[int] = ()
    ) -> None:
        self.noun = noun
        self.key: object = noun
        self.items = list(items)
        self.opens_at = opens_at
        self.marks = list(marks)
        if not self.items:
            raise MtrError(f"There is no {noun} to show.")


class Slider(Playlist[float]):
    """A slider with a notch for each of the numbers in `items`. `noun` is its label."""

    def __init__(self, noun: str, items: Iterable[float], opens_at: int = 0) -> None:
        super().__init__(noun, items, opens_at)
        self.key = (noun, *self.items)  # like a switch, it keeps its place through an edit


class Switch(Generic[Item]):
    """A few buttons side by side. `options` maps each one's label to its value."""

    def __init__(self, options: Mapping[str, Item]) -> None:
        self.key: object = tuple(options)
        self.items = list(options.values())
        self.opens_at = 0


class Button(NamedTuple):
    """A button. `action()` returns the reader's new state."""

    label: str
    action: Response


@dataclass(frozen=True)
class Reader:
    """All that the reader has done in a step. A gesture replaces it, and the screen follows."""

    net: Network  # as it is on screen, with any node that has been dragged
    picked: frozenset[Any] = frozenset()  # the links or nodes that are switched on
    answer: Any = None  # after the guess: the guess if it was right, or else an answer
    work: Any = None  # anything else that a step keeps, such as a frame that is being built
    places: Mapping[object, int] = field(default_factory=dict)  # of the controls, by their keys

    def place(self, control: Playlist | Switch) -> int:
        """The number of the item that the control is at."""
        return min(self.places.get(control.key, control.opens_at), len(control.items) - 1)

    def chose(self, control: Playlist[Item] | Switch[Item]) -> Item:
        """The item that the control is at."""
        return control.items[self.place(control)]

    def moved(self, control: Playlist | Switch, place: int) -> "Reader":
        """With the control at this place."""
        return replace(self, places={**self.places, control.key: place})

    def toggled(self, part: Link | Node) -> "Reader":
        """With this link or node picked, or dropped if it was picked."""
        return self.picking(self.picked ^ {part})

    def picking(self, parts: Iterable[Link | Node]) -> "Reader":
        """With just these picked."""
        return replace(self, picked=frozenset(parts))

    def with_work(self, work: object) -> "Reader":
        """With other work."""
        return replace(self, work=work)


class Value:
    """Something that is never changed once it is made."""

    def but(self, **changes: object) -> Self:
        """A copy with these attributes changed."""
        other = copy(self)
        vars(other).update(changes)
        return other


class Drawing(Value):
    """A figure of a network. It is drawn only when it is shown, so it can follow a dragged node."""

    def __init__(self, net: Network, on_click: Response | None) -> None:
        self.net = as_network(net, f"A {type(self).__name__}'s first argument")
        self.on_click = on_click

    def figure(self) -> Figure:
        """The plotly figure."""
        raise NotImplementedError

    def clicked(self, target: str) -> Reader | None:
        """The response to a click on the link or node that the browser names."""
        for part in *self.net.links, *self.net.nodes:
            if repr(part) == target and self.on_click:
                return self.on_click(part)
        return None


class Picture(Drawing):
    """The network with these links active, and with the marks of `Look`, such as `lit=links`.

    `gateways` and `loads` draw traffic, with a plan's Mbit/s in place of the demands. `senders`
    gives every node a role. A click on a link calls `on_click(link)`; with `pick`, which holds the
    nodes that are switched on, the nodes take the clicks.
    """

    def __init__(
        self,
        net: Network,
        active: Collection[Link] = (),
        title: str = "",
        *,
        gateways: Collection[Node] = (),
        loads: Mapping[Link, float] | None = None,
        senders: Collection[Node] | None = None,
        pick: Collection[Node] | None = None,
        on_click: Response | None = None,
        **look: Unpack[Look],
    ) -> None:
        super().__init__(net, on_click)
        _check_marks(active=active, gateways=gateways, loads=loads, senders=senders, **look)
        self.active = {*active, *loaded(loads or {})}
        self.title = title
        self.pick = pick
        self.look: Look = {}
        if gateways or loads is not None:
            self.look = traffic_look(net, gateways, loads)
        if senders is not None:
            roles = dict.fromkeys(net.nodes, style.RECEIVER) | dict.fromkeys(senders, style.SENDER)
            self.look["roles"] = roles
        self.look.update(look)

    def figure(self) -> Figure:
        """The plotly figure."""
        return network_figure(self.net, self.active, self.title, self.pick, **self.look)

    def marked(self) -> set[Link | Node]:
        """The links and nodes that stand out in any way."""
        look = self.look
        links = {*self.active, *look.get("lit", ()), *look.get("held", ())}
        links |= {*look.get("clashing", ()), *look.get("bottleneck", ())}
        return {*links, *look.get("ringed", ()), *(self.pick or ())}


def _check_marks(**marks: object) -> None:
    """A mark of the wrong shape would otherwise draw nothing, with no word of why."""
    for name, given in marks.items():
        if name in ("active", "lit", "clashing", "bottleneck", "held"):
            shape = "a list of links, such as [(1, 2)]"
            fits = isinstance(given, Collection) and all(isinstance(x, tuple) for x in given)
        elif name in ("ringed", "senders", "sides", "gateways"):
            shape = "a list of nodes, such as [1]"
            fits = isinstance(given, Collection | None) and not isinstance(given, str)
        elif name in ("loads", "labels", "colours", "roles", "about"):
            shape = "a dict"
            fits = isinstance(given, Mapping | None)
        else:
            raise MtrError(f"A Picture has no {name}=. docs/steps.md lists its marks.")
        if not fits:
            raise MtrError(f"A Picture's {name} must be {shape}, not {given!r}.")


class ConflictGraph(Drawing):
    """The conflict graph. `focus` is a link to point at, and the links in `gone` are left out.

    `conflicts` are extra pairs of links, as `solve` takes them. Their edges stand out.
    """

    def __init__(
        self,
        net: Network,
        active: Collection[Link] = (),
        title: str = "",
        *,
        focus: Link | None = None,
        gone: Collection[Link] = (),
        conflicts: Collection[Pair] = (),
        on_click: Response | None = None,
    ) -> None:
        super().__init__(net, on_click)
        self.arguments = active, title, focus, gone
        self.conflicts = conflicts

    def figure(self) -> Figure:
        """The plotly figure."""
        return conflict_figure(self.net, *self.arguments, conflicts=self.conflicts)


class Gallery(Drawing):
    """Up to 12 small pictures. A card is (links, caption, whether it has a frame).

    With `on_click`, each has a − and a +, which call it with the card's links and -1 or 1.
    """

    def __init__(
        self,
        net: Network,
        cards: Iterable[tuple[Collection[Link], str, bool]],
        on_click: Response | None = None,
    ) -> None:
        super().__init__(net, on_click)
        self.cards = [Card(*card) for card in cards]

    def figure(self) -> Figure:
        """The plotly figure."""
        return gallery_figure(self.net, self.cards, has_buttons=bool(self.on_click))

    def clicked(self, target: str) -> Reader | None:
        """The target is a sign, and then the number of a card."""
        for k, card in enumerate(self.cards):
            if target in (f"+{k}", f"-{k}") and self.on_click:
                return self.on_click(card.links, 1 if target[0] == "+" else -1)
        return None


class Exhibit:
    """A part of a screen that has a widget of its own kind."""

    @property
    def takes_gestures(self) -> bool:
        """Is there anything to click in it?"""
        raise NotImplementedError

    def new_widget(self, on_gesture: Callable[..., None]) -> Widget:
        """The widget, which is made only once."""
        raise NotImplementedError

    def show_in(self, widget: Any) -> None:
        """Bring that widget up to date."""
        raise NotImplementedError

    def respond(self, **message: str) -> Reader | None:
        """The response to what the widget reports."""
        raise NotImplementedError

    def still(self) -> str:
        """HTML for a saved notebook, which has no style sheet."""
        raise NotImplementedError

    def web_page(self) -> str:
        """HTML for a page that has the panels' style sheets."""
        raise NotImplementedError


Part = Drawing | Table | Sentence | Exhibit | Figure
Control = Playlist | Switch | Button


class Screen(Value):
    """Pictures and tables side by side, under a sentence.

    The editor opens in the place of the first part, which is a `Picture`. If there is none, the
    plain network stands there. Any other part is a drawing, a `Table` or a plotly figure, and
    `shares` divides the width among those. `say` is a headline, or (headline, detail), or those
    and a tone. `how` says what to click, and is left out where nothing can be clicked.

    `onward` is the state to which a clicker goes next, if there is more to act out.
    """

    def __init__(
        self,
        *parts: Part,
        say: str | Sequence[str] = "",
        how: str = "",
        controls: Sequence[Control] = (),
        shares: Sequence[float] = (),
        onward: Reader | None = None,
    ) -> None:
        for part in parts:
            is_figure = isinstance(part, dict) or hasattr(part, "to_plotly_json")
            if not is_figure and not isinstance(part, Drawing | Table | Sentence | Exhibit):
                raise MtrError(
                    f"A Screen takes pictures, tables and plotly figures one by one, not a "
                    f"{type(part).__name__}. Put * before a list of them, and give words as say=."
                )
        self.parts = parts
        self.say = Sentence(say) if isinstance(say, str) else Sentence(*say)
        self.how = how
        self.controls = controls
        self.shares = shares
        self.onward = onward

    @property
    def board(self) -> Picture | None:
        """The picture in whose place the editor opens."""
        first = self.parts[0] if self.parts else None
        return first if isinstance(first, Picture) else None

    @property
    def beside(self) -> Sequence[Part]:
        """The other parts."""
        return self.parts[1:] if self.board else self.parts

    def saying(self, headline: str, detail: str = "", tone: str = "plain", how: str = "") -> Self:
        """A copy with other words."""
        return self.but(say=Sentence(headline, detail, tone), how=how)


ScreenFor = Screen | Callable[[Reader], Screen]  # a screen may depend on what the reader has done


def as_figure(part: Drawing | Figure) -> Figure:
    """The part as a plotly figure."""
    return part.figure() if isinstance(part, Drawing) else part
