"""Lesson 6's steps and tabs. Each run is measured again here, by other code."""

import re
from functools import cache
from statistics import mean

import numpy as np
import pytest
from scipy import stats

from mtrlab import MtrError, Network, examples, panels, solve
from mtrlab.experiments import network_of, paper, printed
from mtrlab.experiments.summary import Estimate
from mtrlab.lessons.experiments import comparing, steps
from tests.lessons.screens import STEPS, answered, asked, cases, edited, every_screen, said
from tests.lessons.test_heuristics import greedy_length
from tests.lessons.test_proof import numbers, optimum
from tests.panels import reader

OWN_LINKS = ["6: new demands", "6: repeat the sweep", "6: more runs"]
CHAIN = examples.linear(4)
SINGLE = Network({("a", "b"): 0.5}, nodes=["a", "b", "lone"])


def penalty(net, rule, best):
    return 100 * (greedy_length(net, rule) - best) / best


def runs_on(net, runs, seed=0):
    return [network_of(steps.with_new_demands(net), run, seed) for run in range(runs)]


def node_bound(net):
    """The optimum of a network with two sides, which is quicker to find than by a program."""
    links = net.demands.items()
    return max(
        sum(max((d for link, d in links if link[end] == node), default=0) for end in (0, 1))
        for node in net.nodes
    )


@cache
def on_the_chain(runs, seed=0):
    return [penalty(net, "HWF", node_bound(net)) for net in runs_on(CHAIN, runs, seed)]


def signed_numbers(text):
    return [float(x.replace("−", "-")) for x in re.findall(r"−?\d+(?:\.\d+)?", text)]


def interval(values):
    return [mean(values), stats.sem(values) * stats.t.ppf(0.975, len(values) - 1)]


def test_each_run_is_reported_as_it_was():
    answers = set()
    nets = [*map(edited, range(6)), SINGLE, examples.ring(5)]
    for net, step in cases("6: new demands", nets):
        runs = runs_on(net, 20)
        found = [penalty(drawn, "HWF", optimum(drawn)) for drawn in runs]
        optimal = found.count(0)
        expected = "always" if optimal == 20 else "in half or more" if optimal >= 10 else "in a few"
        assert optimal and step.posed.answer == expected
        _, *screens = every_screen(step)
        for k, (drawn, screen) in enumerate(zip(runs, screens, strict=True)):
            this_run = [k + 1, greedy_length(drawn, "HWF"), optimum(drawn), found[k]]
            expected = [optimal, 20, mean(found), *this_run]
            assert numbers(said(screen)) == pytest.approx(expected, abs=0.0501)
            assert screen.board.net == drawn
        answers.add(step.posed.answer)
    assert len(answers) == 3


def test_the_students_means_are_those_of_ten_sweeps():
    step = answered("6: repeat the sweep", CHAIN)
    means = [mean(on_the_chain(20, seed)) for seed in range(10)]
    assert numbers(said(step.screen())) == pytest.approx([min(means), max(means)], abs=0.0501)
    assert max(means) - min(means) > 3 and step.posed.answer == "over 3 points"


def test_the_intervals_are_those_of_the_first_runs():
    step = answered("6: more runs", CHAIN)
    expected = [x for n in (25, 100, 400) for x in (*interval(on_the_chain(400)[:n]), n)]
    assert numbers(step.screen().say.headline) == pytest.approx(expected, abs=0.0501)
    assert 3 / 8 < expected[7] / expected[4] < 3 / 4 and step.posed.answer == "halves"


@pytest.mark.parametrize(
    ("title", "answer"),
    [("6: repeat the sweep", "under 1 point"), ("6: more runs", "stays the same")],
)
def test_luck_is_not_blamed_where_hwf_never_loses(title, answer):
    step = answered(title, SINGLE)
    assert step.posed.answer == answer
    assert "optimal in every run" in said(step.screen()) and "luck" not in said(step.screen())


def test_the_choices_do_not_give_away_an_interval_that_grows(monkeypatch):
    usual = asked("6: more runs", SINGLE).posed
    monkeypatch.setattr(steps, "hwf_penalties", lambda nets: [0] * 399 + [50])
    rare = asked("6: more runs", SINGLE).posed
    assert rare.answer == "grows" and rare.choices == usual.choices


