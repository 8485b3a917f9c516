"""Lesson 1's steps about matchings, and about sharing the frame out among them."""

from ipywidgets import Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Posed, Question
from mtrlab.figures.gallery_figure import MOST_CARDS, Card, gallery_figure
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.independent_sets import numbered_matchings
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps import two_phase
from mtrlab.panels.steps.parts import (
    SMALL,
    TableStep,
    first_few,
    is_as_large,
    roles_table,
    why_not_full,
)
from mtrlab.panels.tabs import picking
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.matchings import judge_links, where_r3_breaks
from mtrlab.text.optimum import optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job


class ShareASlot(TableStep[list[Matching]]):
    """Click links together, with any clash in red."""

    title = "1: share a slot"
    reminder = "The rule R3: no node may send and receive in the same slot."
    legend = picking.LEGEND
    limits = SMALL
    opens_lesson = True
    asks_with_stage = True
    keeps_taking_clicks = True

    def solve(self, net: Network, job: Job) -> list[Matching]:
        """A largest matching is one of the maximal ones."""
        return numbered_matchings(net)

    def question(self) -> Question:
        """Any largest matching is right."""
        largest = max(self.result, key=len)
        return Question(
            "Switch on as many links as can share one slot.",
            largest,
            accept=lambda net, links: is_as_large(net, links, largest),
        )

    def fault_of(self, picked: frozenset) -> str:
        """It may be full, and still not the largest."""
        return why_not_full(self.net, picked) or "Another choice has more links."

    def draw_question(self) -> None:
        """A clash shows at once. Whether there is a larger matching does not."""
        links = self._draw_picked()
        if judge_links(self.net, links).tone == "bad":
            self.message.say("Not a matching.", where_r3_breaks(self.net, links), "bad")
        elif links:
            size = words.counted(len(links), "link")
            self.message.say(f"A matching of {size}.", "Add more if you can, then press Check.")

    def draw(self) -> None:
        """The reader may go on clicking."""
        links = self._draw_picked()
        most = max(map(len, self.result))
        headline, detail, tone = judge_links(self.net, links)
        if tone == "good":
            detail += f" No matching here has more than {most}."
            tone = "plain"  # a tick here could be taken for the verdict on the guess
        self.message.say(headline.replace("maximal ", ""), _without_maximal(detail), tone)

    def _draw_picked(self) -> Matching:
        links = self.guessing.picked
        self.board.show(self.net, links)
        self.table.tabulate(*roles_table(self.net, links))
        return links


def _without_maximal(text: str) -> str:
    """The word comes two steps later."""
    return text.replace("It is not maximal: there", "There")


class ReadAMatrix(StepView[Matching]):
    """From a matching matrix back to the links."""

    title = "1: read a matrix"
    reminder = "A row is a sender, and a column a receiver."
    legend = picking.LEGEND
    limits = SMALL
    asks_with_stage = True
    keeps_taking_clicks = True

    def solve(self, net: Network, job: Job) -> Matching:
        """Only a part of a maximal matching, as a whole one would answer the step before."""
        matching = numbered_matchings(net)[:2][-1]
        return frozenset([link for link in net.links if link in matching][-2:])

    def question(self) -> Question:
        """Only the links of the ones are right."""
        return Question("Click the links that this matrix switches on.", self.result)

    def draw_question(self) -> None:
        """The matrix to read."""
        self.chart.show(matrix_figure(self.net, self.result, "A matching matrix"))

    def draw(self) -> None:
        """Now the matrix follows the clicks."""
        links = self.guessing.picked
        self.board.show(self.net, links)
        self.chart.show(matrix_figure(self.net, links, "Its matrix"))
        places = [
            f"row {tail}, column {head}" for tail, head in self.net.links if (tail, head) in links
        ]
        if judge_links(self.net, links).tone == "bad":
            self.message.say("Not a matching.", where_r3_breaks(self.net, links), "bad")
        elif links:
            self.message.say(
                "The row sends, and the column receives.",
                f"There is a 1 at {'; '.join(places[:4])}. Click links, and the matrix follows.",
            )
        else:
            self.message.say("With no link on, every entry is 0.", "Click a link.")


class FillTheSlot(StepView[list[Matching]]):
    """Add links to a given one until none can join, and then see every maximal matching."""

    title = "1: fill the slot"
    reminder = "A matching is maximal if no other link can join it."
    legend = picking.LEGEND
    limits = SMALL

    def build(self) -> Widget:
        """A gallery, which pans on a phone."""
        return super().build().add_class("mtr-pans")

    def solve(self, net: Network, job: Job) -> list[Matching]:
        """In the paper's order."""
        return numbered_matchings(net)

    def question(self) -> Question:
        """Any maximal matching that has the given link is right. The one shown is nearest."""
        given = self._given()
        right = [links - {given} for links in self.result if given in links]
        return Question(
            f"{naming.arrow(given)} is on. Add links until the matching is maximal.",
            max(right, key=lambda links: len(links & self.guessing.picked)),
            accept=lambda net, links: links | {given} in self.result,
        )

    def clicked(self, part: Link | Node) -> None:
        """The answer to show depends on what has been picked."""
        super().clicked(part)
        self.guessing.pose(Posed(self.question(), self.net))

    def fault_of(self, picked: frozenset) -> str:
        """A clash, or room to spare."""
        return why_not_full(self.net, picked | {self._given()})

    def draw_question(self) -> None:
        """The given link stays on."""
        self.board.show(self.net, self.guessing.picked | {self._given()})

    def draw(self) -> None:
        """All the maximal matchings, with the one on the board framed."""
        shown = self.guessing.picked | {self._given()}
        cards = [Card(links, _name(k), links == shown) for k, links in enumerate(self.result)]
        self.chart.show(gallery_figure(self.net, cards))
        self.board.show(self.net, shown, _name(self.result.index(shown)))
        self.message.say(
            "Any further link would make some node send and receive at once.",
            f"This network has {words.counted(len(cards), 'maximal matching')}. "
            f"Every other matching is a part of one of them.{first_few(len(cards))}",
        )

    def _given(self) -> Link:
        return self.net.links[:2][-1]


