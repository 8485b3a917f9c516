"""The engine, with every step in it. tests/lessons checks what each step says."""

import doctest
import sys
from pathlib import Path

import pytest

from mtrlab import MtrError, Network, examples
from mtrlab.lessons.catalogue import course_steps
from mtrlab.panels import Question, Step
from mtrlab.steps import Picture, Playlist, Screen, Switch, Table, step
from mtrlab.widgets.controls import Player
from tests.panels.reader import click, figures, guess, parts, press, prompt, text, verdict

STEPS = course_steps()
EDITABLE = [kind for kind in STEPS if not kind.has_own_networks]
AWKWARD = [
    Network({(1, 2): 1}),
    Network({(1, 2): 0, (2, 1): 0}),
    Network({("<b>", "$x$"): 2.5, ("$x$", 3): 1, (3, "<b>"): 0}, nodes=["<b>", "$x$", 3, "alone"]),
    Network({(1, 2): 1000, (3, 4): 1, (4, 3): 0.25}),
    Network({}, nodes=[1]),
    examples.random_network(5, seed=3),
]
WITH_TIMELINE_OF_NODES = {
    "1: take turns",
    "2: reverse the traffic",
    "3: what is lost",
    "4: two steps",
    "4: far apart",
    "4: switch alone",
    "5: race on a chain",
    "5: race in a crowd",
    "5: cost penalty",
    "7: whole slots",
    "8: from a table",
    "10: guard time",
}


def title(kind):
    return kind.title


def give(panel, value):
    """Make this guess in the way that its kind is made."""
    posed = panel._page.guessing.posed
    if posed.kind == "number":
        guess(panel, text=str(value))
    elif posed.kind == "choice":
        guess(panel, choice=posed.choices.index(value))
    else:
        for part in value:
            click(panel, part)
        guess(panel)


def show_me(panel):
    prompt(panel).receive({"do": "show"})


def assert_letters_are_explained(panel, kind):
    """A timeline of nodes has letters, whose roles are in the legend. No other step has any."""
    bars = [trace for figure in figures(panel) for trace in figure.data if trace.type == "bar"]
    letters = {trace.text: trace.name for trace in bars if trace.text}
    if kind.title in WITH_TIMELINE_OF_NODES:
        assert letters == {"S": "sends", "R": "receives"}
        assert {"sends", "receives"} <= set(kind.legend)
    else:
        assert letters == {}


def on_screen(panel):
    return (
        text(panel).replace("Edited ", ""),
        prompt(panel).state,
        [figure.to_json() for figure in figures(panel)],
    )


@pytest.mark.parametrize("kind", STEPS, ids=title)
def test_a_wrong_guess_and_then_the_right_one(kind):
    panel = Step(kind.title)
    posed = panel._page.guessing.posed
    opening = on_screen(panel)
    assert verdict(panel) == "" and kind.reminder in text(panel)
    if posed.by_hand:  # its own lesson's tests do the work
        show_me(panel)
        assert verdict(panel) == f"Answer: {posed.in_words(posed.answer)}."
        assert posed.is_right(posed.by_hand.outcome(panel._page.guessing.reader.work))
        assert_letters_are_explained(panel, kind)
        return
    if posed.kind == "number":
        wrong = 2 * posed.answer + 1
    elif posed.kind == "choice":
        wrong = next(choice for choice in posed.choices if choice != posed.answer)
    else:
        wrong = panel.network.links if posed.kind == "links" else panel.network.nodes
    give(panel, wrong)
    assert verdict(panel).startswith("✗ Your guess")
    assert any(posed.in_words(answer) in verdict(panel) for answer in posed.answers)
    assert panel._view.message.value and on_screen(panel) != opening
    assert_letters_are_explained(panel, kind)
    tables = [part for part in panel._page.screen.parts if isinstance(part, Table)]
    assert all("" not in table.header for table in tables)  # a screen reader needs each heading
    prompt(panel).receive({"do": "again"})
    assert on_screen(panel) == opening
    give(panel, posed.answer)
    assert verdict(panel).startswith("✓ Right")


