"""Networks and schedules draw themselves."""

import base64
import re
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter

from mtrlab import Network, examples, solve
from mtrlab.figures import stills
from tests import oracle

SVG = "{http://www.w3.org/2000/svg}"


def shown(value):
    data, _ = DisplayFormatter().format(value)
    assert data["text/plain"] == repr(value)
    return data["text/html"]


def drawing(html):
    [data] = re.findall(r'<img src="data:image/svg\+xml;base64,([^"]*)"', html)
    return ElementTree.fromstring(base64.b64decode(data))


def texts(html):
    return [element.text for element in drawing(html).iter(f"{SVG}text")]


def test_a_network_shows_its_nodes_and_demands():
    html = shown(Network({("town", "hill"): 37, ("hill", "town"): 5}))
    assert sorted(texts(html)) == ["37", "5", "hill", "town"]
    assert "town→hill needs 37" in html and "2 nodes, 2 links" in html


def test_a_schedule_shows_when_each_link_is_on():
    html = shown(solve(Network({(1, 2): 3, (2, 3): 1})))
    bars = [bar.get("points").split()[:2] for bar in drawing(html).iter(f"{SVG}polygon")]
    assert [[float(top.split(",")[0]) for top in bar] for bar in bars] == [[0, 360], [360, 480]]
    assert texts(html) == ["0", "3", "4", "time in slots", "1→2", "2→3"]
    assert "4 slots in 2 phases, optimal" in html


@pytest.mark.parametrize(
    "net",
    [
        examples.village_mesh(5000),
        examples.fully_connected(60),
        Network({("hub" * 1000, f"{k}" * 1000): k for k in range(500)}, name="x" * 10**6),
        Network({}, nodes=range(5000)),
    ],
    ids=["mesh", "dense", "long names", "lone nodes"],
)
def test_a_large_one_is_drawn_in_part_and_says_so(net):
    html = shown(net)
    assert len(html) < 250_000 and "Drawn: " in html
    assert len(list(drawing(html).iter(f"{SVG}polyline"))) <= stills.MAX_LINKS


def test_a_long_schedule_is_drawn_in_part_and_says_so():
    frame = solve(examples.village_mesh(300, high=10**6), "hwf")
    html = shown(frame)
    assert len(frame.phases) > 500 and len(html) < 250_000
    assert f"the first {stills.MAX_ROWS} of its" in html


@pytest.mark.parametrize(
    "net",
    [
        oracle.awkward_network(),
        Network({("</text><script>", '"\x00\ud800'): 1e-9}, name="<script>"),
        Network({(1, 2): 1, (2, 3): 1}, positions={1: (0, 0), 2: (1e300, 0), 3: (-1e300, 1)}),
    ],
)
def test_awkward_values_are_drawn_and_their_names_stay_text(net):
    for html in shown(net), shown(solve(net, integer=False)):
        assert re.findall(r"<(/?\w+)", html) == ["img", "pre", "/pre"]
        assert texts(html) and not list(drawing(html).iter(f"{SVG}script"))


def test_with_nothing_to_draw_there_is_only_the_caption():
    assert "<img" not in shown(Network({})) + shown(solve(Network({(1, 2): 0})))