def _name(k: int) -> str:
    return f"M{words.superscript(k + 1)}"


class ShareOutTime(StepView[tuple[list[Matching], Schedule]]):
    """Equation 1 by hand: give each maximal matching some slots."""

    title = "1: share out the time"
    legend = ("sends", "receives", "focus")
    limits = SMALL
    asks_with_stage = True
    is_worked_by_hand = True

    def build(self) -> Widget:
        """The matchings, each with a − and a +."""
        self.times: dict[Matching, int] = {}
        self.with_answer(self.button("Let the linear program do it", self.fill_in))
        self.chart = Plot(on_click=self.callback(self._change_time))
        return row(self.chart).add_class("mtr-pans")

    def solve(self, net: Network, job: Job) -> tuple[list[Matching], Schedule]:
        """The matchings to share among, and the best that can be done."""
        matchings = numbered_matchings(net)
        if len(matchings) > MOST_CARDS:
            raise MtrError(
                f"This network has {len(matchings)} maximal matchings, and there is room for "
                f"{MOST_CARDS}. Press Undo or Reset."
            )
        return matchings, solve(net, "enumerate")

    def after_solve(self) -> None:
        """A matching that an edit has changed loses its time."""
        matchings, _ = self.result
        self.times = {links: self.times.get(links, 0) for links in matchings}

    def question(self) -> Question:
        """The guess is the sum of the times."""
        _, best = self.result
        text = "Press + to give the matchings time. Serve every demand in as few slots as you can."
        return Question(text, best.length, unit="slot")

    def work(self) -> float:
        """Only a frame that serves every demand counts."""
        lacking = self._lacking()
        if lacking:
            raise MtrError(f"Not served yet: {naming.link_list(self.net, lacking, 4)}.")
        return sum(self.times.values())

    def fill_in(self) -> None:
        """The linear program's times."""
        self.wipe()
        for links, duration in self.result[1].phases:
            self.times[links] = int(duration)

    def wipe(self) -> None:
        """No matching has any time."""
        self.times = dict.fromkeys(self.times, 0)

    def draw_question(self) -> None:
        """The times so far, and what each link still lacks."""
        lacking = self._lacking()
        cards = [
            Card(links, f"x{words.subscript(k)} = {time}", stands_out=time > 0)
            for k, (links, time) in enumerate(self.times.items(), 1)
        ]
        self.chart.show(gallery_figure(self.net, cards, has_buttons=True))
        left = self.net.with_demands({link: lacking.get(link, 0) for link in self.net.links})
        self.board.show(
            left, (), "Slots still lacking", lit=lacking if any(self.times.values()) else ()
        )
        total = words.slots(sum(self.times.values()))
        if lacking:
            still = f"Still to serve: {naming.link_list(self.net, lacking)}."
            self.message.say(f"Your frame has {total}.", still)
        else:
            self.message.say(f"Your frame has {total}.", "It serves every demand.")

    def draw(self) -> None:
        """The same, with the optimum to compare against."""
        self.draw_question()
        _, best = self.result
        if self._lacking():
            return
        total = sum(self.times.values())
        terms = " + ".join(str(time) for time in self.times.values() if time) or "0"
        headline = f"The times add up to {terms} = {words.slots(total)}, and serve every demand."
        if total > best.length:
            self.message.say(headline, f"But {optimum_is(best)}. Keep trying, with − and +.")
        else:
            self.message.say(headline, f"No other times do better: {optimum_is(best)}.", "good")

    def _lacking(self) -> dict[Link, float]:
        lacking = {}
        for link, demand in in_whole_slots(self.net).demands.items():
            served = sum(time for links, time in self.times.items() if link in links)
            if served < demand:
                lacking[link] = demand - served
        return lacking

    def _change_time(self, target: str) -> None:
        """The target is a sign, and then the number of a card."""
        for k, links in enumerate(self.times):
            if target == f"+{k}":
                self.times[links] += 1
            elif target == f"-{k}":
                self.times[links] = max(0, self.times[links] - 1)


STEPS = [
    ShareASlot,
    ReadAMatrix,
    FillTheSlot,
    ShareOutTime,
    two_phase.Alternate,
    two_phase.HoldTheAir,
    two_phase.CountTheLoss,
]
