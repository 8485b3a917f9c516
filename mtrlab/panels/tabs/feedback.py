"""What Practice says back to the student: instructions, hints and verdicts."""

from mtrlab.exercises import Exercise, Verdict
from mtrlab.exercises.checks import verdict_on
from mtrlab.widgets.text import Text


class Feedback:
    """One remark at a time, in `text`. A `verdict` also marks links and nodes on the picture."""

    def __init__(self) -> None:
        self.text = Text("mtr-feedback")
        self.verdict: Verdict | None = None
        self._instructions = ""

    def instruct(self, instructions: str) -> None:
        """Say how to answer. This comes back whenever a verdict is withdrawn."""
        self._instructions = instructions
        self.remark("", instructions)

    def remark(self, headline: str, detail: str) -> None:
        """Say something that stays when the answer changes, such as a hint."""
        self.verdict = None
        self.text.say(headline, detail)

    def give(self, headline: str, verdict: Verdict, tone: str = "plain") -> None:
        """Say something about the answer as it stands."""
        self.verdict = verdict
        self.text.say(headline, verdict.text, tone)

    def judge(self, exercise: Exercise, answer: object) -> None:
        """Say whether the answer is right, and why."""
        verdict = verdict_on(exercise, answer)
        if verdict.right:
            self.give("Right.", verdict, "good")
        else:
            self.give("Not yet.", verdict, "bad")

    def withdraw_verdict(self) -> None:
        """The answer has changed, so a verdict on the old one must go."""
        if self.verdict:
            self.remark("", self._instructions)
