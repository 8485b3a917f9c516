import math
import random

import pytest

from mtrlab import Network, examples, panels, solve
from mtrlab.figures.labels import half_width
from mtrlab.lessons.four_node import playground
from tests.panels import reader


def editing(panel):
    panel._editor.toggle.value = True
    return lambda do, **details: panel._editor.drawing.receive({"do": do, **details})


def test_any_run_of_gestures_is_solved_and_can_be_undone_and_redone():
    rng, panel = random.Random(1), panels.Workbench(examples.four_node())
    edit, seen = editing(panel), [examples.four_node()]
    panel.open_tab("Bottleneck")
    for _ in range(80):
        net = panel.network
        drawing = panel._editor.drawing.drawing
        a, b = rng.sample([*(node["id"] for node in drawing["nodes"]), "gone", "lost"], 2)
        link = rng.choice([*(link["id"] for link in drawing["links"]), "gone"])
        both = rng.random() < 0.5
        do, details = rng.choice(
            [
                ("add_node", {}),
                ("move", {"node": a, "by": [rng.uniform(-900, 900), 40]}),
                ("rename", {"node": a, "text": rng.choice(["", "2", " x ", "<b>"])}),
                ("delete_node", {"node": a}),
                *[("link", {"node": a, "to": b, "both": both})] * 3,
                ("delete_link", {"link": link, "both": both}),
                ("demand", {"link": link, "text": rng.choice(["7", "2.5", "-1"])}),
            ]
        )
        edit(do, **details)
        if panel.network != net:
            seen.append(panel.network)
        if panel.network.links:
            assert f"The optimum is {solve(panel.network).length} slot" in reader.text(panel)
    assert len(seen) > 25
    for do, states in ("undo", seen[-2::-1]), ("redo", seen[1:]):
        for state in states:
            edit(do)
            assert panel.network == state


def test_a_moved_node_stays_where_it_is_dropped_and_nothing_is_solved(monkeypatch):
    panel = panels.FourNode(Network({(1, 2): 1, (2, 3): 2}))
    edit = editing(panel)
    panel.open_tab("Compare")
    monkeypatch.setattr(playground.Compare, "solve", lambda *_: pytest.fail("solved again"))
    before = [node["at"] for node in panel._editor.drawing.drawing["nodes"]]
    edit("move", node="1", by=[-20, 30])
    (x, y), *others = (node["at"] for node in panel._editor.drawing.drawing["nodes"])
    assert (x + 20, y - 30) == pytest.approx(before[0], abs=0.2) and others == before[1:]


def test_a_renamed_node_keeps_its_id_and_no_other_node_gets_it():
    edit = editing(panel := panels.FourNode())
    edit("rename", node="4", text="mast")
    edit("demand", link="(3, 4)", text="7")
    assert panel.network.demands[3, "mast"] == 7
    panel.network = Network({("mast", 4): 1, (4, 5): 2})
    ids = {node["name"]: node["id"] for node in panel._editor.drawing.drawing["nodes"]}
    assert ids["mast"] == "4" and len(set(ids.values())) == 3
    edit("delete_node", node=ids["4"])
    assert panel.network.nodes == ("mast", 5)


def test_a_new_link_takes_its_place_in_the_papers_order():
    editing(panel := panels.FourNode())("link", node="4", to="2", both=True)
    assert list(panel.network.links) == sorted([*examples.four_node().links, (2, 4), (4, 2)])


def test_symmetric_random_demands():
    editing(panel := panels.FourNode(examples.ring(8, 99)))
    panel._editor.symmetric.value = True
    reader.press(panel, "Randomise demands")
    assert all(
        1 <= d == panel.network.demands[b, a] <= 10 for (a, b), d in panel.network.demands.items()
    )


def test_panels_share_a_network_until_one_closes():
    first = panels.FourNode()
    second = panels.Heuristics(first)
    editing(second)("delete_node", node="4")
    assert first.network.nodes == (1, 2, 3)
    reader.press(first, "Reset")
    assert second.network == examples.four_node()
    second.close()
    first.network = examples.ring()
    assert second.network == examples.four_node()


def test_a_network_too_large_to_edit_is_still_solved_and_drawn():
    editing(panel := panels.Workbench(net := examples.village_mesh(300)))
    assert "too large to edit by hand" in reader.text(panel)
    panel.open_tab("Compare")
    assert f"shortest {solve(net).length} 0.0%" in reader.text(panel)
    assert f"HWF {solve(net, 'hwf').length} " in reader.text(panel)
    assert "too large to enumerate" in reader.text(panel)
    panel.open_tab("Play a frame")
    assert "300 nodes" in reader.figures(panel)[0].layout.meta["alt"]


def test_a_shared_panel_outlives_the_one_that_it_was_given():
    second = panels.Proof(first := panels.FourNode())
    first.close()
    second.network = examples.ring(3)
    assert "3 nodes can be marked" in reader.text(second)
    second.close()


@pytest.mark.parametrize("by", [(0, -900), (0, 900), (900, 0), (-900, -900)])
def test_a_long_name_at_the_edge_stays_on_the_sheet(by):
    panel = panels.Step("1: what 2P loses")
    edit = editing(panel)
    edit("move", node="4", by=by)
    edit("rename", node="4", text="Library")
    geometry = panel._editor.sheet.geometry
    left, right, bottom, top = geometry.box
    for node, (x, y) in geometry.name_at.items():
        assert left <= x - half_width(node) and x + half_width(node) <= right and bottom < y < top


def test_a_new_node_comes_near_the_end_of_a_chain():
    panel = panels.Step("1: take turns")
    editing(panel)("add_node")
    at = panel._editor.sheet.geometry.at
    nearest = min(range(1, 7), key=lambda node: math.dist(at[node], at[7]))
    assert nearest in (5, 6) and math.dist(at[nearest], at[7]) > 80
