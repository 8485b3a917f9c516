from itertools import combinations
from xml.etree import ElementTree

import plotly.graph_objects as go
import pytest

from mtrlab import examples, solve
from mtrlab.figures import scene as draw
from mtrlab.figures import style
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.layout import two_sided
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.scene import ACTIVE, BOTTLENECK, CLASHING, HELD, PLAIN, describe
from mtrlab.figures.shapes import shapes
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.figures.tikz_picture import tikz_picture
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.network import same_problem

NET = examples.four_node()
SIDE_A = {1, 5, 6, 7}
LOOK = {"held": [(3, 2)], "bottleneck": [(4, 3)], "clashing": [(2, 1)], "lit": [(3, 1), (1, 2)]}


def test_each_mark_has_its_pen_and_a_lit_link_keeps_its_own():
    picture = draw(NET, [(3, 1)], **LOOK)
    pens = {arrow.link: arrow.pen for arrow in picture.arrows}
    links = (3, 1), (3, 2), (4, 3), (2, 1), (1, 2)
    assert [pens[link] for link in links] == [ACTIVE, HELD, BOTTLENECK, CLASHING, PLAIN]
    assert [dot.role.name for dot in picture.dots] == ["receives", "receives", "sends", "idle"]
    assert describe(NET, picture).endswith(
        "Active: 3→1. On the air with nothing to send: 3→2. Bottleneck: 4→3. "
        "In conflict: 2→1. Highlighted: 1→2 and 3→1."
    )


def test_halos_are_behind_the_links_in_every_format():
    picture = draw(NET, [(3, 1)], **LOOK)
    assert go.Figure(network_figure(NET, [(3, 1)], **LOOK)).data[0].line.color == style.FOCUS
    svg = ElementTree.fromstring(svg_picture(picture, ""))
    assert [part.get("stroke") for part in svg[:3]] == [style.FOCUS, style.FOCUS, style.MUTED]
    assert tikz_picture(list(shapes(picture))).count("opacity=") == 2


def test_a_coloured_node_has_a_letter_and_keeps_its_shape():
    picture = draw(NET, [(1, 2)], colours={1: 0, 2: 1, 4: 26})
    assert [dot.letter for dot in picture.dots] == ["A", "B", "", "AA"]
    assert (picture.dots[0].role.shape, picture.dots[0].role.fill) == ("square", style.PALETTE[0])
    assert "Colour A: 1." in describe(NET, picture)
    assert ">B</text>" in svg_picture(picture, "")


@pytest.mark.parametrize(
    ("net", "side_a"), [(examples.bipartite(), SIDE_A), (examples.two_step_loses(), {1, 3})]
)
def test_two_sides_are_two_rows_without_crossings(net, side_a):
    rows = two_sided(net, side_a)
    assert same_problem(net, rows)
    assert {node for node, (_, y) in rows.positions.items() if y > 0} == side_a
    x = {node: x for node, (x, _) in rows.positions.items()}
    downwards = [link for link in net.links if link[0] in side_a]
    assert all((x[a] - x[c]) * (x[b] - x[d]) >= 0 for (a, b), (c, d) in combinations(downwards, 2))
    figure = go.Figure(network_figure(rows, sides=side_a))
    assert [note.text for note in figure.layout.annotations] == ["side A", "side B"]


def test_sides_that_are_not_rows_get_letters_and_no_bands():
    picture = draw(examples.bipartite(), sides=SIDE_A)
    assert picture.bands == []
    assert {dot.node for dot in picture.tagged if dot.letter == "A"} == SIDE_A
    assert {dot.node for dot in picture.tagged if dot.letter == "B"} == {2, 3, 4}


def test_without_strikes_the_conflict_graph_gives_no_verdict():
    told, asked = (
        str(conflict_figure(NET, [(1, 2)], focus=(2, 3), strikes=strikes))
        for strikes in (True, False)
    )
    for verdict in "<s>", style.CONFLICT, "Blocked", "free":
        assert verdict in told and verdict not in asked


def test_a_nodes_bar_lights_its_links_in_that_phase():
    sending = timeline_figure(NET, solve(NET, "2p").phases, "node")["data"][0]
    lights = dict(zip(sending["hovertext"], sending["meta"]["lights"], strict=True))
    assert lights["3 sends from 2 to 4"] == [style.link_id((3, head)) for head in (1, 2, 4)]
