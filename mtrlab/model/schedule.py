"""A frame as a list of phases, with what is proven about its length."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.bounds import Certificate
from mtrlab.model.elements import Link, Matching, as_link, sorted_links
from mtrlab.model.rounding import reaches, tidy


class Phase(NamedTuple):
    """One matching, held for `duration` slots.

    >>> Phase(frozenset({(3, 2), (1, 2)}), 4)
    Phase(links={(1, 2), (3, 2)}, duration=4)
    """

    links: Matching
    duration: float

    def __repr__(self) -> str:
        links = ", ".join(repr(link) for link in sorted_links(self.links))
        return f"Phase(links={{{links}}}, duration={self.duration!r})"


@dataclass(frozen=True, repr=False)
class Schedule:
    """A frame, with what is proven about the shortest possible one. `solve` makes it.

    `lower_bound` is about the MTR optimum, whichever `method` made the frame. `proof` names what
    that bound rests on: "prices" when `certificate` alone gives it. As a cell's value in a
    notebook, a schedule draws itself.

    >>> import mtrlab
    >>> schedule = mtrlab.solve(mtrlab.Network({(1, 2): 3, (2, 3): 2}))
    >>> schedule.phases
    (Phase(links={(1, 2)}, duration=3), Phase(links={(2, 3)}, duration=2))
    >>> schedule.length, schedule.lower_bound, schedule.is_optimal
    (5, 5, True)
    """

    phases: tuple[Phase, ...]
    lower_bound: float
    certificate: Certificate
    proof: str
    method: str

    @property
    def length(self) -> float:
        """The frame's length in slots."""
        return length(self.phases)

    @property
    def is_optimal(self) -> bool:
        """True only when the frame meets a proven lower bound."""
        return reaches(self.lower_bound, self.length)

    def __repr__(self) -> str:
        verdict = "optimal" if self.is_optimal else f"lower bound {words.number(self.lower_bound)}"
        phases = words.counted(len(self.phases), "phase")
        return f"<Schedule by {self.method}: {words.slots(self.length)} in {phases}, {verdict}>"


# What a caller may give as a frame: a Schedule, or (links, duration) pairs.
Frame = Schedule | Iterable[tuple[Iterable[Link], float]]


def length(phases: Iterable[Phase]) -> float:
    """The sum of the phases' durations."""
    return tidy(sum(phase.duration for phase in phases))


def cost_penalty(length: float, optimum: float) -> float:
    """Equation 6: how much longer a frame is than the optimum, in per cent."""
    if not optimum:
        return 0.0
    return 100 * (length - optimum) / optimum


def as_phases(frame: Frame) -> list[Phase]:
    """The frame as phases, with an error that names any item which is not one."""
    items = frame.phases if isinstance(frame, Schedule) else frame
    if not isinstance(items, Iterable):
        raise MtrError(f"The phases must be a list of (links, duration) pairs, not {items!r}.")
    phases = []
    for k, item in enumerate(items, 1):
        try:
            links, duration = _as_pair(item)
            phases.append(Phase(frozenset(map(as_link, links)), duration))
        except (TypeError, ValueError):
            raise MtrError(f"Phase {k} must be a pair (links, duration), not {item!r}.") from None
    return phases


def _as_pair(item: Any) -> tuple[Iterable[Link], float]:
    """A pair as it is, or any object that has a Phase's two attributes."""
    if hasattr(item, "links"):
        return item.links, item.duration
    return item
