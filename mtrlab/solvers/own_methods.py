"""A reader's own scheduler or priority rule may be wrong. Its errors say which, and where."""

import inspect
from collections.abc import Iterator
from dataclasses import dataclass

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.elements import Link
from mtrlab.model.frame_checker import violations
from mtrlab.model.interference import pairs_among
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase, as_phases
from mtrlab.solvers.priorities import RULES, Backlog, Priority, Rule
from mtrlab.solvers.task import Answer, Scheduler, Task, name_of


def run_scheduler(task: Task, scheduler: Scheduler) -> Answer:
    """The scheduler's frame, once it is known to be valid and to keep any extra conflicts."""
    name = name_of(scheduler)
    pairs = pairs_among(task.net.links, task.rivals) if task.rivals else []
    takes_conflicts = "conflicts" in inspect.signature(scheduler).parameters
    options = {"conflicts": pairs} if pairs and takes_conflicts else {}
    try:
        frame = scheduler(task.net, **options)
        if isinstance(frame, Iterator):  # a generator does its work only now
            frame = list(frame)
    except Exception as error:
        raise MtrError(f"Scheduler {name!r} failed: {error!r}") from error

    wrong = f"Scheduler {name!r} gave a wrong frame."
    try:
        phases = as_phases(frame)
    except MtrError as error:
        raise MtrError(f"{wrong} {error}") from None
    faults = violations(task.net, phases, conflicts=pairs)
    if faults:
        sentences = [wrong, faults[0]]
        if len(faults) > 1:
            sentences.append(f"It has {words.counted(len(faults), 'fault')} in all.")
        if pairs and not takes_conflicts:
            sentences.append(
                "To be given the conflicts, it needs the arguments (net, conflicts=())."
            )
        raise MtrError(" ".join(sentences))

    phases = [Phase(links, tidy(duration)) for links, duration in phases]
    for number, (_, duration) in enumerate(phases, 1):
        if task.integer and not isinstance(duration, int):
            raise MtrError(f"{wrong} Phase {number} lasts {duration!r}, but slots must be whole.")
    return Answer([phase for phase in phases if phase.duration])


@dataclass(frozen=True)
class CheckedPriority:
    """What a rule gave for a link. It sorts as that value does, and says so if it cannot."""

    value: Priority
    link: Link
    rule_name: str

    def __lt__(self, other: "CheckedPriority") -> bool:
        try:
            return bool(self.value < other.value)
        except Exception as error:
            raise MtrError(
                f"Rule {self.rule_name!r} gave {self.value!r} for link {self.link!r} and "
                f"{other.value!r} for link {other.link!r}, which cannot be compared."
            ) from error


def checked(rule: Rule) -> Rule:
    """The rule, with each call checked unless it is built in."""
    if rule in RULES.values():
        return rule
    name = name_of(rule)

    def checked_rule(link: Link, left: Backlog) -> CheckedPriority:
        try:
            value = rule(link, left)
        except Exception as error:
            raise MtrError(
                f"Rule {name!r} failed on link {link!r}: {error!r}. It was called as "
                f"rule(link, left). A scheduler's arguments are (net) or (net, conflicts=())."
            ) from error
        if not _has_order(value):
            raise MtrError(
                f"Rule {name!r} gave {value!r} for link {link!r}, which cannot be sorted. "
                f"Return a number, or a tuple of numbers."
            )
        return CheckedPriority(value, link, name)

    return checked_rule


def as_returned(priority: Priority) -> Priority:
    """The value that the rule itself returned."""
    if isinstance(priority, CheckedPriority):
        return priority.value
    return priority


def _has_order(value: object) -> bool:
    """NaN and sets raise nothing when sorted; they just come out in a meaningless order."""
    if isinstance(value, tuple | list):
        return all(map(_has_order, value))
    if isinstance(value, set | frozenset):
        return False
    try:
        return bool(value <= value)  # type: ignore[operator]
    except Exception:
        return False
