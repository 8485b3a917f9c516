"""A set of active links as the paper's indicator matrix.

Sizes are in pixels. The matrix's top left corner is at (0, 0), so its rows have negative y.
"""

from collections.abc import Collection
from html import escape
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.figures import style
from mtrlab.figures.style import FigureWithSvg, Pen, Settings, Trace, literal, note, scatter
from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network
from mtrlab.model.rules import clashes
from mtrlab.text import naming

MAX_NODES = 40  # beyond this the entries are too small to read
LARGEST_CELL = 38
LARGEST_SIDE = 380
PADDING = 6  # below the matrix and to its right


class Entry(NamedTuple):
    """How one cell is shown."""

    text: str
    fill: str
    text_color: str


NO_LINK = Entry("0", style.PAPER, style.MUTED)
OFF = Entry("0", style.FAINT, style.INK)
ON = Entry("<b>1</b>", style.SEND, style.WHITE)
CLASHING = Entry("<b>1!</b>", style.CONFLICT, style.WHITE)


class Grid:
    """The sizes of a matrix with a row and a column for each of these nodes."""

    def __init__(self, nodes: Collection[Node]) -> None:
        self.names = [style.shortened(node, style.SHORT_NAME) for node in nodes]
        self.cell = min(LARGEST_CELL, LARGEST_SIDE / max(len(nodes), 1))
        self.side = len(nodes) * self.cell
        self.font_size = min(18, 0.6 * self.cell)

        letters = max(map(len, self.names), default=1)
        self.left_margin = max(46, 10 * letters + 22)
        if letters <= 3:
            self.column_name_angle = 0
            self.top_margin = 48
        else:  # the names are wider than their columns, so they stand on end
            self.column_name_angle = -90
            self.top_margin = 8 * letters + 26

    def centre(self, row: int, column: int) -> Point:
        """The middle of a cell. Rows and columns count from 0."""
        return (column + 0.5) * self.cell, -(row + 0.5) * self.cell


def matrix_figure(net: Network, active: Collection[Link], title: str = "") -> FigureWithSvg:
    """A 1 in the tail's row and the head's column for each active link, marked if it clashes."""
    n = len(net.nodes)
    if n > MAX_NODES:
        raise MtrError(f"A matrix of {n:,} nodes is too large to draw; the limit is {MAX_NODES}.")
    grid = Grid(net.nodes)
    width = grid.side + grid.left_margin + PADDING
    height = grid.side + grid.top_margin + PADDING
    title_height = style.TITLE_HEIGHT if title else 0
    links = naming.link_list(net, active, style.MAX_DESCRIBED)
    figure = style.figure(
        [_cells(net, active, grid), _border(grid.side)],
        title,
        f"A {n} by {n} matrix with a 1 for these links: {links}.",
        {"size": [width, height]},
        **style.canvas(
            left=-grid.left_margin,
            right=grid.side + PADDING,
            bottom=-grid.side - PADDING,
            top=grid.top_margin,
        ),
        annotations=_headings(grid),
        width=width,
        height=height + title_height,
    )
    ones = set(active)
    return FigureWithSvg(figure, title, lambda: _svg(net, ones, grid))


def _svg(net: Network, active: Collection[Link], grid: Grid) -> str:
    """Only the entries, and the nodes' names beside them."""
    parts = []

    def write(text: str, row: int, column: int, color: str) -> None:
        x, y = grid.centre(row, column)
        text = escape(style.printable(text))
        parts.append(f'<text x="{x:.0f}" y="{-y:.0f}" dy="0.35em" fill="{color}">{text}</text>')

    for row, tail in enumerate(net.nodes):
        name = style.shortened(tail, 4)
        write(name, row, -1, style.INK)
        write(name, -1, row, style.INK)
        for column, head in enumerate(net.nodes):
            if (tail, head) in active:
                place = f'x="{column * grid.cell:.0f}" y="{row * grid.cell:.0f}"'
                size = f'width="{grid.cell:.0f}" height="{grid.cell:.0f}"'
                parts.append(f'<rect {place} {size} fill="{ON.fill}"/>')
                write("1", row, column, ON.text_color)
            else:
                write("0", row, column, NO_LINK.text_color)
    side = round(grid.side)
    margin = round(grid.cell)
    whole = margin + side + PADDING
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-margin} {-margin} {whole} {whole}" '
        f'width="{whole}" height="{whole}" font-family="{style.FONT}" text-anchor="middle" '
        f'font-size="{grid.font_size:.0f}">{"".join(parts)}'
        f'<rect width="{side}" height="{side}" fill="none" stroke="{style.INK}"/></svg>'
    )


def _cells(net: Network, active: Collection[Link], grid: Grid) -> Trace:
    n = len(net.nodes)
    clashing_nodes = clashes(active)
    pairs = [(tail, head) for tail in net.nodes for head in net.nodes]
    entries = [_entry(net, pair, active, clashing_nodes) for pair in pairs]
    fills = [entry.fill for entry in entries]
    return scatter(
        [grid.centre(row, column) for row in range(n) for column in range(n)],
        "markers+text",
        marker={"symbol": "square", "size": grid.cell - 3, "color": fills},
        text=[entry.text for entry in entries],
        textfont={"size": grid.font_size, "color": [entry.text_color for entry in entries]},
        hovertext=[literal(_about(net, pair)) for pair in pairs],
    )


def _entry(net: Network, pair: Link, active: Collection[Link], clashing_nodes: set[Node]) -> Entry:
    if pair not in net.demands:
        return NO_LINK
    if pair not in active:
        return OFF
    if clashing_nodes.intersection(pair):
        return CLASHING
    return ON


def _about(net: Network, pair: Link) -> str:
    if pair in net.demands:
        return naming.arrow(pair)
    return f"{naming.arrow(pair)}: no such link"


def _border(side: float) -> Trace:
    corners = [(0, 0), (side, 0), (side, -side), (0, -side), (0, 0)]
    return style.strokes([corners], Pen(style.MUTED, 1))


def _headings(grid: Grid) -> list[Settings]:
    """The words "to" and "from", and each node's name beside its row and above its column."""
    size = min(15, grid.font_size)
    notes = [
        note("to", (grid.side / 2, grid.top_margin - 10), size, style.MUTED),
        note("from", (10 - grid.left_margin, -grid.side / 2), size, style.MUTED, textangle=-90),
    ]
    angle = grid.column_name_angle
    for k, name in enumerate(grid.names):
        bold = f"<b>{literal(name)}</b>"
        x, y = grid.centre(k, k)
        notes.append(note(bold, (-5, y), size, style.INK, xanchor="right"))
        notes.append(note(bold, (x, 2), size, style.INK, yanchor="bottom", textangle=angle))
    return notes