@pytest.mark.parametrize("kind", EDITABLE, ids=title)
def test_after_any_edit_the_screen_is_that_of_a_new_panel(kind):
    edited = Step(kind.title)
    for net in AWKWARD:
        edited.network = net
        new = Step(kind.title, net)
        for do in "again", "show":
            for panel in edited, new:
                prompt(panel).receive({"do": do})
            if prompt(edited).state:
                assert on_screen(edited) == on_screen(new)
                assert bool(verdict(edited)) == (do == "show")
            else:
                assert "Press Undo" in text(edited) and figures(edited)
            assert "Not done" not in text(edited) and "<b>→" not in edited._view.message.value
        new.close()


def test_a_network_that_a_step_cannot_use_is_shown_with_the_reason_and_a_way_back():
    panel = Step("4: two steps")
    give(panel, 18)
    panel.network = panel.network.with_demands({(2, 3): 1, (3, 2): 1})
    assert prompt(panel).state == {} and "18" not in text(panel)
    assert "no two sides" in text(panel) and "Highlighted" in figures(panel)[0].layout.meta["alt"]
    press(panel, "Undo")
    assert verdict(panel) == "✓ Right: 18 slots."


@pytest.mark.parametrize("kind", STEPS, ids=title)
@pytest.mark.parametrize("answer", [lambda net: len(net.links), lambda net: net.links[:1]])
def test_a_step_takes_a_lecturers_question_if_it_has_an_edit_button(kind, answer):
    ask = Question("Mine?", answer, why="My reason.")
    if kind.has_own_networks:
        with pytest.raises(MtrError, match="cannot take ask="):
            Step(kind.title, ask=ask)
        return
    panel = Step(kind.title, ask=ask)
    assert prompt(panel).state["text"] == "Mine?"
    give(panel, answer(panel.network))
    assert verdict(panel).startswith("✓ Right") and "My reason." in text(panel)
    prompt(panel).receive({"do": "again"})
    show_me(panel)
    assert verdict(panel).startswith("Answer") and "Not done" not in text(panel)


def test_a_reader_who_goes_on_picking_loses_the_old_verdict_and_may_check_again():
    @step("Pick")
    def pick(net):
        def screen(reader):
            return Screen(Picture(net, reader.picked, on_click=reader.toggled))

        return Question("Which?", [(1, 2)], also=[[(2, 1)]]), screen, screen

    panel = Step(pick)
    give(panel, [(3, 4)])
    assert verdict(panel).startswith("✗") and not prompt(panel).state["checks"]
    click(panel, (1, 2))
    click(panel, (2, 1))
    assert verdict(panel) == "One answer: 1→2." and prompt(panel).state["checks"]
    guess(panel)
    assert verdict(panel) == "✓ Right: 2→1."


def test_what_a_screen_leaves_out_is_gone():
    @step("Controls")
    def controls(net):
        links = Playlist("link", net.links)
        form = Switch({"Table": True, "Words": False})

        def before(reader):
            if not reader.chose(form):
                return Screen(say="No table.", controls=[form])
            table = Table("Chosen", ["Link"], [[str(reader.chose(links))]])
            return Screen(table, controls=[links, form])

        return Question("How many?", 1), before, Screen()

    panel = Step(controls)
    [player] = parts(panel, Player)
    player.receive({"by": 1})
    assert "Chosen Link (1, 3)" in text(panel)
    panel._page.controls.children[1].index = 1
    assert "Chosen" not in text(panel) and parts(panel, Player) == []


def test_a_legend_may_have_the_lecturers_own_words():
    @step("Fails", legend={"wrong": "<b>failed</b>"})
    def fails(net):
        return Question("How many?", 1), Screen(Picture(net, clashing=[(1, 2)])), Screen()

    assert "<b>failed</b>" in text(Step(fails))
    with pytest.raises(MtrError, match="A legend has no mark 'failed'"):
        step("Fails", legend=["failed"])(fails.function)


def test_while_editing_nothing_says_to_click_the_picture():
    panel = Step("9: a second gateway")
    show_me(panel)
    assert "Click another mast" in text(panel)
    panel._editor.toggle.value = True
    assert "Click" not in text(panel)


