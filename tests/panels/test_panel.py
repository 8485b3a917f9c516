"""What holds for every panel."""

import threading

import ipywidgets
import pytest
from ipywidgets.widgets.widget import _instances

from mtrlab import MtrError, Network, examples, panels
from mtrlab.lessons.four_node import playground
from tests import oracle
from tests.panels import reader

PANELS = [getattr(panels, name) for name in panels.__all__]
NETWORKS = [
    Network({}),
    Network({(1, 2): 0, (2, 1): 0}),
    Network({(1, 2): 10**9, (2, 3): 0.25, (3, 1): 1}, nodes=["alone"]),
    oracle.awkward_network(),
    *(oracle.small_network(seed, most_nodes=6, demands=(0, 1, 2.5)) for seed in range(4)),
]


@pytest.mark.parametrize("make", PANELS)
def test_every_tab_takes_any_small_network(make):
    panel = make()
    for tab in panel.tabs:
        panel.open_tab(tab.title)
        for net in NETWORKS:
            panel.network = net
            refused = panel._page.wiring.has_failed
            assert not refused or not any(net.demands.values()), (tab, net)
            assert all("<b>x" not in part.value for part in reader.parts(panel, ipywidgets.HTML))
        assert all(figure.layout.meta["alt"] for figure in reader.figures(panel))


@pytest.mark.parametrize("make", PANELS)
def test_closing_frees_every_widget(make):
    before = set(_instances)
    panel = make()
    for tab in panel.tabs:
        panel.open_tab(tab.title)
    panel.close()
    assert set(_instances) <= before


@pytest.mark.parametrize("typed", ["-1", "nan", "many", "", "1e99"])
def test_a_bad_demand_is_explained_and_changes_nothing(typed):
    panel = panels.FourNode()
    panel._editor.toggle.value = True
    panel._editor.demands.receive({"key": "(3, 4)", "text": typed})
    assert "The demand on 3→4" in reader.slips(panel)
    assert panel.network == examples.four_node()


def test_only_a_network_is_accepted():
    with pytest.raises(MtrError, match="net must be a Network"):
        panels.FourNode([[0, 1], [1, 0]])
    with pytest.raises(MtrError, match="network must be a Network"):
        panels.FourNode().network = None


def test_a_large_network_is_refused_with_the_limit_and_the_panel_recovers():
    panel = panels.FourNode(examples.ring(40))
    assert "up to 16 nodes and 100 links; the network has 40 and 80" in reader.text(panel)
    panel.network = examples.four_node()
    assert "Click a link" in reader.text(panel)


def test_a_slow_answer_never_replaces_a_newer_one(monkeypatch):
    panel, release, solve = panels.FourNode(), threading.Event(), playground.Compare.solve
    panel.open_tab("Compare")
    started = threading.Event()

    def slow_at_first(view, net, job):
        if net.demands[3, 4] == 50:
            started.set()
            release.wait(30)
        return solve(view, net, job)

    monkeypatch.setattr(playground.Compare, "solve", slow_at_first)
    panel._page.worker.threaded = True
    panel.network = panel.network.with_demands({(3, 4): 50})
    slow = panel._page.worker._thread
    assert started.wait(30)
    panel.network = panel.network.with_demands({(3, 4): 5})
    panel._page.worker.wait(30)
    release.set()
    slow.join(30)
    assert "the optimum is 6 slots" in reader.text(panel)


def test_a_fault_in_a_callback_is_shown_and_raised(monkeypatch):
    panel = panels.FourNode()
    monkeypatch.setattr(playground, "judge_links", None)
    with pytest.raises(TypeError):
        reader.click(panel, (1, 2))
    assert "fault in mtrlab" in reader.text(panel)
