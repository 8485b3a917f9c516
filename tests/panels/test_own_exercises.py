"""A lecturer's own exercise works, or says what to do."""

import ipywidgets
import pytest
from ipywidgets.widgets.widget import _instances

from mtrlab import MtrError, panels
from mtrlab.exercises import BuildFrame, Exercise, IsItMaximal, Verdict
from tests.panels import reader


class Count(Exercise):
    title = "Count"
    kind = "choice"

    def pose(self):
        self.question = "How many links?"
        self.solution = len(self.net.links)
        self.choices = [0, self.solution, self.solution + 1]
        self.hints = "Two for each edge."
        return True

    def judge(self, answer):
        return Verdict(answer == self.solution, f"You chose {answer!r}.")


def variant(base=Count, **members):
    return type("Mine", (base,), {"__module__": __name__, "title": "Mine", **members})


def test_integer_choices_set_in_pose_are_buttons_and_reach_the_judge_as_they_are():
    panel = panels.FourNode(exercises=[Count])
    for seed in range(4):
        right = Count(seed).solution
        labels = [button.description for button in reader.parts(panel, ipywidgets.Button)]
        assert [x for x in labels if x.isdigit()] == ["0", str(right), str(right + 1)]
        reader.press(panel, "0")
        assert "Not yet. You chose 0." in reader.text(panel)
        reader.press(panel, str(right))
        assert f"Right. You chose {right}." in reader.text(panel)
        reader.press(panel, "New problem")
    reader.press(panel, "Hint")
    assert "Hint 1 of 1. Two for each edge." in reader.text(panel)


def test_a_bug_in_judge_is_put_down_to_its_line():
    def judge(self, answer):
        return Verdict(1 / answer > 0, "")

    panel = panels.FourNode(exercises=[variant(judge=judge)])
    with pytest.raises(ZeroDivisionError):
        reader.press(panel, "0")
    said = reader.text(panel)
    assert f"judge, line {judge.__code__.co_firstlineno + 1} (return Verdict(1 / answer" in said
    assert "Your code failed" in said and "ZeroDivisionError" in said and "mtrlab" not in said


def test_an_unusable_value_is_not_called_a_fault_in_mtrlab():
    panel = panels.FourNode(exercises=[variant(judge=lambda self, x: Verdict(True, "", links=5))])
    with pytest.raises(TypeError):
        reader.press(panel, "0")
    assert "Mine could not be run" in reader.text(panel) and "mtrlab" not in reader.text(panel)


def test_a_judge_must_return_a_verdict():
    panel = panels.FourNode(exercises=[variant(judge=lambda self, answer: True)])
    reader.press(panel, "0")
    assert "Mine.judge must return a Verdict" in reader.text(panel)


def test_a_verdict_the_wrong_way_round_marks_nothing_right():
    panel = panels.FourNode(exercises=[variant(judge=lambda self, x: Verdict("No.", False))])
    reader.press(panel, "0")
    assert "wrong way round" in reader.text(panel) and "Right" not in reader.text(panel)


def offering(solution, *choices):
    def pose(self):
        self.question, self.solution, self.choices = "Well?", solution, choices
        return True

    return variant(pose=pose)


def test_computed_choices_are_rounded_and_shown_once():
    panel = panels.FourNode(exercises=[offering(22 / 9, 22 / 9, 3, 3.0, 1.00001, 1.00002)])
    labels = [button.description for button in reader.parts(panel, ipywidgets.Button)]
    assert [x for x in labels if x[0].isdigit()] == ["2.444", "3", "1.00001", "1.00002"]
    reader.press(panel, "2.444")
    assert "Right." in reader.text(panel)
    reader.press(panel, "Solution")
    assert "Solution. “2.444”." in reader.text(panel)


def only_asks(self):
    self.question = "Well?"
    return True


@pytest.mark.parametrize(
    ("kind", "advice"),
    [
        (variant(kind="number"), "Mine.kind must be one of 'links', 'choice'"),
        (variant(pose=only_asks), "Mine has no choices"),
        (offering(3.1, 2, 3.14), "Mine's solution, 3.1, is not among its choices, [2, 3.14]"),
        (variant(pose=lambda self: True), "Mine.pose must set self.question"),
        (variant(pose=lambda self: None), "must end with: return True"),
        (variant(Exercise, pose=Count.pose, judge=Count.judge), 'a line: kind = "choice"'),
    ],
)
def test_a_slip_in_pose_is_explained_and_the_other_exercises_work(kind, advice):
    panel = panels.FourNode(exercises=[kind, IsItMaximal])
    assert advice in reader.text(panel)
    panel.open_tab("Practice").chosen.value = IsItMaximal
    assert IsItMaximal(0).question in reader.text(panel)


def test_only_the_solution_button_needs_a_solution():
    panel = panels.FourNode(exercises=[variant(pose=only_asks, choices="AB")])
    reader.press(panel, "Solution")
    assert "Well?" in reader.text(panel) and "pose sets no self.solution" in reader.text(panel)


@pytest.mark.parametrize(
    ("members", "advice"),
    [
        ({"title": None}, "Mine needs a title"),
        ({"judge": Exercise.judge}, r"needs a method: def judge\(self, answer\)"),
        ({"judge": lambda self: 1}, r"must be written: def judge\(self, answer\)"),
        ({"network": Count(0).net}, r"Mine.network must be a method: def network\(self\)"),
    ],
)
def test_a_slip_in_the_class_is_refused_with_advice(members, advice):
    with pytest.raises(MtrError, match=advice):
        panels.FourNode(exercises=[variant(**members)])


def test_a_new_problem_frees_the_widgets_of_the_last():
    panel = panels.FourNode(exercises=[BuildFrame])
    before = len(_instances)
    for _ in range(3):
        reader.press(panel, "New problem")
    assert len(_instances) <= before
