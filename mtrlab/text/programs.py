"""Equations 1 and 2 written out for one network, with their solutions."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.bounds import sending_times
from mtrlab.model.elements import Matching
from mtrlab.model.independent_sets import (
    induced_matchings,
    maximal_independent_sets,
    numbered_matchings,
)
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Schedule
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.proofs import optimum_is
from mtrlab.text.sentence import Sentence, Table

Item = TypeVar("Item")

MAX_TERMS = 8  # of a sum, before it is cut short
MAX_VARIABLES = 30  # beyond this, those that are 0 are not listed


class WrittenProgram(NamedTuple):
    """A linear program in three parts."""

    objective: Sentence
    constraints: Table
    solution: Table


def write_equation_1(net: Network, integer: bool) -> WrittenProgram:
    """A variable for each maximal matching, and a constraint for each link."""
    if integer:
        net = in_whole_slots(net)
    matchings = numbered_matchings(net)
    frame = solve(net, integer=integer)
    if not frame.is_optimal:
        raise MtrError(f"Time ran out before the program was solved: {optimum_is(frame)}.")
    x = _times(frame, matchings)
    names = [naming.arrow(link) for link in net.links]
    members = [naming.link_list(net, matching) for matching in matchings]
    return WrittenProgram(
        _objective("M⁽ᵏ⁾xₖ ≥ T", "maximal matching", len(x), frame, integer),
        _constraints("link", names, net.demands, matchings, x),
        _solution("M", "active links", members, x),
    )


def write_equation_2(net: Network, integer: bool) -> WrittenProgram:
    """A variable for each maximal independent set, and a constraint for each node."""
    if integer:
        net = in_whole_slots(net)
    frame = solve(net, "2p", integer=integer)
    sets = maximal_independent_sets(net)
    x = _times(frame, [induced_matchings(net, nodes)[0] for nodes in sets])
    members = [naming.node_list(net, nodes) for nodes in sets]
    return WrittenProgram(
        _objective("S⁽ᵏ⁾xₖ ≥ t", "maximal independent set", len(x), frame, integer),
        _constraints("node", net.nodes, sending_times(net), sets, x),
        _solution("S", "nodes that send", members, x),
    )


def _times(frame: Schedule, patterns: Sequence[Matching]) -> list[float]:
    """Each phase gives its time to the first pattern that has all its links."""
    x: list[float] = [0] * len(patterns)
    for links, duration in frame.phases:
        k = next(k for k, pattern in enumerate(patterns) if links <= pattern)
        x[k] = tidy(x[k] + duration)
    return x


def _objective(
    constraint: str, pattern: str, count: int, frame: Schedule, integer: bool
) -> Sentence:
    headline = f"Minimise {_sum_of(range(count))}, subject to Σₖ {constraint} and xₖ ≥ 0"
    if integer:
        headline += ", in whole numbers"
    return Sentence(
        f"{headline}.",
        f"There is one variable for each {pattern}, {count:,} in all. "
        f"The solution's total is {words.slots(frame.length)}.",
    )


def _constraints(
    noun: str,
    names: Sequence[object],
    needs: Mapping[Item, float],
    patterns: Sequence[Collection[Item]],
    x: Sequence[float],
) -> Table:
    rows = []
    for name, (item, need) in zip(names, needs.items(), strict=True):
        serving = [k for k, pattern in enumerate(patterns) if item in pattern]
        gets = sum(x[k] for k in serving)
        rows.append((name, f"{_sum_of(serving)} ≥ {words.number(need)}", words.number(gets)))
    return Table(f"One constraint for each {noun}", (noun, "needs", "gets"), rows)


def _solution(letter: str, heading: str, members: Sequence[str], x: Sequence[float]) -> Table:
    shown = [k for k in range(len(x)) if x[k] or len(x) <= MAX_VARIABLES]
    caption = "The solution"
    if len(shown) < len(x):
        caption += " (every other x is 0)"
    rows = [
        (
            letter + words.superscript(k + 1),
            members[k],
            f"{_sum_of([k])}\xa0=\xa0{words.number(x[k])}",
        )
        for k in shown
    ]
    lit = [row for row, k in enumerate(shown) if x[k]]
    return Table(caption, ("pattern", heading, "time"), rows, lit)


def _sum_of(indices: Iterable[int]) -> str:
    terms = [f"x{words.subscript(k + 1)}" for k in indices]
    if len(terms) > MAX_TERMS:
        terms = [*terms[:3], "…", terms[-1]]
    return " + ".join(terms)
