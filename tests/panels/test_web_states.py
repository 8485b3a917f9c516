"""What a web page looks up must be what the live step would say."""

import random

import pytest

from mtrlab import examples
from mtrlab.lessons.catalogue import course_steps
from mtrlab.panels import Question, Step
from mtrlab.panels.web.states import states_of


def opening(*arguments, **options):
    panel = Step(*arguments, **options)
    guessing = panel._page.guessing.afresh()
    panel.close()
    return guessing


@pytest.mark.parametrize("kind", course_steps(), ids=lambda kind: kind.title)
def test_every_step_can_be_guessed_and_agrees_with_the_notebook(kind):
    start = opening(kind)
    found = states_of(start)
    assert found.guesses[start.posed.answer].verdict.tone == "good"
    rng = random.Random(1)
    for guess in rng.sample(list(found.guesses), min(5, len(found.guesses))):
        move = found.guesses[guess]
        assert (move.verdict.tone == "good") == start.posed.is_right(guess)
        if not start.posed.by_hand:
            live = start.afresh()
            live.uncover(guess)
            assert found.states[move.to].screen.say == live.screen().say
            assert move.verdict == live.verdict(live.screen())


def test_too_many_links_to_click_leave_show_me():
    net = examples.fully_connected(5)
    found = states_of(opening(net=net, ask=Question("Click 1→2.", {(1, 2)})))
    assert (len(found.states), found.guesses) == (2, {})
    assert found.shown.verdict.headline == "Answer: 1→2."


@pytest.mark.parametrize(
    ("answer", "right", "wrong"),
    [(1234, 1234, 1230), (1 / 3, 0.33, 0.32), (-2.5, -2.5, -3), (0, 0, 1), (0.004, 0.00401, 0.04)],
)
def test_a_number_is_known_on_its_own_scale(answer, right, wrong):
    guesses = states_of(opening(ask=Question("How much?", answer))).guesses
    assert [guesses[x].verdict.tone for x in (right, wrong)] == ["good", "bad"]
