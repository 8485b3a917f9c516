import math
import re
import subprocess
import sys
from itertools import combinations

import networkx as nx
import pytest

from mtrlab import MtrError, Network, examples, figures, solve
from mtrlab.figures import style
from mtrlab.figures.layout import positions
from mtrlab.figures.scene import scene
from tests import oracle

NET = examples.four_node()


def named(figure):
    """The figure's traces, by their names in the legend."""
    return {trace.name: trace for trace in figure.data if trace.name}


def test_the_network_shows_demands_and_roles():
    figure = figures.network(NET, [(1, 2), (3, 1)])
    assert {name: trace.hovertext for name, trace in named(figure).items()} == {
        "sends": ("node 3: sends",),
        "receives": ("node 2: receives",),
        "idle": ("node 4: idle",),
        "breaks R3": ("node 1: breaks R3",),
    }
    [labels] = [trace.text for trace in figure.data if trace.mode == "markers+text"]
    assert labels == tuple("11111121")


def test_the_matrix_marks_entries_and_clashes():
    cells = figures.matrix(NET, [(1, 2), (2, 1), (4, 3)]).data[0]
    assert [i for i, text in enumerate(cells.text) if "1" in text] == [1, 4, 14]
    assert [i for i, fill in enumerate(cells.marker.color) if fill == style.CONFLICT] == [1, 4]


def test_the_conflict_graph_marks_what_a_link_blocks():
    traces = named(figures.conflict_graph(NET, [(4, 3)]))
    assert traces["active"].customdata == ("(4, 3)",)
    assert traces["blocked"].customdata == ("(3, 1)", "(3, 2)", "(3, 4)")


def test_the_timeline_splits_airtime_into_used_and_idle():
    frame = solve(NET, "2p")
    by_link, by_node = (named(figures.timeline(NET, frame, by=by)) for by in ("link", "node"))
    assert (sum(by_link["sends"].x), sum(by_link["idle airtime"].x)) == (9, 3)
    sending = by_node["sends"]
    assert sum(slots for slots, row in zip(sending.x, sending.y, strict=True) if row == 2) == 2


@pytest.mark.parametrize(
    "net",
    [NET, examples.five_node(), examples.bipartite(), examples.grid(), examples.fully_connected()],
)
def test_labels_do_not_overlap_on_the_papers_networks(net):
    picture = scene(net)
    spots = [arrow.label_at for arrow in picture.arrows]
    assert min(math.dist(a, b) for a, b in combinations(spots, 2)) >= 22
    assert min(math.dist(a, dot.at) for a in spots for dot in picture.dots) >= 30


@pytest.mark.parametrize(
    "net",
    [
        *map(oracle.small_network, range(10)),
        Network({(1, 2): 1, (3, 4): 1}, positions={1: (0, 0), 2: (0, 0), 3: (1, 1)}),
        Network.from_networkx(nx.balanced_tree(4, 4)),
    ],
)
def test_every_node_gets_a_place_of_its_own(net):
    places = positions(net)
    assert tuple(places) == net.nodes
    assert len(set(places.values())) == len(net.nodes)


def test_names_are_not_read_as_markup():
    net = oracle.awkward_network()
    for figure in (
        figures.network(net, title="<i>"),
        figures.matrix(net, []),
        figures.conflict_graph(net),
        figures.timeline(net, solve(net)),
    ):
        drawn = str(figure.update_layout(meta=None).update_traces(customdata=None).to_dict())
        assert "&lt;b&gt;x" in drawn
        assert not any(markup in drawn for markup in ("<b>x", "<i>", "$"))


def test_bad_arguments():
    with pytest.raises(MtrError, match=r"Link \(1, 4\) is not in"):
        figures.network(NET, [(1, 4)])
    with pytest.raises(MtrError, match="by must be"):
        figures.timeline(NET, [], by="slot")


@pytest.mark.parametrize("nodes", [[], ["alone"]])
def test_a_network_without_links_is_drawn(nodes):
    assert f"of {len(nodes)} node" in figures.network(Network({}, nodes)).layout.meta["alt"]


def test_a_crowded_network_shows_the_demands_in_play_and_says_where_the_rest_are():
    net = examples.village_mesh(12)
    link = net.links[0]
    figure = figures.network(net, [link])
    [labels] = [trace.text for trace in figure.data if trace.mode == "markers+text"]
    assert labels == (str(net.demands[link]),)
    assert "Point at a link" in figure.layout.annotations[0].text
    assert not figures.network(NET).layout.annotations


DRAW_A_SMALL_NETWORK = """
import importlib, pkgutil, sys
from mtrlab import Phase, examples, figures

for module in pkgutil.iter_modules(figures.__path__):
    importlib.import_module(f"mtrlab.figures.{module.name}")
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure

net = examples.four_node()
active = frozenset({(1, 2)})
network_figure(net, active)
matrix_figure(net, active)
timeline_figure(net, [Phase(active, 1)])
figures.svg(net, active)
print(*sys.modules)
"""


def test_drawing_a_small_network_imports_no_slow_library():
    modules = subprocess.check_output([sys.executable, "-c", DRAW_A_SMALL_NETWORK], text=True)
    slow = {"scipy", "networkx", "pandas", "plotly.graph_objects"}
    assert slow.intersection(modules.split()) == set()


def test_a_timeline_in_tikz_has_a_bar_for_each_turn_and_names_stay_text():
    net = Network({("a_1", "50%"): 3, ("50%", "c"): 1})
    text = figures.tikz_timeline(net, [([("a_1", "50%")], 3), ([("50%", "c")], 1)])
    bars = [line for line in text.splitlines() if "cycle" in line]
    spans = [[float(x) for x in re.findall(r"\(([\d.]+),", bar)[:2]] for bar in bars]
    assert spans == [[0, 360], [360, 480]]
    assert r"{a\_1$\rightarrow$50\%}" in text and text.strip().endswith(r"\end{tikzpicture}")
    assert "cycle" not in figures.tikz_timeline(net, [([], 1)] * 4, by="node")
    with pytest.raises(MtrError, match="up to 200 rows"):
        figures.tikz_timeline(examples.ring(101), [])


@pytest.mark.parametrize(
    ("demand", "label"),
    [(9999, "9,999"), (9999.7, "10k"), (12_345, "12.3k"), (999_999, "1M"), (10**9 - 1, "1G")],
)
def test_a_large_demand_has_a_short_label(demand, label):
    [arrow] = scene(Network({(1, 2): demand})).arrows
    assert arrow.label == label
