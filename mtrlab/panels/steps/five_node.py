"""Lesson 3's steps about the maximal matchings that no independent set induces."""

from collections.abc import Collection
from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.figures.gallery_figure import MOST_CARDS, Card, gallery_figure
from mtrlab.model.elements import Matching, Node
from mtrlab.model.independent_sets import (
    induced_matchings,
    inducers,
    links_within_a_role,
    maximal_independent_sets,
    numbered_matchings,
)
from mtrlab.model.network import Network
from mtrlab.model.schedule import length
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps import conflicts
from mtrlab.panels.steps.parts import (
    SMALL,
    TableStep,
    TwoFramesStep,
    any_of,
    roles_table,
    show_without_ones,
    why_not_full,
)
from mtrlab.solvers.induced_only import TwoFrames, both_frames
from mtrlab.text import naming
from mtrlab.text.matchings import how_induced, judge_links, name_in_paper, why_not_induced
from mtrlab.text.optimum import best_name
from mtrlab.widgets.worker import Job

MOST_CHOICES = 6


class Catalogue(NamedTuple):
    """The maximal matchings, the set behind each induced one, and the rest."""

    matchings: list[Matching]
    inducers: dict[Matching, frozenset[Node]]
    not_induced: list[Matching]


def catalogue(net: Network) -> Catalogue:
    """Sort the network's maximal matchings into the induced and the others."""
    matchings = numbered_matchings(net)
    induced = inducers(net)
    others = [links for links in matchings if links not in induced]
    others.sort(key=lambda links: name_in_paper(net, links) != "M′")  # the paper's comes first
    return Catalogue(matchings, induced, others)


class WhichSet(TableStep[tuple[Matching, frozenset[Node]]]):
    """From a matching back to the independent set that induces it."""

    title = "3: which set"
    legend = ("sends", "receives", "idle", "focus")
    uses_demands = False
    limits = SMALL
    opens_lesson = True
    example = staticmethod(examples.five_node)

    def solve(self, net: Network, job: Job) -> tuple[Matching, frozenset[Node]]:
        """One near the end of the list, where the set receives and is harder to spot."""
        return list(inducers(net).items())[-3:][0]

    def question(self) -> Question:
        """A few sets to choose from. Another may induce the same matching."""
        net = self.net
        _, nodes = self.result
        sets = [other for other in maximal_independent_sets(net) if other != nodes]
        choices = sorted(naming.node_set(net, x) for x in [nodes, *sets[: MOST_CHOICES - 1]])
        right = [naming.node_set(net, x) for x in [nodes, *sets] if self._induces(x)]
        text = "Which of the maximal independent sets induces this matching?"
        return any_of(text, right, choices=choices)

    def draw_question(self) -> None:
        """The matching, with no set ringed."""
        self.board.show(self.net, self.result[0])

    def draw(self) -> None:
        """Ring the set."""
        links, nodes = self.result
        self.board.show(self.net, links, ringed=nodes)
        self.table.tabulate(*roles_table(self.net, links))
        self.message.say(
            f"The set {how_induced(self.net, links, nodes)} on all its links.",
            "To find it, look at the senders and then at the receivers, for a group with no "
            "link inside it.",
        )

    def _induces(self, nodes: Collection[Node]) -> bool:
        return self.result[0] in induced_matchings(self.net, nodes)


class Hunt(TableStep[Catalogue]):
    """Look for a maximal matching that no set induces. Each near miss says which set does."""

    title = "3: hunt"
    legend = ("sends", "receives", "idle", "clash", "focus")
    uses_demands = False
    limits = SMALL
    asks_with_stage = True
    keeps_taking_clicks = True

    @staticmethod
    def example() -> Network:
        """The paper's five nodes."""
        return examples.five_node()

    def build(self) -> Widget:
        """A table of what each node does."""
        self.button("Clear", self._clear)
        return super().build()

    def solve(self, net: Network, job: Job) -> Catalogue:
        """Which matchings count as a find."""
        return catalogue(net)

    def question(self) -> Question:
        """If there is none, picking nothing is right."""
        right = self.result.not_induced or [frozenset()]
        text = "Find a maximal matching that no independent set induces."
        return Question(text, right[0], accept=lambda net, links: links in right)

    def fault_of(self, picked: frozenset) -> str:
        """It is not maximal, or else it is induced."""
        if picked and picked in self.result.matchings:
            how = how_induced(self.net, picked, self.result.inducers[picked])
            return f"That is induced: {how}."
        return why_not_full(self.net, picked)

    def draw_question(self) -> None:
        """Say what the picked links are, until they are what is being looked for."""
        net = self.net
        links = self.guessing.picked
        inducer = self.result.inducers.get(links) if links in self.result.matchings else None
        self.board.show(net, links, ringed=inducer or ())
        self.table.tabulate(*roles_table(net, links))
        if inducer:
            how = how_induced(net, links, inducer)
            self.message.say("Maximal, but induced.", f"It is what you get when {how}. Try again.")
        elif links in self.result.not_induced:
            self.message.say("This one is maximal.", "Does any set induce it? If not, press Check.")
        elif links:
            self.message.say(*judge_links(net, links))

    def draw(self) -> None:
        """Point at the neighbours that rule out every set."""
        net = self.net
        links = self.guessing.picked
        self.draw_question()
        if not self.result.not_induced:
            self.message.say("There is none.", "Here every maximal matching is induced.")
        elif links in self.result.not_induced:
            lit = links_within_a_role(net, links)
            name = name_in_paper(net, links)
            self.board.show(net, links, name, lit=lit)
            called = f"This one, which the paper calls {name}," if name else "The matching drawn"
            headline = f"{called} is not induced: {why_not_induced(net, links)}."
            detail = "Two neighbours may both send, as long as they do not send to each other."
            self.message.say(headline, detail)

    def _clear(self) -> None:
        self.guessing.picked = frozenset()


