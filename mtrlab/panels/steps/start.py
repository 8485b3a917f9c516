"""Lesson 0's steps. The first four are in village.py; the last turns the village into a diagram."""

from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import words
from mtrlab.exercises.question import Question
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.figures.village.scenery import scenery
from mtrlab.model.elements import Link
from mtrlab.model.network import Network, in_whole_slots, same_problem
from mtrlab.model.schedule import Schedule
from mtrlab.model.village import RELAY, Village
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps import village
from mtrlab.panels.steps.parts import SMALL, proven
from mtrlab.panels.steps.village_stage import show
from mtrlab.playback import idle_airtime
from mtrlab.text import naming
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import reveal, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.village import Landscape
from mtrlab.widgets.worker import Job


class Room(NamedTuple):
    """A shortest frame, and the links that could each have one more slot in a frame as short."""

    best: Schedule
    links: frozenset[Link]


class Diagram(StepView[Room]):
    """The diagram stands beside the village, and after the guess beside a timeline."""

    title = "0: the diagram"
    legend = ("active", "held", "focus")
    limits = SMALL
    asks_with_stage = True

    @staticmethod
    def example() -> Network:
        """The village's network."""
        return RELAY

    def build(self) -> Widget:
        """The landscape is only to look at."""
        landscape = Landscape(None, scenery())
        show(landscape, Village(), switches=(), button="", shows_roles=False)
        self.postcard = row(landscape)
        self.note = Text()
        self.chart = Plot()
        return row(self.postcard, self.note, self.with_answer(row(self.chart)))

    def solve(self, net: Network, job: Job) -> Room:
        """Raise each demand in turn, and see whether the frame grows."""
        net = in_whole_slots(net)
        best = proven(net)
        roomy = []
        for link, demand in net.demands.items():
            if job.outdated:
                break
            if proven(net.with_demands({link: demand + 1})).length == best.length:
                roomy.append(link)
        return Room(best, frozenset(roomy))

    def question(self) -> Question:
        """The frame's own length would answer an earlier step."""
        return Question(
            "Click any link whose demand could rise by 1 without making the frame longer.",
            self.result.links,
            accept=self._is_right,
        )

    def draw_question(self) -> None:
        """An edited network is no longer the village."""
        is_village = same_problem(self.net, RELAY)
        reveal(self.postcard, is_village)
        reveal(self.note, not is_village)
        self.note.say("This is no longer the village.", "Its frame appears here after your guess.")

    def draw(self) -> None:
        """A shortest frame, link by link."""
        net = in_whole_slots(self.net)
        best, roomy = self.result
        reveal(self.postcard, False)
        reveal(self.note, False)
        self.board.show(self.net, lit=roomy)
        title = f"A shortest frame: {words.slots(best.length)}"
        self.chart.show(timeline_figure(net, best.phases, "link", title, first=roomy))
        headline = "No link has a slot to spare."
        if roomy:
            headline = f"There is a slot to spare for {naming.link_list(net, roomy, 3)}."
        detail = "Each row is a link, and time runs to the right. A solid bar carries packets."
        if idle_airtime(net, best.phases):
            detail += " A hatched bar is a link that is on, but has nothing left to send."
        self.message.say(headline, detail)

    def _is_right(self, net: Network, picked: frozenset[Link]) -> bool:
        """Any of them will do. If there is none, so will picking none."""
        roomy = self.result.links
        return picked <= roomy and bool(picked) == bool(roomy)


STEPS = [village.Play, village.BothAtOnce, village.BuildAFrame, village.RepeatTheFrame, Diagram]
