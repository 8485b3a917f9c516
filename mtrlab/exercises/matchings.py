"""Exercises on a single slot."""

from mtrlab.exercises.admission import takes_any_answer
from mtrlab.exercises.exercise import Exercise, Verdict, pick, r3_fault
from mtrlab.model.elements import Matching
from mtrlab.model.independent_sets import (
    induced_matchings,
    inducers,
    links_within_a_role,
    maximal_independent_sets,
)
from mtrlab.model.matchings import maximal_matchings, transpose
from mtrlab.model.network import Network
from mtrlab.model.rules import addable, receivers, senders
from mtrlab.text import naming
from mtrlab.text.matchings import how_induced, why_not_induced


def maximality_fault(net: Network, links: Matching) -> Verdict | None:
    """The verdict on links that are no maximal matching, or None if they are one."""
    fault = r3_fault(net, links)
    if fault:
        return fault
    more = addable(net, links)
    if not more:
        return None
    room = f"R3 holds, but there is still room for {naming.any_link_of(more)}."
    return Verdict(False, room, more)


class IsItMaximal(Exercise[str]):
    """Say whether some links are a matching, and whether it is maximal."""

    title = "Is it maximal?"
    kind = "choice"
    choices = ("Not a matching", "A matching, not maximal", "A maximal matching")

    def pose(self) -> bool:
        """Take a maximal matching, and add a link, remove one, or leave it as it is."""
        matching = pick(self.rng, maximal_matchings(self.net))
        case = int(self.rng.integers(3))
        self.solution = self.choices[case]
        outside = [link for link in self.net.links if link not in matching]
        inside = [link for link in self.net.links if link in matching]
        if case == 0:
            if not outside:
                return False
            self.given = matching | {pick(self.rng, outside)}
        elif case == 1:
            self.given = matching - {pick(self.rng, inside)}
        else:
            self.given = matching
        active = naming.link_list(self.net, self.given, 30)
        self.question = f"The active links are {active}. Is this a matching, and is it maximal?"
        self.hints = [
            "Go through the nodes. Does one have an active link in and an active link out?",
            "If none has, try each idle link. Its tail must not receive, nor its head send.",
        ]
        return len(self.given) > 1

    @takes_any_answer
    def judge(self, answer: str) -> Verdict:
        """The reason is the same, whichever answer was chosen."""
        is_right = answer == self.solution
        fault = maximality_fault(self.net, frozenset(self.given))
        if fault:
            return fault._replace(right=is_right)
        why = "No node both sends and receives, and any other link would make one do so."
        return Verdict(is_right, why)


class NotInduced(Exercise[Matching]):
    """Find a maximal matching that no independent set induces."""

    title = "One that is not induced"

    def pose(self) -> bool:
        """A network suits only if it has such a matching."""
        induced = inducers(self.net)
        others = [matching for matching in maximal_matchings(self.net) if matching not in induced]
        if not others:
            return False
        self.solution = pick(self.rng, others)
        self.question = "Find a maximal matching that no independent set of nodes induces."
        self.hints = [
            "You need two neighbours that both send, and two neighbours that both receive.",
            f"Let the senders be {naming.node_set(self.net, senders(self.solution))}.",
        ]
        return True

    @takes_any_answer
    def judge(self, answer: Matching) -> Verdict:
        """Any such matching is right. One that is induced is shown with its set."""
        net = self.net
        fault = maximality_fault(net, answer)
        if fault:
            return fault
        nodes = inducers(net).get(answer)
        if nodes:
            how = f"the independent set {how_induced(net, answer, nodes)}"
            return Verdict(False, f"It is maximal, but it is what you get when {how}.", (), nodes)
        why = f"It is maximal, yet {why_not_induced(net, answer)}."
        return Verdict(True, why, links_within_a_role(net, answer))


class OneAnswer(Exercise[Matching]):
    """An exercise whose `solution` is the only right answer. `pose` also sets the `reason`."""

    reason: str

    @takes_any_answer
    def judge(self, answer: Matching) -> Verdict:
        """Point out the first link too many, or else the first one missing."""
        fault = r3_fault(self.net, answer)
        if fault:
            return fault
        mistakes = {"Not in it": answer - self.solution, "Missing": self.solution - answer}
        for mistake, links in mistakes.items():
            for link in self.net.links:
                if link in links:
                    return Verdict(False, f"{mistake}: {naming.arrow(link)}. {self.reason}", [link])
        return Verdict(True, self.reason)


class TransposeIt(OneAnswer):
    """Give the transpose of a matching."""

    title = "Give the transpose"

    def pose(self) -> bool:
        """Any network suits."""
        matching = pick(self.rng, maximal_matchings(self.net))
        self.solution = transpose(matching)
        links = naming.link_list(self.net, matching, 30)
        self.question = f"The matching M has the links {links}. Which links does Mᵀ have?"
        sending = naming.node_list(self.net, receivers(matching))
        self.reason = f"Each link of M turns round, so the senders in Mᵀ are {sending}."
        self.hints = ["Entry (i, j) of Mᵀ is entry (j, i) of M.", self.reason]
        return True


class InduceIt(OneAnswer):
    """Give the matching that an independent set induces when it sends, or when it receives."""

    title = "Induce a matching"

    def pose(self) -> bool:
        """A set of one node would be too easy."""
        nodes = pick(self.rng, maximal_independent_sets(self.net))
        sending, receiving = induced_matchings(self.net, nodes)
        cases = [(sending, "sends", "starts"), (receiving, "receives", "ends")]
        self.solution, verb, end = pick(self.rng, cases)
        name = naming.node_set(self.net, nodes)
        self.question = f"Which matching does the independent set {name} induce when it {verb}?"
        self.reason = f"A link is active exactly when it {end} in {name}."
        self.hints = ["Every node of the set uses all of its links, the same way.", self.reason]
        return len(nodes) > 1
