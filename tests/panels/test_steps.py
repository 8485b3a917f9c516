"""Every step, worked from Python: on its own example, and on networks that an edit can make."""

import random
from fractions import Fraction

import pytest

from mtrlab import Network, check_prices, examples, solve
from mtrlab.lessons.catalogue import course_steps
from mtrlab.panels import Step
from mtrlab.widgets import Plot
from tests.panels.reader import click, figures, guess, parts, press, prompt, text, verdict

STEPS = list(course_steps())
EDITABLE = [kind for kind in STEPS if not kind.has_own_networks]
AWKWARD = [
    Network({(1, 2): 1}),
    Network({(1, 2): 0, (2, 1): 0}),
    Network({("<b>", "$x$"): 2.5, ("$x$", 3): 1, (3, "<b>"): 0}, nodes=["<b>", "$x$", 3, "alone"]),
    Network({(1, 2): 1000, (3, 4): 1, (4, 3): 0.25}),
    examples.random_network(5, seed=3),
]


def title(kind):
    return kind.title


def give(step, value):
    """Make this guess in the way that its kind is made."""
    posed = step._page.guessing.posed
    if posed.kind == "number":
        guess(step, text=str(value))
    elif posed.kind == "choice":
        guess(step, choice=posed.choices.index(value))
    else:
        for part in value:
            click(step, part)
        guess(step)


@pytest.mark.parametrize("kind", [x for x in STEPS if not x.is_worked_by_hand], ids=title)
def test_a_wrong_guess_and_then_the_right_one(kind):
    step = Step(kind.title)
    posed = step._page.guessing.posed
    assert verdict(step) == ""
    if posed.kind == "number":
        wrong = 2 * posed.answer + 1
    elif posed.kind == "choice":
        wrong = next(choice for choice in posed.choices if choice != posed.answer)
    else:
        wrong = step.network.links if posed.kind == "links" else step.network.nodes
    give(step, wrong)
    assert verdict(step).startswith("✗ Your guess") and posed.in_words(posed.answer) in verdict(
        step
    )
    assert step._view.message.value and figures(step)
    prompt(step).receive({"do": "again"})
    assert verdict(step) == ""
    give(step, posed.answer)
    assert verdict(step).startswith("✓ Right")


@pytest.mark.parametrize("kind", EDITABLE, ids=title)
def test_a_step_follows_any_edit_or_says_why_not(kind):
    step = Step(kind.title)
    step._editor.toggle.value = True
    for net in AWKWARD:
        step.network = net
        for do in "show", "again":
            prompt(step).receive({"do": do})
            figures(step)
            assert "Not done" not in text(step) and "<b>→" not in step._view.message.value
            refused = "Nothing to show" in text(step)
            assert refused or bool(verdict(step)) == (do == "show")
            assert not refused or any(x in text(step) for x in ("odd length", "any demand", "room"))


@pytest.mark.parametrize("kind", EDITABLE, ids=title)
def test_a_timeline_of_nodes_has_its_letters_explained(kind):
    step = Step(kind.title)
    prompt(step).receive({"do": "show"})
    if any('"S"' in figure.to_json() for figure in figures(step)):
        assert {"sends", "receives"} <= set(kind.legend)


def test_times_by_hand_must_serve_every_demand():
    step = Step("1: share out the time")
    [_, gallery] = parts(step, Plot)
    for target in "+0", "+1", "+2", "-5":
        gallery.receive({"target": target})
    guess(step)
    assert prompt(step).hint == "Not served yet: 3→4." and verdict(step) == ""
    gallery.receive({"target": "+2"})
    guess(step)
    assert verdict(step) == "✗ Your guess: 4 slots. Answer: 3 slots."
    press(step, "Let the linear program do it")
    assert "1 + 1 + 1 = 3 slots" in text(step)


@pytest.mark.parametrize("seed", range(15))
def test_any_prices_prove_a_true_bound(seed):
    rng = random.Random(seed)
    net = examples.random_network(5, seed=seed)
    step = Step("7: price a node", net)
    view = step._view
    for link in rng.sample(net.links, rng.randint(1, len(net.links))):
        view.price.value = Fraction(1, rng.randint(1, 3))
        click(step, link)
    dearest = max(
        sum(price for (a, b), price in view.prices.items() if mask >> a & 1 and not mask >> b & 1)
        for mask in range(64)
    )
    scaled = {link: price / dearest for link, price in view.prices.items()}
    assert view.work() == pytest.approx(check_prices(net, scaled))
    press(step, "Best prices")
    assert view.work() == pytest.approx(solve(net, integer=False).length)


