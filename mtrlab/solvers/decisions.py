"""The greedy loop's rounds, retold one decision at a time. `solve` never comes here."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.rules import conflict
from mtrlab.model.schedule import Phase
from mtrlab.solvers.greedy import rounds
from mtrlab.solvers.own_methods import as_returned, checked
from mtrlab.solvers.priorities import RULES, Priority, Rule


@dataclass(frozen=True)
class Decision:
    """The state just after one line of the loop has run."""

    action: Literal["sort", "take", "skip", "run", "done"]
    round: int
    queue: tuple[Link, ...]
    keys: Mapping[Link, Priority]
    left: Mapping[Link, float]  # only links that still have demand
    frame: tuple[Phase, ...]
    taken: tuple[Link, ...] = ()
    link: Link | None = None  # the one just considered
    blocker: Link | None = None  # the taken link that it conflicts with

    @property
    def just_taken(self) -> list[Link]:
        """The link that this step took, if it took one."""
        return [self.link] if self.link and not self.blocker else []

    @property
    def just_skipped(self) -> list[Link]:
        """The link that this step skipped, if it skipped one."""
        return [self.link] if self.link and self.blocker else []

    def with_demand_left(self, net: Network) -> Network:
        """The network, with only the demand that is unserved at this step."""
        return net.with_demands({link: self.left.get(link, 0) for link in net.links})


def decisions(net: Network, rule: Rule | str) -> list[Decision]:
    """Each round as a sort, a take or a skip for each link, and a run. Last comes "done".

    `rule` is "hwf", "mdf", "hybrid" or a priority function. Demands are rounded up to whole slots.

    >>> [each.action for each in decisions(Network({(1, 2): 1}), "hwf")]
    ['sort', 'take', 'run', 'done']
    """
    if not callable(rule) and rule not in RULES:
        raise MtrError(f"Unknown rule {rule!r}. Choose from {', '.join(map(repr, RULES))}.")
    return list(_retold(in_whole_slots(net), rule if callable(rule) else RULES[rule]))


def _retold(net: Network, rule: Rule) -> Iterator[Decision]:
    frame: tuple[Phase, ...] = ()
    step = None
    for number, this_round in enumerate(rounds(net, checked(rule)), 1):
        left = dict(this_round.left.demand)
        if step:  # only now is it known what the round before has left
            yield _ran(step, frame, left)
        keys = {link: as_returned(key) for link, key in this_round.priorities.items()}
        step = Decision("sort", number, tuple(this_round.order), keys, left, frame)
        yield step
        for link in this_round.order:
            if link in this_round.phase.links:
                taken = (*step.taken, link)
                step = replace(step, action="take", link=link, taken=taken, blocker=None)
            else:
                blocker = next(other for other in step.taken if conflict(link, other))
                step = replace(step, action="skip", link=link, blocker=blocker)
            yield step
        frame += (this_round.phase,)
    if step:
        yield _ran(step, frame, left={})
    yield Decision("done", len(frame), (), {}, {}, frame)


def round_ends(steps: Sequence[Decision]) -> list[int]:
    """The numbers of the steps that end a round."""
    return [k for k, step in enumerate(steps) if step.action == "run"]


def _ran(last: Decision, frame: tuple[Phase, ...], left: Mapping[Link, float]) -> Decision:
    return replace(last, action="run", frame=frame, left=left, link=None, blocker=None)
