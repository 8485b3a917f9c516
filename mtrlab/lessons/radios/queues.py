"""The steps in which packets arrive at random, and max-weight serves them with no timetable.

At an offered load of 1, the packets that arrive in a slot need one slot of airtime on average.
"""

from collections.abc import Collection, Sequence

import numpy as np

from mtrlab import Network, maximal_matchings, solve
from mtrlab.model import induced_matchings, maximal_independent_sets
from mtrlab.model.elements import Link
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.steps import (
    Mark,
    Picture,
    Question,
    Screen,
    Slider,
    chart,
    naming,
    proven,
    step,
    to_serve,
    words,
)

SLOTS = 5000
EVERY = 250  # slots, between the points of a chart
LOADS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2]
LIMITS = (10, 40)


def airtime_of(net: Network) -> float:
    """Equation 1's optimum, with fractions of a slot allowed."""
    to_serve(net)  # refuses a network with no demand
    return proven(net, integer=False).length


def max_weight(net: Network, matchings: Sequence[Collection[Link]], airtime: float) -> np.ndarray:
    """The queues every so many slots, as an array [moment, load, link]. All loads run together."""
    Q = np.array([[link in matching for matching in matchings] for link in net.links], dtype=float)
    rates = np.outer(LOADS, list(net.demands.values())) / airtime  # packets in a slot
    rng = np.random.default_rng(0)
    queues = np.zeros_like(rates)
    history = [queues]
    for slot in range(1, SLOTS + 1):
        queues = queues + rng.poisson(rates)
        heaviest = (queues @ Q).argmax(axis=1)  # the matching whose queues add up to most
        queues = np.maximum(0, queues - Q.T[heaviest])  # each of its links sends one packet
        if slot % EVERY == 0:
            history.append(queues)
    return np.array(history, dtype=int)


def queue_chart(runs: dict[str, np.ndarray], place: int) -> dict:
    """All the packets that wait, at this one of the loads. The scale is the same for every load."""
    lines = {}
    for name, history in runs.items():
        totals = history[:, place].sum(axis=1).tolist()
        lines[name] = [Mark(k * EVERY, total) for k, total in enumerate(totals)]
        lines[name][-1] = Mark(SLOTS, totals[-1], about=f"{name}: {totals[-1]:,} at the end")
    figure = chart(lines, "time, in slots", "packets waiting")
    most = max(int(history.sum(axis=2).max()) for history in runs.values())
    figure["layout"]["yaxis"]["range"] = [-0.04 * most, 1.04 * most]
    return figure


def what_queues_do(load: float, limit: float) -> str:
    """What the theory says of the long run, which no single run can show."""
    if abs(load - limit) < 1e-9:
        return "are at their limit, and grow slowly"
    return "are stable" if load < limit else "grow without end"


@step("10: random arrivals", legend=(), limits=LIMITS)
def random_arrivals(net: Network) -> Script:
    """Equation 1 gives the most traffic that any scheduler can carry, and max-weight carries it."""
    airtime = airtime_of(net)
    link = max(net.links, key=lambda link: net.demands[link])
    most = 60 * net.demands[link] / airtime
    question = Question(
        f"Equation 1's frame of {words.slots(airtime)} repeats. "
        f"On average, how many packets can {naming.arrow(link)} send in 60 slots?",
        most,
        unit="packet",
    )
    history = max_weight(net, maximal_matchings(net), airtime)
    slider = Slider("offered load", LOADS, opens_at=LOADS.index(0.7))

    def after(reader: Reader) -> Screen:
        load = reader.chose(slider)
        waiting = history[-1, reader.place(slider)].tolist()
        labels = dict(zip(net.links, map(str, waiting), strict=True))
        return Screen(
            Picture(net, (), f"The queues after {SLOTS:,} slots", labels=labels),
            queue_chart({"max-weight": history}, reader.place(slider)),
            say=(
                f"At an offered load of {load}, the queues {what_queues_do(load, 1)}.",
                f"A load of 1 is all that the frame can carry: 60 ÷ {words.number(airtime)} × "
                f"{words.number(net.demands[link])} = {words.counted(most, 'packet')} on "
                f"{naming.arrow(link)} in 60 slots. "
                f"This run ends with {words.counted(sum(waiting), 'packet')} waiting.",
            ),
            how="Move the slider.",
            controls=[slider],
        )

    return question, Screen(), after


@step("10: queues under 2P", legend=(), limits=LIMITS)
def queues_under_2p(net: Network) -> Script:
    """With only 2P's matchings to choose from, even max-weight stops at Equation 2's limit."""
    airtime = airtime_of(net)
    under_2p = solve(net, "2p", integer=False).length
    limit = airtime / under_2p
    question = Question(
        f"Equation 1 gives {words.slots(airtime)} here, and 2P needs {words.number(under_2p)}. "
        f"Above what offered load do 2P's queues grow?",
        limit,
    )
    two_phase_matchings = [
        induced_matchings(net, nodes)[0] for nodes in maximal_independent_sets(net)
    ]
    runs = {
        "max-weight": max_weight(net, maximal_matchings(net), airtime),
        "2P": max_weight(net, two_phase_matchings, airtime),
    }
    slider = Slider("offered load", LOADS, opens_at=LOADS.index(0.7))

    def after(reader: Reader) -> Screen:
        load = reader.chose(slider)
        free, restricted = (int(run[-1, reader.place(slider)].sum()) for run in runs.values())
        return Screen(
            queue_chart(runs, reader.place(slider)),
            say=(
                f"At an offered load of {load}, 2P's queues {what_queues_do(load, limit)}.",
                f"Its limit is {words.number(airtime)} ÷ {words.number(under_2p)} = "
                f"{words.number(limit)}. This run ends with {words.counted(restricted, 'packet')} "
                f"waiting under 2P, and {free:,} under max-weight.",
            ),
            how="Move the slider.",
            controls=[slider],
        )

    return question, Screen(), after
