"""A set of active links as the paper's indicator matrix."""

from collections.abc import Collection

from mtrlab.errors import MtrError
from mtrlab.figures import style
from mtrlab.figures.style import Figure, literal, scatter
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.model.rules import clashes
from mtrlab.text import naming

CELL = 38
MAX_NODES = 40


def matrix_figure(net: Network, active: Collection[Link], title: str = "") -> Figure:
    n, both = len(net.nodes), clashes(active)
    if n > MAX_NODES:
        raise MtrError(f"A matrix of {n:,} nodes is too large to draw; the limit is {MAX_NODES}.")
    cell = min(CELL, 380 / max(n, 1))

    def look(link: Link) -> tuple[str, str, str]:
        """The entry's text, its fill and its text colour."""
        if link not in net.demands:
            return "0", style.PAPER, style.MUTED
        if link not in active:
            return "0", style.FAINT, style.INK
        if both.intersection(link):
            return "<b>1!</b>", style.CONFLICT, style.WHITE
        return "<b>1</b>", style.SEND, style.WHITE

    def centre(row: float, column: float) -> tuple[float, float]:
        return (column + 0.5) * cell, -(row + 0.5) * cell

    pairs = [(tail, head) for tail in net.nodes for head in net.nodes]
    looks = [look(pair) for pair in pairs]
    font = {"size": min(18, 0.6 * cell)}
    cells = scatter(
        [centre(i, j) for i in range(n) for j in range(n)],
        "markers+text",
        marker={"symbol": "square", "size": cell - 3, "color": [x[1] for x in looks]},
        text=[x[0] for x in looks],
        textfont=font | {"color": [x[2] for x in looks]},
        hovertext=[
            literal(naming.arrow(pair)) + ("" if pair in net.demands else ": no such link")
            for pair in pairs
        ],
    )
    names = [style.shortened(node, 10) for node in net.nodes]
    longest = max(map(len, names), default=1)
    margin = max(46, 10 * longest + 22)
    above = 48 if longest <= 3 else 8 * longest + 26

    def note(text: str, at: tuple[float, float], color: str, **more: object) -> dict[str, object]:
        place = {"x": at[0], "y": at[1], "showarrow": False}
        return (
            place | {"text": text, "font": {"size": min(15, font["size"]), "color": color}} | more
        )

    notes = [
        note("to", (n * cell / 2, above - 10), style.MUTED),
        note("from", (10 - margin, -n * cell / 2), style.MUTED, textangle=-90),
    ]
    turn = 0 if longest <= 3 else -90
    for i, name in enumerate(f"<b>{literal(name)}</b>" for name in names):
        x, y = centre(i, i)
        notes.append(note(name, (-5, y), style.INK, xanchor="right"))
        notes.append(note(name, (x, 2), style.INK, yanchor="bottom", textangle=turn))
    side = n * cell
    frame = style.strokes([[(0, 0), (side, 0), (side, -side), (0, -side), (0, 0)]], style.MUTED, 1)
    return style.figure(
        [cells, frame],
        title,
        f"A {n} by {n} matrix with a 1 for these links: {naming.link_list(net, active, 30)}.",
        {"size": [side + margin + 6, side + above + 6]},
        **style.canvas(-margin, side + 6, -side - 6, above),
        annotations=notes,
        width=side + margin + 6,
        height=side + above + 6 + (style.TITLE_HEIGHT if title else 0),
    )
