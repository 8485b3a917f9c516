"""What changes in the village: the dishes, the beams between them, and the packets."""

import math
from collections.abc import Iterator, Mapping
from html import escape

from mtrlab import words
from mtrlab.lessons.start.scenery import TERRAINS, WINDOW, Terrain, placed
from mtrlab.lessons.start.village import RELAY, Village
from mtrlab.model.elements import Link, Node, Point, reverse
from mtrlab.model.rules import clashes
from mtrlab.text import naming

# A dish is named by its own mast and then the one that it faces.
DISHES = list(dict.fromkeys([*RELAY.links, *map(reverse, RELAY.links)]))
LOWER_DISH = ("hill", "town")  # mounted under the other two on its mast
FIRST_IN_QUEUE = 28  # from the dish
QUEUE_SPACING = 23

DISH = '<path class="steel" d="M-14 0H9"/><path class="bowl" d="M3-12Q-13 0 3 12z"/>'
RIPPLES = '<path class="ripples" d="M9-7q4 7 0 14M14-10q6 10 0 20"/>'
PACKET = '<path class="packet" d="M-10-7h20v14h-20z"/><path class="packet" d="M-10-7l10 8l10-8z"/>'
DELIVERED = (
    f'<path class="lamp" d="{WINDOW}"/><circle class="badge" cx="9" cy="-25" r="7"/>'
    '<path class="tick" d="M5.5-25l2.5 3l4.5-6"/>'
)
NOISE = "".join(f'<circle class="noise" r="{radius}"/>' for radius in (22, 36, 50))
CROSS = '<path class="cross" d="M-9-9L9 9M9-9L-9 9"/>'


def role_of(village: Village, mast: Node) -> str:
    """What the mast is doing: "talks", "listens" or "both"."""
    if mast in clashes(village.beams):
        return "both"
    if mast in village.talking:
        return "talks"
    return "listens"


def traffic(village: Village, tags: Mapping[Link, str]) -> str:
    """One layer for each terrain. `tags` are words to put on the beams."""
    return "".join(terrain.svg(_from_back_to_front(terrain, village, tags)) for terrain in TERRAINS)


def describe(village: Village, tags: Mapping[Link, str]) -> str:
    """The picture in words."""
    talking = naming.node_list(RELAY, village.talking)
    queues = [f"{village.waiting(link)} from {link[0]} to {link[1]}" for link in RELAY.links]
    sentences = [
        "A mast on a hill, with a dish aimed at each of three others: west, east and town.",
        f"Talking: {talking}.",
        f"Beams: {naming.link_list(RELAY, village.beams)}.",
        f"Packets waiting: {words.listed(queues)}.",
        *(f"{naming.arrow(link)}: {tag}." for link, tag in tags.items()),
    ]
    return " ".join(sentences)


def _from_back_to_front(
    terrain: Terrain, village: Village, tags: Mapping[Link, str]
) -> Iterator[str]:
    for mast in clashes(village.beams):
        yield placed(NOISE, terrain.top(mast))
    for link in RELAY.links:
        yield _beam(terrain, village, link)
    for dish in DISHES:
        yield _dish(terrain, village, dish)
    for mast in RELAY.nodes:
        yield from _deliveries(terrain, village, mast)
    for link, tag in tags.items():
        yield placed(_tag(tag), terrain.tags[link])
    for link in RELAY.links:
        yield from _packets(terrain, village, link)


def _mount(terrain: Terrain, dish: Link) -> Point:
    x, y = terrain.top(dish[0])
    if dish == LOWER_DISH:
        return x, y + 26
    return x, y + 2


def _aim(terrain: Terrain, dish: Link) -> float:
    """In radians."""
    x, y = _mount(terrain, dish)
    far_x, far_y = _mount(terrain, reverse(dish))
    return math.atan2(far_y - y, far_x - x)


def _in_front(terrain: Terrain, dish: Link, distance: float = 0) -> Point:
    """The point this far along the dish's aim."""
    x, y = _mount(terrain, dish)
    aim = _aim(terrain, dish)
    arm = 14  # holds the dish clear of its mast
    return x + (arm + distance) * math.cos(aim), y + (arm + distance) * math.sin(aim)


