import pytest

from mtrlab import MtrError, examples, panels
from tests.panels import reader


@pytest.mark.parametrize(
    ("example", "verdict"),
    [
        ("HWF loses on a grid", "MDF wins, with 18 slots against 20"),
        ("MDF loses when dense", "HWF wins, with 14 slots against 18"),
    ],
)
def test_each_rule_loses_somewhere(example, verdict):
    panel = panels.Heuristics()
    panel.open_tab("Compare two rules").rules.example.value = example
    assert verdict in reader.text(panel)


def test_a_tie_changes_the_result():
    panel = panels.Heuristics()
    view = panel._view
    view.rules.example.value = "A tie decides"
    for backwards, verdict in (False, "cost penalty is 25%"), (True, "cost penalty of 0%"):
        view.rules.reverse_ties.value = backwards
        view.clock.receive({"to": 10**6})
        assert verdict in reader.text(panel)


def test_hwf_compacts_the_demands_sooner():
    panel = panels.Heuristics()
    panel.open_tab("Compare two rules").rules.example.value = "HWF compacts demands"
    hwf, mdf = reader.figures(panel)[2].data
    assert (hwf.y[:3], mdf.y[:3]) == ((9, 5, 3), (9, 9, 9))


def test_a_broken_rule_is_explained_and_the_others_still_work():
    def broken(link, left):
        return 1 / 0

    panel = panels.Heuristics(rules=[broken])
    assert "Rule 'broken' failed on link (1, 2)" in reader.text(panel)
    panel._view.rules.menus[0].value = "mdf"
    assert "Round 1: sort the queue" in reader.text(panel)
    with pytest.raises(MtrError, match="rules must be"):
        panels.Heuristics(rules=["hwf"])


def test_a_sweep_follows_its_settings_and_explains_bad_ones():
    panel = panels.Experiments(examples.ring(4))
    view = panel.open_tab("Your own sweep")
    view.shape.value, view.uses["hwf"].value = "the stepper's network", False
    view.numbers |= {"Runs": 5, "Demands from": 3, "to": 3}
    reader.press(panel, "Run")
    assert {(row["method"], row["length"]) for row in view.runner.rows} == {
        ("mdf", 6),
        ("hybrid", 6),
    }
    view.numbers["Runs"] = "many"
    reader.press(panel, "Run")
    assert "Runs must be a whole number" in reader.text(panel) and len(view.runner.rows) == 10


def test_runs_and_seed_are_offered_only_where_they_matter():
    view = (panel := panels.Experiments())._view
    view.numbers["Runs"] = "many"
    reader.press(panel, "Run")
    assert view.sampling.layout.display == "none" and "7 of 7 runs" in reader.text(panel)
    view.which.value = "table 5"
    assert view.sampling.layout.display is None
