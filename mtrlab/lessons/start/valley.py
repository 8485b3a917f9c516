"""The village's landscape as a part of a screen, and what its steps have in common."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from html import escape

from mtrlab.errors import MtrError
from mtrlab.figures import style
from mtrlab.figures.stills import image
from mtrlab.lessons.start.activity import describe, role_of, traffic
from mtrlab.lessons.start.scenery import TERRAINS, WIDE, scenery
from mtrlab.lessons.start.village import RELAY, Village
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network, same_problem
from mtrlab.panels.screen import Exhibit, Reader, Response
from mtrlab.panels.step import Script, StepView, step
from mtrlab.widgets.base import asset
from mtrlab.widgets.controls import Landscape


def village_step(title: str) -> Callable[[Callable[[Network], Script]], type[StepView]]:
    """A step that is all landscape, and so has no network to edit."""
    return step(title, RELAY, legend=(), has_own_networks=True)


def only_the_village(net: Network) -> None:
    """Refuse any network that the landscape cannot show."""
    if not same_problem(net, RELAY):
        raise MtrError("This step draws a village of its own, so give it no network.")


@dataclass
class Valley(Exhibit):
    """The village at one moment. `tags` label its beams, and `card` is HTML for the foreground."""

    village: Village
    button: str = ""  # "Send" or "Play"
    card: str = ""
    tags: Mapping[Link, str] = field(default_factory=dict)
    switches: Collection[Node] = ()  # the masts that can be clicked
    shows_roles: bool = True
    on_send: Response | None = None
    on_mast: Response | None = None
    on_card: Response | None = None

    @property
    def takes_gestures(self) -> bool:
        return bool(self.button or self.switches or self.on_card)

    def new_widget(self, on_gesture: Callable[..., None]) -> Landscape:
        return Landscape(on_gesture, scenery())

    def show_in(self, widget: Landscape) -> None:
        masts = [
            {"name": mast, "role": role, "is_switch": mast in self.switches, "place": _place(mast)}
            for mast, role in self._roles().items()
        ]
        widget.state = {
            "traffic": traffic(self.village, self.tags),
            "alt": describe(self.village, self.tags),
            "card": self.card,
            "masts": masts,
            "button": self.button,
        }

    def respond(self, **message: str) -> Reader | None:
        if message.get("press"):
            return self.on_card(message["press"]) if self.on_card else None
        if message.get("mast") in RELAY.nodes:
            return self.on_mast(message["mast"]) if self.on_mast else None
        return self.on_send() if self.on_send else None

    def still(self) -> str:
        colours, _, _ = asset("village.css").partition(".mtr-mast")  # the rest is for controls
        layers = [scenery(), traffic(self.village, self.tags)]
        return image(postcard(layers, self._doings(), colours), describe(self.village, self.tags))

    def web_page(self) -> str:
        """The parts that village.js makes, without the button."""
        about = f'role="img" aria-label="{escape(describe(self.village, self.tags))}"'
        ground = f'<div class="mtr-layer">{scenery()}</div>'
        ground += f'<div class="mtr-layer" {about}>{traffic(self.village, self.tags)}</div>'
        for mast, doing in self._doings().items():
            look = f'class="mtr-mast {mast} {self._roles()[mast]}" style="{_place(mast)}"'
            ground += f"<div {look} inert><span>{mast} {doing}</span></div>"
        land = f'<div class="mtr-ground">{ground}</div><div class="mtr-card">{self.card}</div>'
        return f'<div class="jupyter-widgets mtr-village"><div class="mtr-land">{land}</div></div>'

    def _roles(self) -> dict[Node, str]:
        return {
            mast: role_of(self.village, mast) if self.shows_roles else "" for mast in RELAY.nodes
        }

    def _doings(self) -> dict[Node, str]:
        return {mast: "does both" if x == "both" else x for mast, x in self._roles().items()}


def _place(mast: Node) -> str:
    """The mast's foot in each terrain, as CSS variables."""
    variables = []
    for terrain in TERRAINS:
        x, y = terrain.feet[mast]
        variables.append(f"--{terrain.name}-x:{x / terrain.width:.1%}")
        variables.append(f"--{terrain.name}-y:{y / terrain.height:.1%}")
    return ";".join(variables)


# What the village's style sheet otherwise takes from its panel and its widget.
SURROUNDINGS = (
    f"--ink:{style.INK};--paper:{style.PAPER};--receive:{style.RECEIVE};--bad:{style.CONFLICT};"
    f"font-family:{style.FONT};container-type:normal"
)


def postcard(layers: list[str], roles: Mapping[Node, str], style_sheet: str) -> str:
    """`layers` are from `scenery` and `traffic`. Each mast is labelled with its name and role."""
    wide_layers = [layer[: layer.index("</svg>")] + "</svg>" for layer in layers]
    labels = []
    for mast, role in roles.items():
        x, y = WIDE.feet[mast]
        y += 22
        if mast == "hill":  # its houses are under it
            y = WIDE.top(mast)[1] - 24
        labels.append(f'<text x="{x}" y="{y}">{escape(f"{mast} {role}")}</text>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="mtr-village" style="{SURROUNDINGS}" '
        f'viewBox="0 0 {WIDE.width} {WIDE.height}" width="{WIDE.width}" height="{WIDE.height}">'
        f"<style>{escape(style_sheet, quote=False)}</style>"
        f"{''.join(wide_layers)}{''.join(labels)}</svg>"
    )
