"""The step in which each change of phase costs time, so that fewer phases can be better."""

import math
import time
import warnings

import cvxpy as cp
import numpy as np

from mtrlab import MtrError, Network, Phase, examples, maximal_matchings
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.schedule import length
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.steps import Question, Screen, Slider, step, timeline_figure, to_serve, words

MOST_SECONDS = 6
MOST_DEMAND = 1000  # beyond this, HiGHS could count a matching that runs as unused


def fewer_and_fewer_phases(net: Network) -> list[list[Phase]]:
    """The shortest frame, and then again and again the shortest one that has fewer phases."""
    matchings = maximal_matchings(net)
    Q = np.array([[link in matching for matching in matchings] for link in net.links])
    f = np.array(list(net.demands.values()))
    if max(f) > MOST_DEMAND:
        raise MtrError(f"This step takes demands of up to {MOST_DEMAND:,} slots.")

    x = cp.Variable(len(matchings), integer=True)
    is_used = cp.Variable(len(matchings), boolean=True)
    most_phases = cp.Parameter(value=len(matchings))
    needs = [Q @ x >= f, x >= 0, x <= max(f) * is_used, cp.sum(is_used) <= most_phases]
    # One slot weighs more than all the phases, so these only settle a tie.
    program = cp.Problem(cp.Minimize((len(matchings) + 1) * cp.sum(x) + cp.sum(is_used)), needs)

    deadline = time.monotonic() + MOST_SECONDS
    frames: list[list[Phase]] = []
    while True:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Solution may be inaccurate")  # the time limit
            seconds = max(0, deadline - time.monotonic())
            program.solve(solver="HIGHS", mip_rel_gap=0, time_limit=seconds)
        if program.status == "infeasible":
            return frames
        if program.status != "optimal" or x.value is None:
            raise MtrError("This network is too hard for this step. Try fewer links.")
        timed = zip(matchings, map(round, np.asarray(x.value)), strict=True)
        frames.append([Phase(links, slots) for links, slots in timed if slots])
        most_phases.value = len(frames[-1]) - 1


def described(frame: list[Phase]) -> str:
    """As in "21 slots in 5 phases"."""
    return f"{words.slots(length(frame))} in {words.counted(len(frame), 'phase')}"


def with_guard_time(frame: list[Phase], guard: float) -> list[Phase]:
    """Nobody sends for this long after each phase. The frame repeats, so the last one counts."""
    silence = [Phase(frozenset(), guard)] if guard else []
    return [part for phase in frame for part in [phase, *silence]]


@step(
    "10: guard time",
    examples.random_network(5, 0.7, seed=1),
    legend={"sends": "sends", "receives": "receives", "held": "has finished"},
    reminder="The total time is the number of slots, plus one guard time for each phase.",
    limits=(7, 24),
)
def guard_time(net: Network) -> Script:
    """The shortest frame, beside the first that overtakes it as the guard time grows."""
    whole = to_serve(net)
    shortest, *others = fewer_and_fewer_phases(whole)
    if not others:
        detail = "No frame has fewer phases, so this one stays the best at any guard time."
        return Screen(
            timeline_figure(whole, shortest, "node", described(shortest)),
            say=(f"The shortest frame has {described(shortest)}.{if_rounded(net)}", detail),
        )

    def guard_at_a_tie(frame: list[Phase]) -> float:
        return (length(frame) - length(shortest)) / (len(shortest) - len(frame))

    simpler = min(others, key=guard_at_a_tie)
    tie = guard_at_a_tie(simpler)
    text = f"At what guard time do frames A and B take the same time?{if_rounded(net)}"
    notch = 2.0 ** math.ceil(math.log2(tie / 4))
    slider = Slider("guard time", [k * notch for k in range(9)], opens_at=round(tie / notch))
    why = (
        f"They are equal at ({length(simpler):,} − {length(shortest):,}) ÷ "
        f"({len(shortest)} − {len(simpler)}) = {words.number(tie)}."
    )
    frames = {"A": shortest, "B": simpler}

    def timelines_at(guard: float, until: float) -> list:
        return [
            timeline_figure(
                whole, with_guard_time(frame, guard), "node", f"{name}: {described(frame)}", until
            )
            for name, frame in frames.items()
        ]

    def after(reader: Reader) -> Screen:
        guard = reader.chose(slider)
        sums = [
            f"{name} lasts {length(frame):,} + {len(frame)} × {words.number(guard)} = "
            f"{words.slots(length(with_guard_time(frame, guard)))}"
            for name, frame in frames.items()
        ]
        headline = "A and B now take the same time."
        if guard != tie:
            headline = (
                "A is the quicker." if guard < tie else "B, with fewer phases, is the quicker."
            )
        return Screen(
            *timelines_at(guard, until=length(with_guard_time(shortest, slider.items[-1]))),
            say=(headline, f"{sums[0]}, and {sums[1]}. {why}"),
            how="Move the slider. The white gaps are the guard times.",
            controls=[slider],
        )

    before = Screen(*timelines_at(0, until=length(simpler)))
    return Question(text, tie, unit="slot"), before, after
