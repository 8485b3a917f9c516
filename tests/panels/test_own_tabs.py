"""A lecturer's own tab works, or says what to do."""

import ipywidgets
import pytest

from mtrlab import MtrError, examples, panels, solve
from mtrlab.panels.panel import Panel
from mtrlab.panels.view import View
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from tests.panels import reader


class Length(View):
    title = "Length"

    def build(self):
        self.rule = self.menu("Rule", ["hwf", "mdf"])
        self.unit = self.switch(["slots", "ticks"])
        self.solves = 0
        return row(Text())

    def solve(self, net, job):
        self.solves += 1
        return solve(net, self.rule.value).length

    def draw(self):
        self.message.say(f"{self.result} {self.unit.value}.")


def variant(**members):
    return type("Mine", (Length,), {"__module__": __name__, **members})


def shown(kind):
    panel = Panel(examples.hwf_loses(), tab=kind)
    return panel, panel.open_tab(kind.title)


def test_only_a_control_that_solve_reads_solves_again():
    panel, view = shown(Length)
    view.unit.value = "ticks"
    assert "20 ticks" in reader.text(panel) and view.solves == 1
    view.rule.value = "mdf"
    assert "18 ticks" in reader.text(panel) and view.solves == 2


def test_no_kind_of_input_leaves_a_stale_answer():
    class Sum(View):
        title = "Sum"

        def build(self):
            self.presses = 0
            self.numbers = {"x": 0}
            self.typed = self.fields(self.numbers)
            self.boxes = [self.checkbox("a", False)]
            self.slider = self.watch(ipywidgets.IntSlider())
            self.button("More", self.more)
            return Text()

        def more(self):
            self.presses += 1

        def solve(self, net, job):
            if isinstance(self.numbers["x"], str):
                raise MtrError("x is no number.")
            return self.presses + self.numbers["x"] + 100 * self.boxes[0].value + self.slider.value

        def draw(self):
            self.message.say(f"Total {self.result}.")

    panel, view = shown(Sum)
    reader.press(panel, "More")
    assert "Total 1." in reader.text(panel)
    view.typed.receive({"key": "x", "text": "ten"})
    assert "x is no number" in reader.text(panel)
    view.typed.receive({"key": "x", "text": "10"})
    assert "Total 11." in reader.text(panel)
    view.boxes[0].value = True
    assert "Total 111." in reader.text(panel)
    view.slider.value = 5
    assert "Total 116." in reader.text(panel)


NAMES = "key check close wait accept refuse fits redraw is_solved load place watch legend status"


@pytest.mark.parametrize("name", [*NAMES.split(), "notice", "widget", "button", "callback"])
def test_a_method_may_have_any_ordinary_name(name):
    panel, view = shown(variant(**{name: lambda self: pytest.fail(f"{name} was called")}))
    view.rule.value = "mdf"
    assert "18 slots" in reader.text(panel)
    panel.close()


def test_the_released_spellings_work():
    def start(self):
        self.unit.value = "ticks"

    class Old(panels.FourNode):
        _example = examples.hwf_loses
        _tabs = (variant(start=start, key=("held",)), *panels.FourNode._tabs)

    panel = Old()
    assert "20 ticks. is on, with nothing" in reader.text(panel) and panel.has_tab("Compare")


def test_a_tab_joins_a_lesson():
    class Longer(panels.FourNode):
        tabs = (*panels.FourNode.tabs, Length)
        example = examples.hwf_loses()

    assert "20 slots" in Longer().open_tab("Length").message.value


def test_a_panels_own_settings_may_be_written_loosely():
    class Mine(Panel):
        tabs = Length
        example = examples.hwf_loses

    assert "20 slots" in reader.text(Mine())
    Mine.example = lambda self: examples.ring()
    with pytest.raises(MtrError, match="must be a network, or a function of no arguments"):
        Mine()


