"""What the steps in lesson 0's village share: the landscape, and how it answers a click."""

from collections.abc import Collection, Mapping

from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.figures.village.plan import PLANS
from mtrlab.figures.village.scenery import scenery
from mtrlab.figures.village.traffic import describe, role_of, traffic
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.network import Network, same_problem
from mtrlab.model.village import RELAY, Village
from mtrlab.panels.asking.view import StepView
from mtrlab.playback import busy_slots
from mtrlab.solvers import solve
from mtrlab.widgets.layout import row
from mtrlab.widgets.village import Landscape
from mtrlab.widgets.worker import Job


class VillageStep(StepView[list[Matching]]):
    """The village fills the stage. `self.result` is a shortest frame for it, slot by slot."""

    legend = ()
    uses_board = False
    has_own_networks = True
    asks_with_stage = True

    village: Village

    @staticmethod
    def example() -> Network:
        """The only network that the landscape can show."""
        return RELAY

    def build(self) -> Widget:
        """The landscape."""
        self.wipe()
        self.landscape = Landscape(self.callback(self._pressed), scenery())
        return row(self.landscape)

    def solve(self, net: Network, job: Job) -> list[Matching]:
        """Each slot has just the links that carry a packet in it."""
        if not same_problem(net, RELAY):
            raise MtrError("This step draws a village of its own, so give it no network.")
        return busy_slots(net, solve(net).phases)

    def wipe(self) -> None:
        """One beam is lit from the start, so the first press of Send does something."""
        self.village = Village().with_talking({"town"})

    def switch_mast(self, mast: Node) -> None:
        """Respond to a click on a mast."""
        self.village = self.village.switched(mast)

    def send(self) -> None:
        """Respond to the large button."""
        self.village = self.village.sent()

    def press_on_card(self, key: str) -> None:
        """Respond to a button on the card."""

    def _pressed(self, mast: str = "", press: str = "") -> None:
        if press:
            self.press_on_card(press)
        elif mast in RELAY.nodes:
            self.switch_mast(mast)
        else:
            self.send()


def show(
    landscape: Landscape,
    village: Village,
    switches: Collection[Node] = RELAY.nodes,
    button: str = "Send",
    card: str = "",
    tags: Mapping[Link, str] | None = None,
    shows_roles: bool = True,
) -> None:
    """Draw the village. `switches` are the masts that can be clicked, and `tags` label beams."""
    masts = [
        {
            "name": mast,
            "role": role_of(village, mast) if shows_roles else "",
            "is_switch": mast in switches,
            "place": _place_of(mast),
        }
        for mast in RELAY.nodes
    ]
    landscape.state = {
        "traffic": traffic(village, tags or {}),
        "alt": describe(village, tags or {}),
        "card": card,
        "masts": masts,
        "button": button,
    }


def _place_of(mast: Node) -> str:
    """The mast's foot in each plan, as CSS variables."""
    variables = []
    for plan in PLANS:
        x, y = plan.feet[mast]
        variables.append(f"--{plan.name}-x:{x / plan.width:.1%}")
        variables.append(f"--{plan.name}-y:{y / plan.height:.1%}")
    return ";".join(variables)