def test_a_step_that_uses_no_demands_draws_none_when_it_has_nothing_to_ask():
    panel = Step("4: find the sides", examples.ring(3, 7))
    assert "no two sides" in text(panel) and panel._page.screen.board.look["labels"] == {}


def test_the_editor_hides_no_picture_of_another_network():
    @step("Fails")
    def fails(net):
        rest = Picture(net.without_links([(1, 2)]), (), "Without 1→2")
        return Question("How many?", 1), Screen(rest), Screen(Picture(net, (), "All of it"))

    panel = Step(fails)
    panel._editor.toggle.value = True
    board, aside = panel._page.screen.parts
    assert board.net == panel.network and aside.title == "Without 1→2"
    show_me(panel)
    assert [part.title for part in panel._page.screen.parts] == ["All of it"]


COUNT_NO_SLOTS = {"1: share a slot", "1: read a matrix", "1: fill the slot", "5: most in the way"}
COUNT_NO_SLOTS |= {"10: random arrivals", "10: queues under 2P"}
ASK_ABOUT_ROUNDING = {"7: whole slots", "8: from a table"}


@pytest.mark.parametrize("kind", [x for x in EDITABLE if x.function and x.uses_demands], ids=title)
def test_a_question_whose_answer_rounds_the_demands_says_so(kind):
    net = Step(kind.title).network
    halves = net.with_demands({link: demand - 0.5 for link, demand in net.demands.items()})
    says_so = "Demands are rounded up." in prompt(Step(kind.title, halves)).state["text"]
    assert says_so == (kind.title not in COUNT_NO_SLOTS | ASK_ABOUT_ROUNDING)


def test_dragging_a_node_solves_nothing_again():
    solved = []

    @step("Count")
    def count(net):
        solved.append(net)
        return Question("How many?", 1), Screen(Picture(net)), Screen()

    panel = Step(count)
    before = on_screen(panel)
    net = panel.network
    panel.network = Network(net.demands, positions={**net.positions, 4: (9, 9)})
    assert on_screen(panel) != before and len(solved) == 1


@pytest.mark.parametrize(
    ("script", "advice"),
    [
        (lambda net: None, "return question, before, after"),
        (lambda net: (Question("?", 1), Screen()), "return question, before, after"),
        (lambda net: (Question("?", 1), Picture(net), Screen()), "must each be a Screen"),
        (lambda net: Screen("Words"), "give words as say="),
        (lambda net: Screen([Picture(net)]), "Put * before a list"),
        (lambda net: Screen(Picture(net, clashing=(1, 2))), "clashing must be a list of links"),
        (lambda net: Screen(Picture(net, gateways=1)), "gateways must be a list of nodes"),
        (lambda net: Screen(Picture(net, loads=net)), "loads must be a dict"),
        (lambda net: Screen(Picture(net, glow=[])), "has no glow="),
        (lambda net: Screen(Picture([(1, 2)])), "first argument"),
    ],
)
def test_a_slip_in_a_lecturers_step_says_what_to_write(script, advice):
    assert advice in text(Step(step("Mine")(script)))


def test_a_slow_first_import_does_not_make_a_network_too_hard(monkeypatch):
    @step("Slow to start")
    def slow(net):
        if "a_large_library" not in sys.modules:
            monkeypatch.setitem(sys.modules, "a_large_library", sys)
            raise MtrError("This network is too hard for a step.")
        return Question("How many links?", len(net.links))

    assert Step(slow).open_tab("Slow to start").result.answer == 8


def test_the_manuals_own_step_is_right_on_fractional_demands():
    page = (Path(__file__).parents[2] / "docs" / "steps.md").read_text("utf-8")
    names = {}
    for example in doctest.DocTestParser().get_examples(page):
        exec(example.source, names)
        if "twice" in names:
            break
    panel = Step(names["twice"], examples.ring(5, 0.5))
    prompt(panel).receive({"do": "show"})
    assert verdict(panel) == "Answer: 3 slots."