@pytest.mark.parametrize("title", OWN_LINKS)
def test_demands_that_play_no_part_are_not_drawn(title):
    assert not STEPS[title].uses_demands
    both = [asked(title, SINGLE.with_demands({("a", "b"): demand})) for demand in (0, 7)]
    assert both[0].screen().board.look["labels"] == {}
    for step in both:
        step.uncover()
    assert said(both[0].screen()) == said(both[1].screen())


@pytest.mark.parametrize("title", OWN_LINKS)
def test_a_sweep_that_takes_too_long_is_refused(title, monkeypatch):
    monkeypatch.setattr(steps, "MOST_SECONDS", -1)
    with pytest.raises(MtrError, match="runs take too long on this network"):
        asked(title, SINGLE)


def measured(make, rule):
    nets = [network_of(make, run) for run in range(30)]
    return np.array([penalty(net, rule, optimum(net)) for net in nets])


def shown(title):
    step = panels.Step(title)
    reader.prompt(step).receive({"do": "show"})
    return step


def test_fresh_sweeps_report_what_they_measure(monkeypatch):
    monkeypatch.setattr(comparing, "FRESH_RUNS", 30)
    monkeypatch.setattr(printed, "RANGE_RUNS", 30)
    both_ways = paper.random_networks(symmetric=True)
    hwf, mdf = (measured(both_ways, rule) for rule in ("HWF", "MDF"))
    narrow, wide = (measured(paper.random_networks(high=top), "MDF") for top in (10, 50))
    headline = shown("6: beside the print")._page.screen.say.headline
    assert signed_numbers(headline) == pytest.approx(interval(hwf - mdf), abs=0.00501)
    expected = [*interval(narrow), *interval(wide), 30, *interval(wide - narrow), 0]
    found = signed_numbers(said(shown("6: wider demands")._page.screen))
    assert found == pytest.approx(expected, abs=0.0501)


def test_the_paired_difference_is_clear_although_the_intervals_overlap():
    step = shown("6: pair the runs")
    assert reader.verdict(step) == "Answer: the hybrid."
    assert "1.04\xa0±\xa00.79 points" in reader.text(step) and "bars overlap" in reader.text(step)


def with_means(monkeypatch, *pairs):
    """The next sweeps give these means with ± 2, and their difference with ± 1."""
    sweeps = (
        (Estimate(a, 10, runs=100), Estimate(b, 10, runs=100), Estimate(a - b, 5, runs=100))
        for a, b in pairs
    )
    monkeypatch.setattr(comparing.FreshSweep, "two_rules", lambda *_: next(sweeps))


@pytest.mark.parametrize(
    ("title", "means", "answer", "words"),
    [
        ("6: beside the print", (6.4, 5.5), "we cannot tell", "luck. HWF's mean agrees"),
        ("6: beside the print", (6.4, 5.3), "MDF", "clear. HWF's mean agrees"),
        ("6: beside the print", (2, 5.6), "HWF", "clear. HWF's mean differs"),
        ("6: pair the runs", (5, 5.9), "we cannot tell", "luck. The two separate bars overlap"),
        ("6: pair the runs", (5, 6.1), "HWF", "clear. The two separate bars overlap"),
        ("6: pair the runs", (9, 4), "the hybrid", "clear. The two separate bars are apart"),
    ],
)
def test_a_difference_counts_if_its_interval_leaves_out_0(monkeypatch, title, means, answer, words):
    with_means(monkeypatch, means)
    step = shown(title)
    assert reader.verdict(step) == f"Answer: {answer}." and words in reader.text(step)


def test_a_guess_is_not_judged_against_a_later_sweep(monkeypatch):
    with_means(monkeypatch, (6, 6), (9, 3))
    step = panels.Step("6: beside the print")
    reader.guess(step, choice=2)
    assert reader.verdict(step) == "✓ Right: we cannot tell."
    reader.press(step, "Sweep again")
    assert reader.verdict(step) == "Answer: MDF."


