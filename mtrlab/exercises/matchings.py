"""Exercises on a single slot."""

from mtrlab.exercises.exercise import Exercise, Verdict, r3_fault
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
from mtrlab.text.matchings import why_not_induced

FULL = "No node both sends and receives, and any other link would make one do so."


def not_maximal(net: Network, links: Matching) -> Verdict | None:
    if fault := r3_fault(net, links):
        return fault
    if more := addable(net, links):
        room = f"R3 holds, but there is still room for {naming.link_list(net, more)}."
        return Verdict(False, room, more)
    return None


class IsItMaximal(Exercise):
    title = "Is it maximal?"
    kind = "choice"
    choices = "Not a matching", "A matching, not maximal", "A maximal matching"

    def pose(self) -> bool:
        net, matching = self.net, self._pick(maximal_matchings(self.net))
        flips = [[x for x in net.links if (x in matching) == inside] for inside in (False, True)]
        case = int(self.rng.integers(3))
        if case < 2 and not flips[case]:
            return False
        self.given = matching ^ {self._pick(flips[case])} if case < 2 else matching
        self.solution = self.choices[case]
        active = naming.link_list(net, self.given, 30)
        self.question = f"The active links are {active}. Is this a matching, and is it maximal?"
        self.hints = [
            "Go through the nodes. Does one have an active link in and an active link out?",
            "If none has, try each idle link. Its tail must not receive, nor its head send.",
        ]
        return len(self.given) > 1

    def judge(self, answer: str) -> Verdict:
        reason = not_maximal(self.net, frozenset(self.given)) or Verdict(True, FULL)
        return reason._replace(right=answer == self.solution)


class NotInduced(Exercise):
    title = "One that is not induced"

    def pose(self) -> bool:
        net, induced = self.net, inducers(self.net)
        if not (others := [m for m in maximal_matchings(net) if m not in induced]):
            return False
        self.solution = self._pick(others)
        self.question = "Find a maximal matching that no independent set of nodes induces."
        self.hints = [
            "You need two neighbours that both send, and two neighbours that both receive.",
            f"Let the senders be {naming.node_set(net, senders(self.solution))}.",
        ]
        return True

    def judge(self, answer: Matching) -> Verdict:
        net = self.net
        if fault := not_maximal(net, answer):
            return fault
        if nodes := inducers(net).get(answer):
            verb = "sends" if senders(answer) <= nodes else "receives"
            how = f"the independent set {naming.node_set(net, nodes)} {verb}"
            return Verdict(False, f"It is maximal, but it is what you get when {how}.", (), nodes)
        pairs = links_within_a_role(net, answer)
        return Verdict(True, f"It is maximal, yet {why_not_induced(net, answer)}.", pairs)


class OneAnswer(Exercise):
    reason: str

    def judge(self, answer: Matching) -> Verdict:
        if fault := r3_fault(self.net, answer):
            return fault
        for links, fault_is in (
            (answer - self.solution, "Not in it"),
            (self.solution - answer, "Missing"),
        ):
            if first := [link for link in self.net.links if link in links][:1]:
                return Verdict(False, f"{fault_is}: {naming.arrow(first[0])}. {self.reason}", first)
        return Verdict(True, self.reason)


class TransposeIt(OneAnswer):
    title = "Give the transpose"

    def pose(self) -> bool:
        net, matching = self.net, self._pick(maximal_matchings(self.net))
        self.solution, links = transpose(matching), naming.link_list(net, matching, 30)
        self.question = f"The matching M has the links {links}. Which links does Mᵀ have?"
        sending = naming.node_list(net, receivers(matching))
        self.reason = f"Each link of M turns round, so the senders in Mᵀ are {sending}."
        self.hints = ["Entry (i, j) of Mᵀ is entry (j, i) of M.", self.reason]
        return True


class InduceIt(OneAnswer):
    title = "Induce a matching"

    def pose(self) -> bool:
        nodes, role = self._pick(maximal_independent_sets(self.net)), int(self.rng.integers(2))
        self.solution, name = (
            induced_matchings(self.net, nodes)[role],
            naming.node_set(self.net, nodes),
        )
        verb, way = [("sends", "starts"), ("receives", "ends")][role]
        self.question = f"Which matching does the independent set {name} induce when it {verb}?"
        self.reason = f"A link is active exactly when it {way} in {name}."
        self.hints = ["Every node of the set uses all of its links, the same way.", self.reason]
        return len(nodes) > 1
