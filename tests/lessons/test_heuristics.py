import pytest

from mtrlab import MtrError, examples, panels
from tests.panels import reader


@pytest.mark.parametrize(
    ("example", "verdict"),
    [
        ("A grid", "MDF wins, with 18 slots against 20"),
        ("Four fully connected", "HWF wins, with 14 slots against 18"),
    ],
)
def test_each_rule_loses_somewhere(example, verdict):
    panel = panels.Heuristics()
    panel.open_tab("Compare two rules").rules.example.value = example
    assert verdict in reader.text(panel)


def test_a_tie_changes_the_result():
    panel = panels.Heuristics()
    view = panel._view
    view.rules.example.value = "A line with ties"
    for backwards, verdict in (False, "cost penalty is 25%"), (True, "cost penalty of 0%"):
        view.rules.reverse_ties.value = backwards
        view.clock.receive({"to": 10**6})
        assert verdict in reader.text(panel)


def test_the_race_shows_the_round_in_which_the_loser_goes_wrong():
    panel = panels.Heuristics(examples.hwf_loses(), tab="Compare two rules")
    picture, hwf, mdf = reader.figures(panel)
    assert "HWF's round 1" in picture.layout.title.text
    assert "Bottleneck: 5→6 and 8→5." in picture.layout.meta["alt"]
    assert "leaves 5→6 and 8→5 waiting for 4 slots" in reader.text(panel)
    assert [(box.x0, box.x1) for box in hwf.layout.shapes] == [(20, 20), (0, 4)]
    assert len(mdf.layout.shapes) == 1


def test_the_stepper_strikes_a_link_out_only_once_it_is_skipped():
    panel = panels.Heuristics()
    panel._view.clock.receive({"to": 2})  # 6→5 and 4→3 are taken, which blocks 3→4 and 5→6
    graph = reader.figures(panel)[1].layout.meta["alt"]
    assert graph.endswith("Active: 4→3 and 6→5. Highlighted: 3→4.")
    assert "Next is 3→4" in reader.text(panel)
    panel._view.clock.receive({"by": 1})
    graph = reader.figures(panel)[1].layout.meta["alt"]
    assert graph.endswith("Highlighted: 5→6. Struck out: 3→4.")


def test_the_experiments_open_on_measurements_beside_table_5():
    panel = panels.Experiments()
    said = reader.text(panel)
    assert "A first look: 40 runs" in said and "Table 5" in said and "6.40" in said
    assert reader.figures(panel)[0].data
    panel.open_tab("Your own sweep")
    first_look = panel._view.runner.rows
    panel._view.numbers["Runs"] = 40
    reader.press(panel, "Run")
    assert "Done: 40 of 40 runs. " in reader.text(panel)
    assert [row["length"] for row in panel._view.runner.rows] == [x["length"] for x in first_look]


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
    for label, typed, reason in [
        ("Runs", "2,5", "Runs must be a whole number, not “2,5”. It is still 300."),
        ("Edge chance", "2", "Edge chance must be 1 or less, not “2”."),
        ("to", "-1", "The largest demand must be 0 or more"),
    ]:
        reader.enter(panel, label, typed)
        reader.press(panel, "Run")
        assert reason in reader.slips(panel) and "First correct" in reader.text(panel)
        assert len(view.runner.rows) == 10


def test_a_sweep_that_fails_at_once_leaves_the_last_one():
    def picky(link, left):
        raise MtrError("No.")

    panel = panels.Experiments(rules=[picky])
    view = panel.open_tab("Your own sweep")
    before = view.runner.rows
    reader.press(panel, "Run")
    assert view.runner.rows is before and "A first look: 40 runs" in reader.text(panel)


def test_runs_and_seed_are_offered_only_where_they_matter():
    view = (panel := panels.Experiments())._view
    reader.enter(panel, "Runs", "many")
    view.which.value = "tables 1-3"
    reader.press(panel, "Run")
    assert view.sampling.layout.display == "none" and "7 of 7 runs" in reader.text(panel)
    view.which.value = "table 5"
    assert view.sampling.layout.display is None
