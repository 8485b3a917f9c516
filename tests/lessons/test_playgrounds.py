"""The first four lessons word their verdicts from the network on screen."""

import pytest

from mtrlab import Network, examples, exercises, panels
from mtrlab.exercises.matchings import TransposeIt
from tests import oracle
from tests.panels import reader


def test_compare_agrees_with_brute_force():
    panel = panels.FourNode()
    panel.open_tab("Compare")
    for seed in range(6):
        panel.network = net = examples.random_network(4, high=2, seed=seed)
        titles = [figure.layout.title.text for figure in reader.figures(panel)[1:]]
        for title, method in zip(titles, ("conventional", "2p", "optimal"), strict=True):
            assert f": {oracle.fewest_slots(net, method)} slots" in title


def test_the_program_shows_airtime_or_whole_slots():
    panel = panels.FourNode(examples.ring(5, 1))
    view = panel.open_tab("The program")
    assert "total is 3 slots" in reader.text(panel)
    view.whole.value = False
    assert "total is 2.5 slots" in reader.text(panel)


def test_a_long_frame_plays_phase_by_phase():
    panel = panels.FourNode(Network({(1, 2): 10**9, (2, 1): 5}))
    view = panel.open_tab("Play a frame")
    assert view.frame_player.clock.count == 2
    view.frame_player.clock.receive({"by": 1})
    assert "to 1,000,000,005 of 1,000,000,005" in reader.text(panel)


def test_a_played_frame_tells_held_links_from_busy_ones():
    panel = panels.FourNode()
    view = panel.open_tab("Play a frame")
    view.method.value = "2p"
    view.frame_player.clock.receive({"to": 3})
    picture = reader.figures(panel)[0].layout.meta["alt"]
    assert "Active: 3→4. On the air with nothing to send: 3→1 and 3→2." in picture


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("FourNode", "Compare"),
        ("Transpose", "Whole frames"),
        ("Heuristics", "Compare two rules"),
        ("Proof", "Whole slots"),
        ("Proof", "Closing in"),
        ("Workbench", "Compare"),
    ],
)
def test_a_chart_has_its_network_beside_it(name, title):
    panel = getattr(panels, name)(examples.ring(5), tab=title)
    assert "A network of 5 nodes" in reader.figures(panel)[0].layout.meta["alt"]


def test_m_prime_is_named_only_on_the_papers_topology():
    other = examples.five_node().with_demands({(1, 5): 1})
    for net, title in (examples.five_node(3), "The paper's M′"), (other, "The network"):
        panel = panels.FiveNode(net, tab="Conflict graph")
        for link in (1, 3), (2, 3), (5, 4):
            reader.click(panel, link)
        assert reader.figures(panel)[0].layout.title.text == f"<b>{title}</b>"
    panel = panels.FiveNode()
    for name in "M′", "M′ᵀ":
        reader.press(panel, "Next one not induced")
        assert reader.figures(panel)[0].layout.title.text == f"<b>The paper's {name}</b>"


def test_the_two_sides_are_drawn_apart():
    for figure in reader.figures(panels.Bipartite()):
        assert "On side A: 1, 5, 6 and 7. On side B: 2, 3 and 4." in figure.layout.meta["alt"]


def test_practice_marks_a_wrong_link_red_and_a_missing_one_with_a_halo():
    panel = panels.Transpose(exercises=[TransposeIt])
    solution = panel._view.answer.exercise.solution
    reader.press(panel, "Check")
    picture = reader.figures(panel)[0].layout.meta["alt"]
    assert "Highlighted" in picture and "conflict" not in picture
    tail, head = min(solution)
    reader.click(panel, (head, tail))
    reader.press(panel, "Check")
    assert f"In conflict: {head}→{tail}." in reader.figures(panel)[0].layout.meta["alt"]


def test_a_frame_that_is_too_long_is_told_which_slot_it_wasted():
    class Relay(exercises.BuildFrame):
        def network(self):
            return Network({(1, 2): 2, (2, 3): 2, (4, 3): 1})

    panel = panels.FourNode(exercises=[Relay])
    for link in (1, 2), (1, 2), (4, 3), (2, 3), (2, 3):
        reader.click(panel, link)
        reader.press(panel, "Next slot")
    reader.press(panel, "Check")
    assert "is 1→2 and 2→3, and slot 3 carries none of that traffic." in reader.text(panel)
    picture, timeline = (figure.layout.meta["alt"] for figure in reader.figures(panel))
    assert "Bottleneck: 1→2 and 2→3." in picture and "4→3 sends from 2 to 3" in timeline


def test_one_way_links_are_not_called_transposes():
    panel = panels.Transpose(Network({(1, 2): 1, (2, 3): 1}))
    assert "lives on the transposed network" in reader.text(panel)
    panel.open_tab("Independent sets")
    assert "The two matchings are not transposes" in reader.text(panel)


def test_an_edge_between_the_sides_keeps_the_method():
    panel = panels.Bipartite()
    panel._view.edges.menu.value = (3, 5)
    assert "10 + 8 = 18" in reader.text(panel) and (5, 3) in panel.network.links
    panel._view.edges.menu.value = (5, 6)
    assert "cycle of odd length" in reader.text(panel)
