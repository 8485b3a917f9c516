"""Lesson 5's steps that run the greedy loop by hand, one piece at a time."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Link
from mtrlab.model.network import Network, in_whole_slots, rebuilt
from mtrlab.model.schedule import length
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps import racing
from mtrlab.panels.steps.conflicts import in_conflict_with
from mtrlab.panels.steps.parts import SMALL, TableStep, any_of
from mtrlab.solvers.priorities import RULES
from mtrlab.solvers.steps import Step, steps
from mtrlab.text import naming
from mtrlab.text.greedy import explain_move, queue_table
from mtrlab.widgets.worker import Job


def run_of(net: Network, rule: str) -> list[Step]:
    """Each decision that the rule makes on this network."""
    if not any(net.demands.values()):
        raise MtrError("No link has any demand, so the loop has nothing to do.")
    return list(steps(in_whole_slots(net), RULES[rule]))


def first_round(run: list[Step]) -> list[Step]:
    """The sort, a step for each link, and the running of the matching."""
    return [step for step in run if step.round == 1 and step.action != "done"]


class TakeOrSkip(TableStep[list[Step]]):
    """The reader decides on the second link of the queue, and may then walk the rest of it."""

    title = "5: take or skip"
    reminder = "HWF takes the links from the heaviest down, and skips any that conflicts."
    legend = ("sends", "receives", "focus", "skipped")
    limits = SMALL
    opens_lesson = True
    asks_with_stage = True

    @staticmethod
    def example() -> Network:
        """No two demands tie."""
        return examples.four_node((3, 5, 6, 8, 7, 4, 9, 2))

    def build(self) -> Widget:
        """The queue, and a player to go on with."""
        self.clock = self.with_answer(self.player("link"))
        return super().build()

    def solve(self, net: Network, job: Job) -> list[Step]:
        """HWF's first sort, and its decision on each link. Later steps go on from there."""
        return first_round(run_of(net, "hwf"))[:-1]

    def after_solve(self) -> None:
        """Go to the second link, or to the first if there is no other."""
        count = len(self.result)
        self.asked = min(2, count - 1)
        self.clock.load(count, list(range(count)), self.asked)

    def question(self) -> Question:
        """What the loop does."""
        step = self.result[self.asked]
        link = step.queue[self.asked - 1]
        text = f"What does HWF do with {naming.arrow(link)}, when its turn comes?"
        return Question(text, step.action, choices=["take", "skip"])

    def wipe(self) -> None:
        """Go back to the link in question."""
        self.after_solve()

    def draw_question(self) -> None:
        """The state before the decision, with the link pointed at but not judged."""
        before = self.result[self.asked - 1]
        self.board.show(self.net, before.taken, lit=[before.queue[self.asked - 1]])
        self.table.tabulate(*queue_table(before)._replace(lit=[self.asked - 1]))
        self.message.say(
            self.reminder, f"Taken so far: {naming.link_list(self.net, before.taken)}."
        )

    def draw(self) -> None:
        """The state after the decision that the player is at."""
        index = self.clock.index
        step = self.result[index]
        self.board.show(self.net, step.taken, lit=step.just_taken, clashing=step.just_skipped)
        self.table.tabulate(*queue_table(step)._replace(lit=[index - 1]))
        headline, detail, _ = explain_move(self.net, "hwf", step)
        if index == len(self.result) - 1:
            detail += " The queue ends here, and the links taken are a matching."
        elif index == self.asked:
            detail += " Press “link ›” to go on down the queue."
        self.message.say(headline, detail)


class WholeRound(TableStep[list[Step]]):
    """The reader sorts the queue and walks all of it."""

    title = "5: a whole round"
    legend = ("sends", "receives", "idle", "clash")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """The second heaviest link is skipped, and lighter ones are taken."""
        return examples.four_node((6, 7, 3, 4, 8, 5, 2, 9))

    def solve(self, net: Network, job: Job) -> list[Step]:
        """HWF's first round."""
        return first_round(run_of(net, "hwf"))

    def question(self) -> Question:
        """The round's matching."""
        return Question("Click the links that HWF takes in its first round.", self.result[-1].taken)

    def fault_of(self, picked: frozenset) -> str:
        """The first place in the queue at which the guess parts from HWF."""
        for step in self.result[1:-1]:
            if step.link and (step.link in picked) != (step.action == "take"):
                name = naming.arrow(step.link)
                if step.blocker:
                    return f"{name} conflicts with {naming.arrow(step.blocker)}, taken before it."
                return f"You left out {name}, which fits when its turn comes."
        return "A link with no demand is not in the queue."

    def draw_question(self) -> None:
        """The nodes' roles help to spot the next conflict."""
        self.board.show(self.net, self.guessing.picked)

    def draw(self) -> None:
        """Each skipped link, with the taken one that blocked it."""
        taken = self.result[-1].taken
        self.board.show(self.net, taken)
        rows = []
        for step in self.result[1:-1]:
            assert step.link
            fate = f"✗ conflicts with {naming.arrow(step.blocker)}" if step.blocker else "✓ taken"
            rows.append((naming.arrow(step.link), step.keys[step.link], fate))
        self.table.tabulate("The queue", ("link", "demand", "fate"), rows)
        self.message.say(
            f"HWF takes {words.listed(map(naming.arrow, taken))}, in that order.",
            "A skip does not end the round: a lighter link further down may still fit.",
        )


