"""The steps that set the greedy rules against each other, and against the optimum."""

from mtrlab import Network, examples, solve
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.schedule import cost_penalty
from mtrlab.panels.step import Script
from mtrlab.solvers.wrong_round import WrongRound
from mtrlab.steps import (
    Picture,
    Question,
    Screen,
    first_wrong_round,
    proven,
    step,
    timelines,
    to_serve,
    without_idling,
    words,
)
from mtrlab.text.greedy import why_round_is_wrong


@step(
    "5: race on a chain",
    examples.linear(4, (1, 5, 2, 4, 6, 3)),
    legend=("sends", "receives", "priced"),
)
def race_on_a_chain(net: Network) -> Script:
    """The heaviest link leads HWF astray in its first round."""
    return race(net)


@step("5: race in a crowd", examples.mdf_loses(), legend=("sends", "receives", "priced"))
def race_in_a_crowd(net: Network) -> Script:
    """Every node is every other's neighbour."""
    return race(net)


def race(net: Network) -> Script:
    """Which rule wins, and the round in which the other loses."""
    whole = to_serve(net)
    runs = {"HWF": solve(net, "hwf"), "MDF": solve(net, "mdf")}
    slower, faster = sorted(runs, key=lambda name: -runs[name].length)
    longest = runs[slower].length
    is_tie = longest == runs[faster].length
    text = f"Which rule builds the shorter frame here?{if_rounded(net)}"
    question = Question(text, "neither" if is_tie else faster, choices=["HWF", "MDF", "neither"])

    frames = timelines(whole, {name: run.phases for name, run in runs.items()}, "node")
    lengths = f"HWF needs {words.slots(runs['HWF'].length)} and MDF {runs['MDF'].length:,}."
    wrong = first_wrong_round(whole, runs[slower].phases)
    if not wrong:
        return question, Screen(), Screen(*frames, say=lengths)
    headline = f"{slower} first goes wrong here."
    if is_tie:
        headline = f"Both miss the optimum. {headline}"
    detail = why_round_is_wrong(net, wrong)
    if longest > wrong.start + wrong.phase.duration + wrong.optimum_after:
        detail += f" Later rounds make it {words.number(longest)}."
    return question, Screen(), Screen(round_picture(slower, wrong), *frames, say=(headline, detail))


def round_picture(rule: str, wrong: WrongRound) -> Picture:
    """The round that goes wrong, with the bottleneck's links that it leaves waiting."""
    waiting = wrong.waiting if wrong.prices_prove_it else []
    title = f"{rule}'s round {wrong.number}"
    return Picture(wrong.left_before, wrong.phase.links, title, bottleneck=waiting)


@step(
    "5: cost penalty",
    examples.linear(4, (1, 5, 2, 3, 6, 4)),  # HWF's penalty is a round number
    legend=("sends", "receives"),
    reminder="The cost penalty is the slots lost, as a percentage of the optimum.",
)
def the_cost_penalty(net: Network) -> Script:
    """Equation 6, on HWF's frame."""
    whole = to_serve(net)
    hwf = solve(net, "hwf")
    best = proven(net)
    penalty = cost_penalty(hwf.length, best.length)
    text = (
        f"HWF needs {words.slots(hwf.length)}, and the optimum is {words.slots(best.length)}. "
        f"What is its penalty?{if_rounded(net)}"
    )
    say = "HWF is optimal here, so its penalty is 0%.", ""
    if penalty:
        say = (
            f"({hwf.length:,} − {best.length:,}) ÷ {best.length:,} = {penalty:.3g}%.",
            f"HWF's frame comes round less often, so every link carries "
            f"{100 * best.length / hwf.length:.3g}% of the Mbit/s that it could.",
        )
    frames = {"HWF": hwf.phases, "Optimal": without_idling(whole, best.phases)}
    after = Screen(*timelines(whole, frames, "node"), say=say)
    return Question(text, penalty, unit="%"), Screen(), after
