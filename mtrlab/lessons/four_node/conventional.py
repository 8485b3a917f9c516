"""The step that sets MTR against radios which use one link at a time."""

from mtrlab import Network, solve
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.elements import Node
from mtrlab.panels.step import Script
from mtrlab.steps import (
    Picture,
    Question,
    Screen,
    proven,
    step,
    timelines,
    to_serve,
    without_idling,
    words,
)


@step(
    "1: what MTR gains",
    legend=("active", "focus"),
    reminder="A conventional node uses one link at a time, whether it sends or receives.",
    limits=(10, 40),
)
def what_mtr_gains(net: Network) -> Script:
    """The shortest frame for conventional radios, beside MTR's."""
    whole = to_serve(net)
    conventional = solve(net, "conventional")
    best = proven(net)
    text = f"How many slots do conventional radios need?{if_rounded(net)}"
    question = Question(text, conventional.length, unit="slot")

    def demands_at(node: Node) -> list[float]:
        return [demand for link, demand in whole.demands.items() if node in link and demand]

    busiest = max(net.nodes, key=lambda node: sum(demands_at(node)))
    is_the_reason = sum(demands_at(busiest)) == conventional.length
    headline = f"Conventional radios need {words.slots(conventional.length)}."
    if is_the_reason:
        total = words.added(demands_at(busiest), "slot")
        headline = f"Node {busiest} serves one link at a time, which takes {total}."
    detail = f"MTR needs {best.length:,} too, so here it gains nothing."
    if best.length < conventional.length:
        detail = (
            f"MTR needs only {best.length:,}, so it gives every link "
            f"{conventional.length / best.length:.3g} times the throughput."
        )
    frames = {"Conventional": conventional.phases, "MTR": without_idling(whole, best.phases)}
    after = Screen(
        Picture(net, ringed=[busiest] if is_the_reason else []),
        *timelines(whole, frames, "link"),
        say=(headline, detail),
    )
    return question, Screen(), after
