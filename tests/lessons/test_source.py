"""`Step.source` gives a cell that shows the same step, and that no later release may break."""

import ast
import re
from pathlib import Path

import pytest

from mtrlab import MtrError
from mtrlab.panels import Step
from mtrlab.panels.guessing import Guessing
from mtrlab.panels.screen import Drawing, as_figure
from tests.lessons.screens import STEPS, edited, every_screen

DOCS = "".join(page.read_text(encoding="utf-8") for page in Path("docs").glob("*.md"))


def has_source(title):
    try:
        return bool(Step.source(title))
    except MtrError:
        return False


PLAIN = [title for title in STEPS if has_source(title)]


def shown(kind, net):
    """All that the step can show on this network, before the guess and after it."""
    try:
        guessing = Guessing(kind, net, kind.function(net))
    except MtrError as refusal:
        return str(refusal)
    screens = [guessing.screen()]
    guessing.uncover()
    screens += list(every_screen(guessing))[:4]
    parts = [part for screen in screens for part in screen.parts]
    drawn = [as_figure(part) if isinstance(part, Drawing) else part for part in parts]
    return guessing.posed.text, guessing.posed.answer, [x.say for x in screens], repr(drawn)


@pytest.mark.parametrize("title", PLAIN)
def test_the_cell_shows_the_same_step(title):
    *code, last_line = Step.source(title).splitlines()
    names = {}
    exec("\n".join(code), names)
    panel = eval(last_line, names)
    assert panel.network == Step(title).network
    for net in panel.network, edited(2), edited(8):
        assert shown(panel._page.step, net) == shown(STEPS[title], net)


def mtrlab_names(code):
    """What the code imports from mtrlab, and what it takes from the usual values."""
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("mtrlab"):
            yield from (name.name for name in node.names)
        if isinstance(node, ast.Attribute):
            is_ours = ast.unparse(node.value) in ("naming", "words", "examples", "reader", "net")
            if is_ours or re.match("_(?!_|replace)", node.attr):
                yield node.attr


def test_the_cells_use_only_documented_names():
    documented = set(re.findall(r"\w+", " ".join(re.findall(r"`[@*]?([\w.]+)", DOCS))))
    used = {name: title for title in PLAIN for name in mtrlab_names(Step.source(title))}
    assert len(used) > 40
    assert {name: title for name, title in used.items() if name not in documented} == {}


def test_most_steps_are_plain_and_the_others_say_why_not():
    assert len(PLAIN) >= 53
    with pytest.raises(MtrError, match="has controls or a picture of its own"):
        Step.source("0: play")
    with pytest.raises(MtrError, match="The nearest are '4: two steps'"):
        Step.source("4: two step")