def test_a_link_of_the_large_mesh_is_halved_by_a_click():
    step = Step("7: a thousand nodes")
    prompt(step).receive({"do": "show"})
    link = next(iter(solve(step.network).certificate.prices))
    click(step, link, plot=1)
    assert step.network.demands[link] == 5
    assert "it took 30. Now the optimum is 29 slots" in text(step)


@pytest.mark.parametrize(
    ("name", "picked", "fault"),
    [
        ("1: share a slot", [(1, 3), (3, 4)], "R3 breaks at node 3."),
        ("1: fill the slot", [(4, 3)], "There was room for 1→2."),
        ("3: hunt", [(1, 2), (1, 3), (5, 4)], "That is induced: {1, 5} sends."),
        ("4: the busiest node", [1], "It needs only 8 + 1 = 9."),
        ("5: a whole round", [(4, 3), (1, 3), (2, 3)], "You left out 1→2, which fits"),
    ],
)
def test_a_wrong_pick_is_told_its_fault_and_that_the_picture_has_changed(name, picked, fault):
    step = Step(name)
    give(step, picked)
    assert fault in verdict(step) and "now drawn" in verdict(step) and "✓ A" not in text(step)


def test_the_answer_drawn_keeps_the_links_that_were_right_so_far():
    step = Step("1: fill the slot")
    give(step, [(2, 3)])
    assert verdict(step).endswith("now drawn: 2→3 and 4→3.")


def test_a_guess_is_not_judged_against_a_later_sweep():
    step = Step("6: beside the print")
    give(step, "too close to call")
    press(step, "Sweep again")
    press(step, "Sweep again")
    assert verdict(step) == "Answer: MDF."


@pytest.mark.parametrize("kind", [kind for kind in course_steps() if kind.reminder], ids=title)
def test_a_new_term_is_defined_before_the_guess(kind):
    assert kind.reminder in text(Step(kind.title))


def test_take_or_skip_stays_within_the_round_that_it_asks_about():
    step = Step("5: take or skip")
    prompt(step).receive({"do": "show"})
    step._view.clock.receive({"by": 99})
    assert "Round 1: skip 4→3" in text(step) and "The queue ends here" in text(step)


def test_links_that_fit_only_one_at_a_time_are_offered_with_or():
    step = Step("3: hunt again")
    for link in (1, 6), (2, 3), (5, 6):
        click(step, link)
    assert "room for 4→3 or 5→4" in text(step)


@pytest.mark.parametrize("name", ["1: share out the time", "7: price a ring", "7: meet the bound"])
def test_work_that_is_showing_as_the_answer_follows_an_edit(name):
    step = Step(name)
    prompt(step).receive({"do": "show"})
    step.network = step.network.with_demands({(2, 1): 9})
    assert step._view.work() == solve(step.network).length


def test_a_slips_hint_goes_at_the_next_gesture():
    step = Step("0: play")
    guess(step)
    assert "Press Send" in prompt(step).hint
    step._view.landscape.receive({})
    assert not prompt(step).hint


@pytest.mark.parametrize("name", ["2: reverse the traffic", "5: cost penalty"])
def test_an_optimum_is_not_drawn_with_the_mark_of_waste(name):
    step = Step(name)
    prompt(step).receive({"do": "show"})
    assert "slots" in figures(step)[-1].layout.meta["alt"]
    assert "idles" not in figures(step)[-1].layout.meta["alt"]


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("5: race in a crowd", "instead of 14. Later rounds make it 18."),
        ("7: whole slots", "With 3 slots, at most 3 neighbours"),
    ],
)
def test_the_reason_reaches_the_number_in_the_chart(name, sentence):
    step = Step(name)
    prompt(step).receive({"do": "show"})
    assert sentence in text(step)


def test_the_detour_does_not_answer_the_step_before_it():
    assert "13.3" not in figures(Step("9: a detour"))[0].layout.meta["alt"]


def test_the_loads_that_are_drawn_add_up():
    picture = figures(Step("9: faster radios"))[0]
    [labels] = [trace.text for trace in picture.data if trace.mode == "markers+text"]
    assert {"13.7", "4.3"} <= set(labels)  # into the hill: the 18 of three houses


@pytest.mark.parametrize("typed", ["13.3", "13.33", "13.3333"])
def test_a_rate_has_three_figures_in_the_verdict_as_in_the_table(typed):
    step = Step("9: what each house gets")
    guess(step, text=typed)
    assert verdict(step).startswith("✓") and "13.3 Mbit/s" in verdict(step)
    assert "13.33" not in text(step)


def test_a_wrong_rate_is_repeated_as_it_was_typed():
    step = Step("9: from traffic to slots")
    guess(step, text="18.01")
    assert verdict(step) == "✗ Your guess: 18.01 Mbit/s. Answer: 18 Mbit/s."
