"""An exercise on where demands come from."""

from mtrlab import words
from mtrlab.exercises.admission import takes_any_answer
from mtrlab.exercises.exercise import BottleneckVerdict, Exercise, Verdict, small_network
from mtrlab.model.network import Network
from mtrlab.model.traffic import Traffic
from mtrlab.solvers.routing import route
from mtrlab.text import naming

GATEWAY = 1


class WhatEachGets(Exercise[float]):
    """Work out the download that every house of a tree can have at once."""

    title = "What does each house get?"
    kind = "choice"

    def network(self) -> Network:
        """A tree, so that each house has one route."""
        return small_network(self.rng, nodes=6, edges=(5,))

    def pose(self) -> bool:
        """The wrong choices are those of a reader who forgets that a relay cannot do both."""
        self.plan = route(self.net, Traffic([GATEWAY], down=1, capacity=1))
        self.shares = round(self.plan.schedule.length)
        self.capacity = self.shares * int(self.rng.integers(4, 25))
        heaviest = round(max(self.plan.loads.values()))
        self.question = (
            f"Node {GATEWAY} is the gateway, and a link carries {self.capacity} Mbit/s while it is "
            f"on. How many Mbit/s can every other node download, all at once?"
        )
        self.hints = [
            "Count the houses behind each link. It carries one download for each of them.",
            "A relay cannot listen and talk at once. Add its heaviest links in and out.",
        ]
        self.solution = self.capacity / self.shares
        slips = heaviest, len(self.net.nodes) - 1, 2 * heaviest, self.shares + 2
        self.choices = sorted({self.solution, *(round(self.capacity / x, 1) for x in slips)})
        return self.shares > heaviest

    @takes_any_answer
    def judge(self, answer: float) -> Verdict:
        """The reason is the same, whichever answer was chosen."""
        links = list(self.plan.certificate.prices)
        downloads = " + ".join(words.number(self.plan.loads[link]) for link in links)
        why = (
            f"{naming.link_list(self.net, links)} cannot share a slot, and carry {downloads} = "
            f"{self.shares} downloads. So each is {self.capacity} ÷ {self.shares} = "
            f"{words.number(self.solution)} Mbit/s."
        )
        return BottleneckVerdict(answer == self.solution, why, links)
