"""Several matchings of one network, each drawn small over a caption. Sizes are in pixels."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from mtrlab.figures import style
from mtrlab.figures.geometry import geometry_of
from mtrlab.figures.routes import tipped
from mtrlab.figures.style import Figure, Pen, Settings, Trace, literal, scatter
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network
from mtrlab.model.rules import receivers, senders
from mtrlab.text import naming

WIDTH = 520
HEIGHT = 250
MOST_CARDS = 12
CAPTION_HEIGHT = 26
BUTTON = 22  # the size of a card's − and +
BUTTON_REACH = 46  # from their caption, which they must be nearer to than to the next card's


class Card(NamedTuple):
    """One small picture. A card that `stands_out` gets a frame."""

    links: Collection[Link]
    caption: str
    stands_out: bool = False


class Miniature(NamedTuple):
    """A card as it is placed."""

    card: Card
    at: dict[Node, Point]
    paths: dict[Link, list[Point]]
    caption_at: Point
    corner: Point  # the top left


def gallery_figure(net: Network, cards: Sequence[Card], has_buttons: bool = False) -> Figure:
    """The first MOST_CARDS of the cards, in rows.

    With `has_buttons`, each caption has a − and a +, which report "-k" and "+k" for card k.
    """
    cards = cards[:MOST_CARDS]
    columns = 3 if len(cards) <= 6 else 4
    rows = max(2, math.ceil(len(cards) / columns))
    size = WIDTH / columns, HEIGHT / rows
    radius = 10 if rows == 2 else 8
    placed = []
    for k, card in enumerate(cards):
        corner = size[0] * (k % columns), -size[1] * (k // columns)
        placed.append(_placed(net, card, corner, size, radius))

    traces = [*_links(placed, radius), *_nodes(placed, radius), _captions(placed)]
    meta: Settings = {"size": [WIDTH, HEIGHT], "reach": BUTTON + 6}
    if has_buttons:
        meta["targets"] = _buttons(placed, reach=min(BUTTON_REACH, size[0] / 2 - BUTTON))
        traces.append(_button_faces(meta["targets"]))
    listed = "; ".join(f"{card.caption}: {naming.link_list(net, card.links)}" for card in cards)
    return style.figure(
        traces,
        "",
        f"Small pictures of matchings. {listed}.",
        meta,
        shapes=[_frame(mini.corner, size) for mini in placed if mini.card.stands_out],
        **style.canvas(0, WIDTH, -HEIGHT, 0),
    )


def _placed(net: Network, card: Card, corner: Point, size: Point, radius: float) -> Miniature:
    """The network's usual picture, squeezed into the card."""
    usual = geometry_of(net)
    points = [point for path in usual.paths.values() for point in path] + list(usual.at.values())
    xs = [x for x, _ in points]
    ys = [y for _, y in points]
    left, top = corner
    width, height = size
    across = min(width - 2 * radius - 26, max(xs) - min(xs))
    down = min(height - 2 * radius - CAPTION_HEIGHT - 4, max(ys) - min(ys))
    middle_x = left + width / 2
    middle_y = top - (height - CAPTION_HEIGHT) / 2 - 2

    def moved(point: Point) -> Point:
        x = (point[0] - (max(xs) + min(xs)) / 2) / (max(xs) - min(xs) or 1)
        y = (point[1] - (max(ys) + min(ys)) / 2) / (max(ys) - min(ys) or 1)
        return round(middle_x + across * x), round(middle_y + down * y)

    at = {node: moved(point) for node, point in usual.at.items()}
    paths = {}
    for link, path in usual.paths.items():
        every_other_point = [*path[:-1:2], path[-1]]  # enough at this size, and half the bytes
        paths[link] = [moved(point) for point in every_other_point]
    return Miniature(card, at, paths, (middle_x, top - height + CAPTION_HEIGHT / 2 + 1), corner)


def _links(placed: list[Miniature], radius: float) -> list[Trace]:
    off = []
    shafts = []
    heads = []
    for mini in placed:
        for link, path in mini.paths.items():
            if link in mini.card.links:
                shaft, head = tipped(path, radius, size=radius)
                shafts.append(shaft)
                heads.append([*head, head[0]])
            else:
                off.append(path)
    return [
        style.strokes(off, Pen(style.FAINT, 1.3)),
        style.strokes(shafts, Pen(style.SEND, 2.6)),
        style.strokes(heads, Pen(style.SEND, 0.5)) | {"fill": "toself", "fillcolor": style.SEND},
    ]


def _nodes(placed: list[Miniature], radius: float) -> list[Trace]:
    by_role: dict[style.Role, list[tuple[Node, Point]]] = {}
    for mini in placed:
        roles = dict.fromkeys(senders(mini.card.links), style.SENDER)
        roles |= dict.fromkeys(receivers(mini.card.links), style.RECEIVER)
        for node, at in mini.at.items():
            by_role.setdefault(roles.get(node, style.IDLE), []).append((node, at))
    return [
        scatter(
            [at for _, at in nodes],
            "markers+text",
            marker=style.role_marker(role, 2 * radius, outline_width=1),
            text=[literal(str(node)[:2]) for node, _ in nodes],
            textfont={"size": radius + 3.5, "color": role.text},
        )
        for role, nodes in by_role.items()
    ]


def _captions(placed: list[Miniature]) -> Trace:
    texts = [literal(style.shortened(mini.card.caption)) for mini in placed]
    return scatter([mini.caption_at for mini in placed], "text", text=texts, textfont={"size": 14})


def _buttons(placed: list[Miniature], reach: float) -> list[Settings]:
    buttons = []
    for k, mini in enumerate(placed):
        x, y = mini.caption_at
        name = f"time for matching {k + 1}"
        buttons.append({"id": f"-{k}", "at": (x - reach, y), "name": f"Less {name}"})
        buttons.append({"id": f"+{k}", "at": (x + reach, y), "name": f"More {name}"})
    return buttons


def _button_faces(buttons: list[Settings]) -> Trace:
    outline = {"color": style.MUTED, "width": 1}
    return scatter(
        [button["at"] for button in buttons],
        "markers+text",
        marker={"size": BUTTON, "color": style.FAINT, "line": outline},
        text=["+" if button["id"].startswith("+") else "−" for button in buttons],
        textfont={"size": 16},
    )


def _frame(corner: Point, size: Point) -> Settings:
    left, top = corner
    box = left + 2, left + size[0] - 2, top - size[1] + 1, top - 1
    return style.rectangle(box, line={"color": style.FOCUS, "width": 2})