class RunTheMatching(StepView[Step]):
    """A round's matching runs until its lightest link is served."""

    title = "5: run the matching"
    legend = ("sends", "receives", "idle", "focus")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """The three links of the first round have different demands."""
        return examples.four_node((2, 8, 3, 7, 9, 1, 4, 6))

    def solve(self, net: Network, job: Job) -> Step:
        """The end of HWF's first round."""
        return first_round(run_of(net, "hwf"))[-1]

    def question(self) -> Question:
        """The least demand among the links taken."""
        text = "HWF has taken the blue links. For how many slots does it run them?"
        return Question(text, self.result.frame[0].duration, unit="slot")

    def draw_question(self) -> None:
        """The matching."""
        self.board.show(self.net, self.result.taken)

    def draw(self) -> None:
        """The demands before and after."""
        step = self.result
        served = [link for link in step.taken if link not in step.left]
        self.board.show(self.net, step.taken, "Before", lit=served)
        self.chart.show(network_figure(step.with_demand_left(self.net), (), "Demand left after"))
        self.message.say(
            f"It stops when {naming.link_list(self.net, served)} has nothing left.",
            "Every blue link has had that many slots, so its demand falls by that much. "
            "The next round starts from the demands that are left.",
        )


class WholeRun(StepView[list[Step]]):
    """HWF from start to finish, on a network small enough for pencil and paper."""

    title = "5: a whole run"
    legend = ("sends", "receives", "idle", "focus")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """Four links, four rounds and no ties."""
        return rebuilt(examples.linear(4), demands={(1, 2): 7, (2, 3): 4, (3, 4): 5, (4, 3): 3})

    def build(self) -> Widget:
        """The frame, and a player that goes round by round."""
        self.clock = self.player("round")
        return super().build()

    def solve(self, net: Network, job: Job) -> list[Step]:
        """The step of each round at which its matching has been chosen."""
        run = run_of(net, "hwf")
        self.frame = run[-1].frame
        return [run[k - 1] for k, step in enumerate(run) if step.action == "run"]

    def after_solve(self) -> None:
        """Go to the first round."""
        self.clock.load(len(self.result))

    def question(self) -> Question:
        """The sum of the rounds' times."""
        return Question("How many slots does HWF's frame have?", length(self.frame), unit="slot")

    def draw(self) -> None:
        """One round on the network, and its place in the frame."""
        net = self.net
        step = self.result[self.clock.index]
        start = length(step.frame)
        duration = self.frame[self.clock.index].duration
        self.board.show(
            step.with_demand_left(net), step.taken, f"Left as round {step.round} starts"
        )
        now = start, start + duration
        self.chart.show(timeline_figure(net, self.frame, "link", "HWF's frame", now=now))
        terms = " + ".join(words.number(phase.duration) for phase in self.frame)
        self.message.say(
            f"The rounds take {terms} = {words.slots(length(self.frame))}.",
            f"In round {step.round} the queue is {', '.join(map(naming.arrow, step.queue[:8]))}. "
            f"HWF takes {naming.link_list(net, step.taken)}, for {words.slots(duration)}.",
        )


class MostInTheWay(StepView[Step]):
    """MDF's key is a link's degree in the conflict graph."""

    title = "5: most in the way"
    reminder = "MDF sorts by degree: the number of links that a link conflicts with."
    legend = ("focus", "conflict")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """The link with the most conflicts has the least demand."""
        return rebuilt(
            examples.five_node(),
            demands={(1, 2): 4, (1, 3): 6, (2, 3): 5, (3, 4): 1, (4, 3): 3, (4, 5): 8},
        )

    def solve(self, net: Network, job: Job) -> Step:
        """MDF's first sort."""
        return run_of(net, "mdf")[0]

    def question(self) -> Question:
        """Of several that tie, any one is right."""
        queue = self.result.queue
        keys = self.result.keys
        right = [{link} for link in queue if keys[link] == keys[queue[0]]]
        text = "Click the link that MDF puts at the head of its queue."
        return any_of(text, right)

    def draw(self) -> None:
        """Its conflicts, in both pictures."""
        net = self.net
        link: Link = self.result.queue[0]
        others = [other for other in in_conflict_with(net, link) if other in self.result.left]
        finished = [other for other in net.links if other not in self.result.left]
        self.board.show(net, lit=[link], clashing=others)
        self.chart.show(conflict_figure(net, (), "The conflict graph", link, finished))
        self.message.say(
            f"{naming.arrow(link)} has degree {len(others)}, and no link has more.",
            f"It conflicts with {naming.link_list(net, others)}. Its demand plays no part.",
        )


STEPS = [
    TakeOrSkip,
    WholeRound,
    RunTheMatching,
    WholeRun,
    MostInTheWay,
    racing.RaceOnAChain,
    racing.RaceInACrowd,
    racing.Penalty,
]