def _span(terrain: Terrain, link: Link) -> float:
    return math.dist(_in_front(terrain, link), _in_front(terrain, reverse(link)))


def _dish(terrain: Terrain, village: Village, dish: Link) -> str:
    mast, neighbour = dish
    is_left_off = dish in RELAY.links and dish not in village.beams
    if mast not in village.talking or reverse(dish) in village.beams:
        shape = DISH
    elif is_left_off and neighbour not in village.talking:
        shape = f'<g class="talks">{DISH}</g>'
    else:
        shape = f'<g class="talks">{DISH}{RIPPLES}</g>'
    return placed(shape, _in_front(terrain, dish), math.degrees(_aim(terrain, dish)))


def _beam(terrain: Terrain, village: Village, link: Link) -> str:
    """A cone with arrowheads if it is on, hollow if it has nothing to carry; else a faint line."""
    span = round(_span(terrain, link))
    cone = f"M4-5L{span - 4}-13v26L4 5z"
    if link in village.ready | village.flying:
        heads = "".join(f"M{x}-5l6 5l-6 5" for x in range(span - 24, 30, -26))
        shape = f'<path class="beam" d="{cone}"/><path class="heads" d="{heads}"/>'
    elif link in village.beams:
        shape = f'<path class="hollow" d="{cone}"/>'
    elif reverse(link) in village.beams or link == LOWER_DISH:
        return ""  # the link that runs the other way draws this line
    else:
        shape = f'<path class="sight" d="M12 0H{span - 12}"/>'
    return placed(shape, _in_front(terrain, link), math.degrees(_aim(terrain, link)))


def _deliveries(terrain: Terrain, village: Village, mast: Node) -> Iterator[str]:
    """A house lights up for each packet. The newest waits for its packet to land."""
    houses = terrain.houses(mast)[: village.arrived(mast)]
    is_landing = any(head == mast for _, head in village.flying - village.lost)
    for at in houses:
        if is_landing and at == houses[-1]:
            yield placed(f'<g class="landing">{DELIVERED}</g>', at)
        else:
            yield placed(DELIVERED, at)


def _in_queue(terrain: Terrain, link: Link, place: int) -> Point:
    """Where traffic runs both ways, a queue stands aside, or it would seem to be arriving."""
    x, y = _in_front(terrain, link, FIRST_IN_QUEUE + place * QUEUE_SPACING)
    right, down = terrain.lay_by
    if link == LOWER_DISH:
        return x + right, y + down
    if reverse(link) == LOWER_DISH:
        return x - right, y - down
    return x, y


def _packets(terrain: Terrain, village: Village, link: Link) -> Iterator[str]:
    """The link's queue, and any packet in the air. The style sheet moves it through its stops."""
    for k in range(village.waiting(link)):
        is_landing = village.is_joined(link) and k == village.waiting(link) - 1
        packet = f'<g class="landing">{PACKET}</g>' if is_landing else PACKET
        yield placed(packet, _in_queue(terrain, link, k))
    if link not in village.flying:
        return
    head = link[1]
    stops = {
        "from": _in_queue(terrain, link, village.waiting(link)),
        "via": _in_front(terrain, reverse(link), 8),
    }
    if link in village.lost:
        stops["to"] = stops["via"]
        yield placed(f'<g class="landing">{CROSS}</g>', stops["via"])
    elif not village.arrived(head):  # it is only passing through
        stops["to"] = stops["via"]
    else:
        x, y = terrain.houses(head)[village.arrived(head) - 1]
        stops["to"] = x, y - 10
    style = ";".join(f"--{name}:{x:.0f}px,{y:.0f}px" for name, (x, y) in stops.items())
    # The slot's number makes each flight's picture a new one, so that it is played.
    yield f'<g class="flying" data-slot="{len(village.slots)}" style="{style}">{PACKET}</g>'


def _tag(text: str) -> str:
    lines = enumerate(text.splitlines())
    return "".join(f'<text y="{16 * k}">{escape(line)}</text>' for k, line in lines)
