"""`tab=` shows one tab alone."""

import ipywidgets
import pytest
from ipywidgets.widgets.widget import _instances

from mtrlab import MtrError, examples, panels
from tests.panels import reader

TABS = [
    (name, title)
    for name in panels.__all__
    for title in [*(tab.title for tab in getattr(panels, name).tabs), "Practice"]
]


@pytest.mark.parametrize(("name", "title"), TABS)
def test_it_draws_what_the_whole_panel_draws_there(name, title):
    whole = getattr(panels, name)()
    whole.open_tab(title)
    before = set(_instances)
    alone = getattr(panels, name)(tab=title)
    assert reader.figures(alone) == reader.figures(whole)
    assert alone.open_tab(title).message.value[:40] == whole.open_tab(title).message.value[:40]
    assert not any("mtr-tabs" in x._dom_classes for x in reader.parts(alone, ipywidgets.DOMWidget))
    alone.close()
    assert set(_instances) <= before


@pytest.mark.parametrize("title", ["compare", "", 1, "Cuts"])
def test_an_unknown_title_is_refused_with_the_right_ones(title):
    listed = "'Build a matching', 'Compare', 'Play a frame', 'The program', 'Practice'"
    with pytest.raises(MtrError, match=f"FourNode has no tab {title!r}. Choose from {listed}."):
        panels.FourNode(tab=title)


def test_single_tabs_can_share_a_network():
    first = panels.FourNode(tab="Compare")
    second = panels.Proof(first, tab="Bottleneck")
    first.network = examples.ring(5, 4)
    assert "the optimum is 10 slots" in reader.text(first)
    assert "The optimum is 10 slots" in reader.text(second)
    reader.press(second, "Reset")
    assert "the optimum is 3 slots" in reader.text(first)


def test_it_points_to_no_tab_that_is_not_there():
    sweep = panels.Experiments(tab="The paper's results")
    assert "40 runs" in reader.text(sweep) and "step through" not in reader.text(sweep)
    assert "Open worst case" not in [x.description for x in reader.parts(sweep, ipywidgets.Button)]
    assert "Compare" not in reader.text(panels.Workbench(tab="Load"))
    whole_slots = reader.text(panels.Proof(examples.fully_connected(4), tab="Whole slots"))
    assert "prices cannot prove" in whole_slots and "tab" not in whole_slots
