"""Lesson 5's steps that set the greedy rules against each other, and against the optimum."""

from typing import NamedTuple

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule, cost_penalty
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL, TwoFramesStep, proven
from mtrlab.playback import without_idling
from mtrlab.solvers import solve
from mtrlab.solvers.wrong_round import WrongRound, first_wrong_round
from mtrlab.text.greedy import why_round_is_wrong
from mtrlab.text.optimum import best_name, optimum_is
from mtrlab.widgets.worker import Job


class Race(NamedTuple):
    """Both rules' frames, and the round in which the slower one goes wrong."""

    hwf: Schedule
    mdf: Schedule
    slower: str  # HWF if they tie
    wrong: WrongRound | None


def show_wrong_round(step: StepView, name: str, wrong: WrongRound) -> None:
    """Put the round on the step's board, with the links that it leaves waiting."""
    title = f"{name}'s round {wrong.number}"
    step.board.show(wrong.left_before, wrong.phase.links, title, bottleneck=wrong.waiting)


class RaceOnAChain(TwoFramesStep[Race]):
    """Which rule wins, and the round in which the other loses."""

    title = "5: race on a chain"
    legend = ("sends", "receives", "priced")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """The heaviest link leads HWF astray in its first round."""
        return examples.linear(4, (1, 5, 2, 4, 6, 3))

    def solve(self, net: Network, job: Job) -> Race:
        """Run both."""
        hwf = solve(net, "hwf")
        mdf = solve(net, "mdf")
        slower = max(hwf, mdf, key=lambda frame: frame.length)
        wrong = first_wrong_round(in_whole_slots(net), slower.phases, stop=job.stop)
        return Race(hwf, mdf, slower.method.upper(), wrong)

    def question(self) -> Question:
        """The winner."""
        hwf, mdf, slower, _ = self.result
        winner = "MDF" if slower == "HWF" else "HWF"
        if hwf.length == mdf.length:
            winner = "neither"
        text = "Which rule builds the shorter frame here?"
        return Question(text, winner, choices=["HWF", "MDF", "neither"])

    def draw(self) -> None:
        """Both frames, and the loser's mistake."""
        hwf, mdf, slower, wrong = self.result
        self.show_frames(self.net, {"HWF": hwf.phases, "MDF": mdf.phases})
        if wrong:
            show_wrong_round(self, slower, wrong)
            ends_with = max(hwf.length, mdf.length)
            headline = f"{slower} first goes wrong here."
            detail = why_round_is_wrong(self.net, wrong)
            if ends_with > wrong.start + wrong.phase.duration + wrong.optimum_after:
                detail += f" Later rounds make it {words.number(ends_with)}."
            self.message.say(headline, detail)
        else:
            lengths = f"{words.slots(hwf.length)} and MDF {words.number(mdf.length)}"
            self.message.say(f"HWF needs {lengths}.")


class RaceInACrowd(RaceOnAChain):
    """The same race where every node is every other's neighbour."""

    title = "5: race in a crowd"
    example = staticmethod(examples.mdf_loses)


class Penalty(TwoFramesStep[tuple[Schedule, Schedule]]):
    """Equation 6, on HWF's frame."""

    title = "5: cost penalty"
    reminder = "The cost penalty is the slots lost, as a percentage of the optimum."
    legend = ("sends", "receives")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """A chain on which HWF's penalty is a round number."""
        return examples.linear(4, (1, 5, 2, 3, 6, 4))

    def solve(self, net: Network, job: Job) -> tuple[Schedule, Schedule]:
        """A penalty is known only if the optimum is."""
        return solve(net, "hwf"), proven(net)

    def question(self) -> Question:
        """In per cent."""
        hwf, best = self.result
        text = f"HWF needs {words.slots(hwf.length)}, and {optimum_is(best)}. What is its penalty?"
        return Question(text, cost_penalty(hwf.length, best.length), unit="%")

    def draw(self) -> None:
        """The sum, and what it means for the village."""
        hwf, best = self.result
        optimum = without_idling(self.net, best.phases)  # as HWF's links let go when done
        self.show_frames(self.net, {"HWF": hwf.phases, best_name(best): optimum})
        if hwf.length == best.length:
            self.message.say("HWF is optimal here, so its penalty is 0%.")
            return
        longer = words.number(hwf.length)
        shortest = words.number(best.length)
        self.message.say(
            f"({longer} − {shortest}) ÷ {shortest} = {cost_penalty(hwf.length, best.length):.3g}%.",
            f"HWF's frame comes round less often, so every link carries "
            f"{best.length / hwf.length:.0%} of the Mbit/s that it could.",
        )