def swept(panel, methods, runs, shape="random"):
    view = panel.open_tab("Your own sweep")
    view.shape.value = shape
    for name, box in view.uses.items():
        box.value = name in methods
    view.numbers["Runs"] = runs
    reader.press(panel, "Run")
    return reader.text(panel)


def test_a_sweep_names_a_winner_only_by_the_paired_difference():
    panel = panels.Experiments()
    assert "at least 30 runs" in swept(panel, ["hwf", "max-cut"], 29)
    assert "no clear winner" in swept(panel, ["hwf", "mdf"], 40)
    assert "max-cut is clearly the best" in swept(panel, ["hwf", "mdf", "max-cut"], 100)
    assert "no clear winner" in swept(panel, ["hwf", "mdf", "max-cut"], 40, "linear")


def test_on_a_ring_the_intervals_stand_side_by_side():
    panel = panels.Experiments()
    swept(panel, ["hwf", "mdf", "hybrid"], 10, "ring")
    means = [trace.x for trace in reader.figures(panel)[0].data if trace.name]
    assert len(set(means)) == 3


def test_a_schedulers_worst_run_opens_beside_hwf():
    def one_by_one(net):
        return [({link}, demand) for link, demand in net.demands.items()]

    panel = panels.Experiments(rules=[one_by_one])
    swept(panel, ["one_by_one"], 5)
    reader.press(panel, "Open worst case")
    assert f"one_by_one: {sum(panel.network.demands.values())} slots" in str(reader.figures(panel))
    assert "HWF wins" in reader.text(panel)


def test_one_run_without_demands_is_counted_in_the_singular():
    panel = panels.Experiments(tab="Your own sweep")
    panel._view.numbers |= {"Runs": 1, "Demands from": 0, "to": 0}
    reader.press(panel, "Run")
    assert "Done: 1 of 1 run. " in reader.text(panel) and "nan" not in reader.text(panel)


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


def test_a_sweep_follows_its_settings_and_explains_bad_ones():
    panel = panels.Experiments(examples.ring(4))
    view = panel.open_tab("Your own sweep")
    view.shape.value, view.uses["hwf"].value = "the stepper's network", False
    view.numbers |= {"Runs": 5, "Demands from": 3, "to": 3}
    reader.press(panel, "Run")
    assert {(row["method"], row["length"]) for row in view.runner.rows} == {
        ("mdf", 6),
        ("hybrid", 6),
        ("max-cut", 6),
    }
    for label, typed, reason in [
        ("Runs", "2,5", "Runs must be a whole number, not “2,5”. It is still 300."),
        ("Edge chance", "2", "Edge chance must be 1 or less, not “2”."),
        ("to", "-1", "The largest demand must be 0 or more"),
    ]:
        reader.enter(panel, label, typed)
        reader.press(panel, "Run")
        assert reason in reader.slips(panel) and "First correct" in reader.text(panel)
        assert len(view.runner.rows) == 15


def test_a_sweep_that_fails_at_once_leaves_the_last_one():
    def picky(link, left):
        raise MtrError("No.")

    panel = panels.Experiments(rules=[picky])
    view = panel.open_tab("Your own sweep")
    swept(panel, ["hwf"], 5)
    before = view.runner.rows
    view.uses["picky"].value = True
    reader.press(panel, "Run")
    assert view.runner.rows is before and "Done: 5 of 5 runs" in reader.text(panel)


def test_no_winner_is_named_before_the_readers_own_method_has_run():
    def best(net):
        return solve(net)

    text = reader.text(panels.Experiments(rules=[best], tab="Your own sweep"))
    assert "Press Run." in text and "clearly the best" not in text


def test_runs_and_seed_are_offered_only_where_they_matter():
    view = (panel := panels.Experiments())._view
    reader.enter(panel, "Runs", "many")
    view.which.value = "tables 1-3"
    reader.press(panel, "Run")
    assert view.sampling.layout.display == "none" and "7 of 7 runs" in reader.text(panel)
    view.which.value = "table 5"
    assert view.sampling.layout.display is None
