"""The step in which each slot is a max-cut, and that rule is raced against HWF and MDF."""

from collections.abc import Collection

from mtrlab import Network, examples, maximal_matchings, solve
from mtrlab.experiments import run, summarise
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.elements import Link
from mtrlab.model.rules import clashes
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.steps import Mark, Picture, Question, Screen, chart, proven, step, to_serve, words

METHODS = {"HWF": "hwf", "MDF": "mdf", "max-cut": "max-cut"}
RUNS = 100


def penalty_chart(net: Network) -> dict:
    """Each method's mean penalty on these links, over many sets of new demands."""
    table = run(lambda rng: examples.random_demands(net, seed=rng), RUNS, [*METHODS.values()])
    summary = summarise(table)
    lines = {}
    for place, (name, method) in enumerate(METHODS.items()):
        mean, margin = summary.penalty[method], summary.margin[method]
        lines[name] = [Mark(place, mean, margin, f"{name}: {mean:.1f} ± {margin:.1f}%")]
    title = f"These links, with {RUNS} sets of new demands"
    return chart(lines, "", "mean penalty, %", title=title, categories=list(METHODS))


@step(
    "10: the max-cut",
    examples.ring(5, (4, 9, 1, 8, 3, 9, 8, 4, 8, 2)),
    legend=("sends", "receives", "idle", "clash"),
    limits=(8, 30),
)
def the_max_cut(net: Network) -> Script:
    """HWF starts from the heaviest link, and so can miss the heaviest slot."""
    whole = to_serve(net)

    def demands_of(links: Collection[Link]) -> list[float]:
        return [demand for link, demand in whole.demands.items() if link in links and demand]

    heaviest = max(maximal_matchings(net), key=lambda links: sum(demands_of(links)))
    most = sum(demands_of(heaviest))

    def fault(net: Network, links: frozenset[Link]) -> str:
        if clashes(links):
            return "That breaks R3."
        return f"It holds {sum(demands_of(links)):,}."

    question = Question(
        f"Click the links of the slot that holds the most demand.{if_rounded(net)}",
        heaviest,
        accept=lambda net, links: not clashes(links) and sum(demands_of(links)) == most,
        fault=fault,
    )

    def before(reader: Reader) -> Screen:
        return Screen(Picture(whole, reader.picked, on_click=reader.toggled))

    frames = {name: solve(net, method) for name, method in METHODS.items()}
    lengths = words.listed(f"{name} {frame.length:,}" for name, frame in frames.items())
    detail = (
        f"HWF's first slot holds {sum(demands_of(frames['HWF'].phases[0].links)):,}. The optimal "
        f"frame has {words.slots(proven(net).length)}. The three rules make frames of these "
        f"lengths: {lengths}."
    )
    figure = penalty_chart(net)

    def after(reader: Reader) -> Screen:
        headline = f"The max-cut holds {words.added(demands_of(reader.answer))}."
        return Screen(Picture(whole, reader.answer), figure, say=(headline, detail))

    return question, before, after
