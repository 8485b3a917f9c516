"""The steps in which beams overlap. They follow the masts as the reader drags them."""

from mtrlab import Network, close_beams
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.elements import Link
from mtrlab.model.interference import Pair, angle
from mtrlab.panels.step import Script
from mtrlab.steps import (
    ConflictGraph,
    Picture,
    Question,
    Screen,
    naming,
    proven,
    step,
    timeline_figure,
    to_serve,
    why_no_shorter,
    without_idling,
    words,
)

DEGREES = 30
LEGEND = {"conflict": f"beams less than {DEGREES}° apart"}
HOW_TO_MOVE = "Press Edit, and drag a mast."


def links_in(pairs: list[Pair]) -> set[Link]:
    """The links that have an extra conflict."""
    return {link for pair in pairs for link in pair}


def with_new_edges(net: Network, pairs: list[Pair]) -> ConflictGraph:
    """The conflict graph, under a title that counts the edges which the overlaps add."""
    title = f"Conflict graph: {words.counted(len(pairs), 'new edge')}"
    unplaced = Network(net.demands, net.nodes)  # so the vertices stay put when a mast moves
    return ConflictGraph(unplaced, (), title, conflicts=pairs)


def two_hills() -> Network:
    """Masts 3 and 4 lie in nearly the same direction from mast 2."""
    edges = [(1, 2), (2, 3), (2, 4), (1, 5)]
    places = {1: (-0.9, 0.55), 2: (0, 0), 3: (1.9, 0.35), 4: (1.9, -0.35), 5: (-0.9, -0.55)}
    links = sorted(link for a, b in edges for link in [(a, b), (b, a)])
    return Network(dict.fromkeys(links, 1), list(places), places)


@step("10: overlapping beams", two_hills, legend=LEGEND, uses_demands=False, uses_positions=True)
def overlapping_beams(net: Network) -> Script:
    """Each pair of close beams is one more edge in the conflict graph."""
    pairs = close_beams(net, DEGREES)
    text = f"Click every link whose beam is less than {DEGREES}° from another beam."
    question = Question(text, links_in(pairs))

    headline = "No beams overlap."
    detail = "So the conflict graph has only the edges that come from R3."
    if pairs:
        a, b = min(pairs, key=lambda pair: angle(net, *pair))
        apart = int(angle(net, a, b))  # rounded down, or 29.9 would be shown as 30
        headline = f"The angle between {naming.arrow(a)} and {naming.arrow(b)} is only {apart}°."
        detail = "Each such pair cannot share a slot, and is a new edge in the conflict graph."
    after = Screen(
        Picture(net, clashing=links_in(pairs)),
        with_new_edges(net, pairs),
        say=(headline, detail),
        how=HOW_TO_MOVE,
    )
    return question, Screen(), after


def one_hill() -> Network:
    """Masts 2 and 3 overlap as mast 1 sees them, and mast 4 is not far from doing so."""
    demands = {(1, 2): 3, (1, 3): 2, (1, 4): 4, (2, 1): 1, (3, 1): 2, (4, 1): 1}
    places = {1: (0, 0), 2: (2.1, 0.1), 3: (2, -0.7), 4: (0.55, 1.05)}
    return Network(demands, list(places), places)


@step("10: move a mast", one_hill, legend=LEGEND, uses_positions=True)
def move_a_mast(net: Network) -> Script:
    """The same program on the larger conflict graph gives the new optimum."""
    whole = to_serve(net)
    pairs = close_beams(net, DEGREES)
    without = proven(net).length
    best = proven(net, conflicts=pairs)
    text = (
        f"If beams never overlapped, the shortest frame would have {words.slots(without)}. "
        f"How many does it have here?{if_rounded(net)}"
    )
    headline = f"The overlaps lengthen the frame from {without:,} to {words.slots(best.length)}."
    if best.length == without:
        headline = "The overlaps cost no time here." if pairs else "No beams overlap."
    board = Picture(net, clashing=links_in(pairs))
    frame = without_idling(whole, best.phases)
    after = Screen(
        board,
        with_new_edges(net, pairs),
        timeline_figure(whole, frame, "link", f"Optimal: {words.slots(best.length)}"),
        say=(headline, why_no_shorter(whole, best)),
        how=HOW_TO_MOVE,
    )
    return Question(text, best.length, unit="slot"), Screen(board), after