class CountThem(StepView[Catalogue]):
    """All the maximal matchings, with those that no set induces in boxes."""

    title = "3: count them"
    legend = ("sends", "receives", "idle", "focus")
    uses_demands = False
    limits = SMALL
    example = staticmethod(examples.five_node)

    def build(self) -> Widget:
        """A gallery, which pans on a phone."""
        return super().build().add_class("mtr-pans")

    def solve(self, net: Network, job: Job) -> Catalogue:
        """Both kinds."""
        return catalogue(net)

    def question(self) -> Question:
        """The induced ones are counted for the reader."""
        matchings, _, not_induced = self.result
        induced = words.counted(len(matchings) - len(not_induced), "maximal matching")
        return Question(f"The sets induce {induced}. How many are there in all?", len(matchings))

    def draw(self) -> None:
        """The last of the list, where the ones that are not induced stand."""
        net = self.net
        matchings, induced, not_induced = self.result
        cards = [
            Card(links, how_induced(net, links, induced[links]))
            for links in matchings
            if links in induced
        ]
        cards += [Card(x, name_in_paper(net, x) or "not induced", True) for x in not_induced]
        self.chart.show(gallery_figure(net, cards[-MOST_CARDS:]))
        if not not_induced:
            self.message.say("Here the sets induce them all.")
            return
        self.board.show(net, not_induced[0], name_in_paper(net, not_induced[0]))
        detail = "If one matching is not induced, neither is its transpose."
        if net.demands.keys() != net.transposed().demands.keys():
            detail = ""
        if len(cards) > MOST_CARDS:
            detail += f" The last {MOST_CARDS} are drawn."
        self.message.say(f"The sets miss {len(not_induced)}, drawn in boxes.", detail)


class HuntAgain(Hunt):
    """The same hunt on a network that the reader has not seen, now with a method."""

    title = "3: hunt again"

    @staticmethod
    def example() -> Network:
        """Six nodes in a ring."""
        return examples.ring(6, 1)


class WhatIsLost(TwoFramesStep[TwoFrames]):
    """What it costs to use only the induced matchings."""

    title = "3: what is lost"
    legend = ("sends", "receives", "held")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """Every independent set here is a single node."""
        return examples.fully_connected(5)

    def solve(self, net: Network, job: Job) -> TwoFrames:
        """Equation 1 over the induced matchings, and over all of them."""
        return both_frames(net)

    def question(self) -> Question:
        """The optimum."""
        slots = words.slots(length(self.result.induced_only))
        text = f"Induced matchings alone need {slots} here. How many are needed with all matchings?"
        return Question(text, self.result.best.length, unit="slot")

    def draw_question(self) -> None:
        """The network, uncrowded."""
        show_without_ones(self)

    def draw(self) -> None:
        """Show a matching that makes the difference."""
        induced_only, best, not_induced = self.result
        frames = {"Induced only": induced_only, best_name(best): best.phases}
        self.show_frames(self.net, frames)
        lost = length(induced_only) - best.length
        if not lost or not not_induced:
            self.message.say("With these demands, leaving out the others loses nothing.")
            return
        used = max(not_induced, key=len)
        largest = max(map(len, inducers(self.net)))
        self.board.show(self.net, used, "Used, but not induced", labels={})
        self.message.say(
            f"Leaving out the other matchings loses {words.slots(lost)}.",
            f"The one in the picture serves {words.counted(len(used), 'link')} at once. "
            f"The largest induced one serves {largest}.",
        )


STEPS = [
    WhichSet,
    Hunt,
    CountThem,
    HuntAgain,
    WhatIsLost,
    conflicts.WhoConflicts,
    conflicts.TwoPictures,
]
