"""The greedy loop's rounds, retold one decision at a time. `solve` never comes here."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from mtrlab.model.network import Network
from mtrlab.model.rules import conflict
from mtrlab.model.schedule import Phase
from mtrlab.model.values import Link
from mtrlab.solvers.greedy import rounds
from mtrlab.solvers.priorities import Rule


@dataclass(frozen=True)
class Step:
    """The state just after one line of the loop has run."""

    action: Literal["sort", "take", "skip", "run", "done"]
    round: int
    queue: tuple[Link, ...]
    keys: Mapping[Link, Any]
    left: Mapping[Link, float]  # only links that still have demand
    frame: tuple[Phase, ...]
    taken: tuple[Link, ...] = ()
    link: Link | None = None  # the one just considered
    blocker: Link | None = None  # the taken link that it conflicts with


def steps(net: Network, rule: Rule) -> Iterator[Step]:
    frame: tuple[Phase, ...] = ()
    step = None
    for number, (queue, keys, phase, backlog) in enumerate(rounds(net, rule), 1):
        left = dict(backlog.demand)
        if step:
            yield replace(step, action="run", left=left, frame=frame, link=None, blocker=None)
        yield (step := Step("sort", number, tuple(queue), keys, left, frame))
        for link in queue:
            if link in phase.links:
                step = replace(step, action="take", taken=(*step.taken, link), blocker=None)
            else:
                blocker = next(other for other in step.taken if conflict(link, other))
                step = replace(step, action="skip", blocker=blocker)
            yield (step := replace(step, link=link))
        frame += (phase,)
    if step:
        yield replace(step, action="run", left={}, frame=frame, link=None, blocker=None)
    yield Step("done", len(frame), (), {}, {}, frame)
