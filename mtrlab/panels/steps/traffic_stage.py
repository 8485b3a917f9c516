"""What lesson 9's steps share: the village, its traffic, and a map of its loads."""

from collections.abc import Iterable
from typing import ClassVar, Unpack

from mtrlab.errors import MtrError
from mtrlab.figures.scene import Look
from mtrlab.figures.traffic_map import loaded, traffic_look
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan
from mtrlab.model.radio import RADIO_MBITS
from mtrlab.model.traffic import Traffic
from mtrlab.panels.steps.parts import SMALL, TableStep
from mtrlab.panels.view import Result
from mtrlab.solvers.routing import left_out_note, run_routing
from mtrlab.solvers.task import Task

DOWN = 6  # Mbit/s that each house wants
UP = 2
LOADS = f"Loads at {DOWN} down and {UP} up"  # and not at what the houses could get
ROWS = 7  # that fit beside the network
PLACES = {
    "west": (-1.4, -0.45),
    "hill": (0, 0),
    "east": (1.4, -0.45),
    "town": (0.1, -1.3),
    "farm": (-1.7, -1.55),
    "mill": (1.8, -1.55),
}


def village(*new_dishes: Link) -> Network:
    """Lesson 0's village with every link both ways, and with these pairs linked too."""
    pairs = [("town", "hill"), ("hill", "west"), ("hill", "east"), *new_dishes]
    links = [link for pair in pairs for link in (pair, reverse(pair))]
    nodes = list(dict.fromkeys(tail for tail, _ in links))
    positions = {node: PLACES[str(node)] for node in nodes}
    return Network(dict.fromkeys(links, 1), nodes, positions, "village")


def with_triangle() -> Network:
    """The town and the east have dishes for each other."""
    return village(("town", "east"))


def grown() -> Network:
    """A farm and a mill have joined."""
    return village(("town", "east"), ("west", "farm"), ("east", "mill"))


def gateway_of(net: Network) -> Node:
    """The town, or if an edit has taken that away, the first node that has a link."""
    return "town" if any("town" in link for link in net.links) else net.links[0][0]


def planned(
    net: Network, method: str = "optimal", gateways: Iterable[Node] = (), fast: Iterable[Link] = ()
) -> Plan:
    """The plan for the lesson's traffic. The `fast` links have twice the capacity."""
    capacity = dict.fromkeys(net.links, RADIO_MBITS)
    capacity |= {link: 2 * RADIO_MBITS for link in fast if link in capacity}
    traffic = Traffic([*gateways] or [gateway_of(net)], DOWN, UP, capacity=capacity)
    plan = run_routing(Task(net, integer=False, time_limit=5), traffic, method)
    if method == "optimal" and not plan.is_optimal:
        raise MtrError("This network is too hard for a step. Open it in the Workbench.")
    return plan


def download(plan: Plan) -> float:
    """The Mbit/s that each house can have."""
    return DOWN * plan.headroom if plan.routes else 0


class TrafficStep(TableStep[Result]):
    """A step whose board shows gateways and loads, beside a table."""

    legend: ClassVar[tuple[str, ...]] = ("gateway", "active", "loads")
    limits = SMALL
    uses_demands = False
    example = staticmethod(with_triangle)

    def show_map(
        self,
        plan: Plan | None = None,
        title: str = "",
        gateways: Iterable[Node] = (),
        pick: list[Node] | None = None,
        **look: Unpack[Look],
    ) -> None:
        """The network, with a plan's loads on it."""
        loads = plan.loads if plan else None
        marks = traffic_look(self.net, [*gateways] or [gateway_of(self.net)], loads)
        marks.update(look)
        self.board.show(self.net, loaded(loads or {}), title, pick, **marks)

    def say(self, plan: Plan, headline: str, detail: str) -> None:
        """An edit may have cut a house off, and then that comes first."""
        self.message.say(headline, left_out_note(plan, 3) if plan.left_out else detail)
