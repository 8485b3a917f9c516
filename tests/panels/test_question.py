"""A lecturer's own questions."""

import pytest

from mtrlab import MtrError, examples, maximal_matchings, panels, solve
from mtrlab.panels import FourNode, Question, Step
from tests.panels.reader import click, figures, guess, prompt, slips, text, verdict

TWO_PHASE = Question("How many?", lambda net: solve(net, "2p").length, unit="slot")


def test_a_tab_is_not_drawn_until_the_guess_and_then_follows_edits():
    panel = FourNode(tab="Compare", ask=TWO_PHASE)
    assert "2P" not in text(panel) + str(figures(panel))
    guess(panel, text="3")
    assert verdict(panel) == "✗ Your guess: 3 slots. Answer: 4 slots."
    assert "2P needs 4" in text(panel)
    panel.network = panel.network.with_demands({(3, 4): 5})
    assert verdict(panel) == "Answer: 7 slots."
    panel.network = examples.four_node()
    assert verdict(panel).startswith("✗ Your guess: 3")


@pytest.mark.parametrize("name", panels.__all__)
def test_every_tab_can_be_asked_about(name):
    for kind in getattr(panels, name).tabs:
        panel = getattr(panels, name)(tab=kind.title, ask=Question("Ready?", True))
        guess(panel, choice=0)
        assert verdict(panel) == "✓ Right: Yes." and "." in text(panel)
        panel.close()


@pytest.mark.parametrize("typed", ["4", " 4 ", "4.0", "4,0", "8/2", "4 slots", "4 Slot", "4."])
def test_a_number_may_be_typed_in_many_ways(typed):
    panel = Step(ask=TWO_PHASE)
    guess(panel, text=typed)
    assert verdict(panel) == "✓ Right: 4 slots."


@pytest.mark.parametrize(
    "typed", ["", "four", "4 or 5", "1/0", "nan", "inf", "1e999", "<b>", "9" * 400]
)
def test_a_slip_gets_a_hint_and_uncovers_nothing(typed):
    panel = Step(ask=TWO_PHASE)
    guess(panel, text=typed)
    reason = prompt(panel).hint + slips(panel)
    assert "number" in reason and len(reason) < 90 and verdict(panel) == ""


@pytest.mark.parametrize(("typed", "mark"), [("11.1", "✓"), ("11%", "✓"), ("12", "✗")])
def test_a_fraction_may_be_rounded(typed, mark):
    panel = Step(ask=Question("Penalty?", 100 / 9, unit="%"))
    guess(panel, text=typed)
    assert verdict(panel).startswith(mark)


def test_links_with_several_right_answers_a_reason_and_marks():
    question = Question(
        "Click a <b>maximal</b> matching.",
        answer=lambda net: maximal_matchings(net)[0],
        accept=lambda net, links: links in maximal_matchings(net),
        why=lambda net: f"<i>{len(maximal_matchings(net))}</i> would do.",
        marks=[(3, 4), 3],
    )
    panel = Step(ask=question)
    guess(panel)
    assert "Click links" in prompt(panel).hint and "would do" not in text(panel)
    for link in (3, 1), (3, 2), (3, 4):
        click(panel, link)
    guess(panel)
    assert verdict(panel) == "✓ Right: 3→1, 3→2 and 3→4." and "<i>6</i> would do" in text(panel)
    assert figures(panel)[0].layout.meta["alt"].endswith("Highlighted: 3→4. Ringed nodes: 3.")


def test_choices_stay_text_and_none_can_be_an_answer():
    panel = Step(ask=Question("Which?", "<u>", choices=["<u>", "b"]))
    guess(panel, choice=0)
    assert "&lt;u&gt;" in prompt(panel).state["verdict"]
    panel = Step(ask=Question("Which links have no demand?", lambda net: []))
    guess(panel)
    guess(panel)
    assert verdict(panel) == "✓ Right: none."


@pytest.mark.parametrize(
    ("question", "said"),
    [
        (Question("?", "HWF"), "one of the choices"),
        (Question("?", None), "must be a number"),
        (Question("?", 5, choices=[1, 2]), "is not one of its choices, 1 and 2"),
        (Question("?", [(1, 4)]), "(1, 4), which is not in this network"),
        (Question("?", [1, (1, 2)]), "both links and nodes"),
        (Question("?", 1, marks=[9]), "marks has 9"),
    ],
)
def test_an_answer_that_cannot_be_asked_for_is_explained(question, said):
    assert said in text(Step(ask=question))


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: Question("?", lambda: 3), "lambda net"),
        (lambda: Question("?", 3, accept=lambda guess: True), "lambda net, guess"),
        (lambda: FourNode(ask="How many?"), "ask must be Question"),
        (lambda: FourNode(tab="Practice", ask=TWO_PHASE), "its own questions"),
        (lambda: Step(examples.ring()), "name comes first"),
        (lambda: Step(), "or ask=Question"),
        (lambda: Step("1: take turn"), "nearest are '1: take turns'"),
    ],
)
def test_slips_in_the_call_say_what_to_write(make, said):
    with pytest.raises(MtrError, match=said):
        make()