def test_a_table_takes_bare_cells_as_rows():
    table = Text()
    table.tabulate("Lengths", (), [12, "none"])
    assert "<tr><td>12</td></tr><tr><td>none</td></tr>" in table.value


def test_say_takes_keywords_and_numbers():
    panel, _ = shown(variant(draw=lambda self: self.message.say(20, tone="good", detail="<i>")))
    assert "✓ 20 <i>" in reader.text(panel)
    panel, _ = shown(variant(draw=lambda self: self.message.say("Hm.", tone="warning")))
    assert "tone must be 'plain', 'good' or 'bad', not 'warning'" in reader.text(panel)


@pytest.mark.parametrize(
    ("members", "advice"),
    [
        ({"title": None}, "Mine needs a title"),
        ({"draw": View.draw}, r"Mine needs a method: def draw\(self\)"),
        ({"solve": lambda self, net: 1}, r"must be written: def solve\(self, net, job\)"),
        ({"result": lambda self: 1}, "self.result holds what solve returns. Choose another name"),
        ({"limits": 16}, r"must be \(most nodes, most links\)"),
    ],
)
def test_a_slip_in_the_class_is_refused_with_advice(members, advice):
    with pytest.raises(MtrError, match=advice):
        Panel(tab=variant(**members))


@pytest.mark.parametrize(
    ("members", "advice"),
    [
        ({"build": lambda self: None}, "Mine.build must return a widget"),
        ({"build": lambda self: vars(self).setdefault("result", Text())}, "Choose another name"),
        ({"build": lambda self: vars(self).setdefault("solve", Text())}, "Choose another name"),
        ({"build": lambda self: self.net}, "Mine.build runs before there is a self.net"),
        ({"build": lambda self: row([Text()])}, "row and column take widgets one by one"),
        ({"build": lambda self: self.menu(["a"])}, "A menu's label comes first"),
        ({"build": lambda self: self.button("Go", None)}, "The button 'Go' needs a function"),
        ({"draw": lambda self: setattr(self, "message", "Hi")}, "Write self.message.say"),
        ({"legend": ("send",)}, "A legend has no mark 'send'. Choose from sends, receives"),
    ],
)
def test_a_slip_in_a_method_is_explained_and_the_other_tabs_work(members, advice):
    class Longer(panels.FourNode):
        tabs = (variant(**members), *panels.FourNode.tabs)

    panel = Longer()
    assert advice in reader.text(panel)
    panel.open_tab("Compare")
    assert "2P needs 4" in reader.text(panel) and advice not in reader.text(panel)


def test_a_bug_is_put_down_to_its_line_and_a_control_can_recover():
    def solve_badly(self, net, job):
        return {"hwf": 20}[self.rule.value]

    panel, view = shown(variant(solve=solve_badly))
    with pytest.raises(KeyError):
        view.rule.value = "mdf"
    said = reader.text(panel)
    assert "Your code failed" in said and "KeyError: 'mdf'" in said and "mtrlab" not in said
    assert f"solve_badly, line {solve_badly.__code__.co_firstlineno + 1} (return" in said
    view.rule.value = "hwf"
    assert "20 slots" in reader.text(panel)


def test_fields_follow_their_dict_and_keep_another_fields_slip():
    class Typed(View):
        title = "Typed"

        def build(self):
            self.numbers = {"a": 1, "b": 2, "c": 3}
            self.typed = self.fields(self.numbers)
            return Text()

        def draw(self):
            pass

    view = Panel(tab=Typed).open_tab("Typed")
    view.typed.receive({"key": "a", "text": "one"})
    view.numbers["c"] = 30
    view.typed.receive({"key": "b", "text": "2,5"})
    assert view.numbers == {"a": "one", "b": 2.5, "c": 30}
    assert view.typed.values() == {"a": "1", "b": "2.5", "c": "30"}
    assert view.typed.slips["a"]["text"] == "one"
