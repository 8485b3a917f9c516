"""The steps: the questions that the owner of a network asks."""

from bisect import bisect

from mtrlab import Network, examples, solve
from mtrlab.lessons.parts import if_rounded
from mtrlab.lessons.tab_parts import proven_bottleneck
from mtrlab.model.schedule import cost_penalty
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.steps import (
    Picture,
    Question,
    Screen,
    Table,
    naming,
    proven,
    step,
    timeline_figure,
    to_serve,
    why_no_shorter,
    without_idling,
    words,
)


def valley() -> Network:
    """Three villages round a valley."""
    demands = {("Peña", "Río"): 4, ("Río", "Loma"): 2.5, ("Loma", "Peña"): 3, ("Río", "Peña"): 1}
    positions = {"Peña": (0, 0), "Río": (1.6, 0), "Loma": (0.8, 1)}
    return Network(demands, positions=positions, name="valley")


@step("8: from a table", valley, legend=("sends", "receives", "priced"))
def from_a_table(net: Network) -> Script:
    """A spreadsheet's rows as a network, with a demand that is no whole number."""
    whole = to_serve(net)
    best = proven(net)
    text = "How many whole slots does the shortest frame have?"
    rows = [(*link, words.number(demand)) for link, demand in net.demands.items()]
    table = Table("The spreadsheet", ("From", "To", "Demand"), rows)

    rounded = {
        f"{words.number(demand)} counts as {whole.demands[link]:,}": None
        for link, demand in net.demands.items()
        if demand != whole.demands[link]
    }
    headline = f"A link gets whole slots, so {words.listed(rounded, 3)}." if rounded else ""
    after = Screen(
        Picture(net, bottleneck=proven_bottleneck(best)),
        table,
        timeline_figure(whole, without_idling(whole, best.phases), "node", "The frame"),
        shares=(3, 4),
        say=(headline, why_no_shorter(whole, best)),
    )
    return Question(text, best.length, unit="slot"), Screen(table), after


@step(
    "8: which method",
    examples.five_node((9, 7, 7, 9, 1, 7, 6, 7, 6, 7)),  # every method gives another length
    legend=("priced",),
)
def which_method(net: Network) -> Script:
    """The quick methods on one network."""
    whole = to_serve(net)
    best = proven(net)
    lengths = {name: solve(net, name).length for name in ("2P", "HWF", "MDF")}
    right = [name for name in lengths if lengths[name] == min(lengths.values())]
    text = f"Which of these comes closest to the optimum here?{if_rounded(net)}"
    question = Question(text, right[0], also=right, choices=list(lengths))

    rows = [
        (name, words.number(slots), f"{cost_penalty(slots, best.length):.1f}%")
        for name, slots in {**lengths, "optimum": best.length}.items()
    ]
    after = Screen(
        Picture(net, bottleneck=proven_bottleneck(best)),
        Table("Each method's frame", ("method", "slots", "penalty"), rows),
        say=(
            f"The optimum is {words.slots(best.length)}.",
            f"{why_no_shorter(whole, best)} "
            f"Which method comes closest differs from network to network.",
        ),
    )
    return question, Screen(), after


@step(
    "8: room to grow",
    examples.four_node((4, 2, 2, 4, 4, 2, 3, 1)),  # a busy triangle, with a quiet tail
    legend=("focus", "priced", "held"),
)
def room_to_grow(net: Network) -> Script:
    """How much more the lightest link can carry for free."""
    whole = to_serve(net)
    link = min(net.links, key=lambda link: whole.demands[link])
    slots = int(proven(net).length)

    def length_with(demand: int) -> int:
        return int(proven(whole.with_demands({link: demand})).length)

    most = bisect(range(slots + 1), slots, key=length_with) - 1
    text = f"How high can the demand of {naming.arrow(link)} go in a frame of {slots:,}?"
    question = Question(text + if_rounded(net), most, unit="slot")

    full = whole.with_demands({link: most})
    over = whole.with_demands({link: most + 1})
    longer = proven(over)
    title = f"With {most:,} on {naming.arrow(link)}"
    after = Screen(
        Picture(over, (), "One more", bottleneck=proven_bottleneck(longer)),
        timeline_figure(full, proven(full).phases, "link", title, first=[link]),
        say=(f"At {most + 1:,}, the frame must grow.", why_no_shorter(over, longer)),
    )
    return question, Screen(Picture(net, lit=[link])), after


@step(
    "8: a faster radio",
    examples.five_node((8, 1, 2, 4, 4, 1, 2, 1, 10, 1)),  # the heaviest link is off the triangle
    legend=("priced", "focus"),
)
def a_faster_radio(net: Network) -> Script:
    """The link worth upgrading is on the bottleneck, and need not be the heaviest."""
    whole = to_serve(net)
    best = proven(net)
    halved = dict.fromkeys(net.links, best.length)
    for link in proven_bottleneck(best) or net.links:  # no other link can change the proof
        halved[link] = proven(net.with_demands({link: net.demands[link] / 2})).length
    shortest = min(halved.values())
    right = [{link} for link in net.links if halved[link] == shortest < best.length]
    text = "One link's demand can be halved. Click the one that shortens the frame most, if any."
    question = Question(text + if_rounded(net), right[0] if right else (), also=right)

    def after(reader: Reader) -> Screen:
        ranked = sorted(
            net.links, key=lambda x: (halved[x], x not in reader.answer, -net.demands[x])
        )
        rows = [(naming.arrow(x), words.number(net.demands[x]), halved[x]) for x in ranked[:8]]
        caption = "If one link is halved"
        if len(rows) < len(ranked):
            caption += f": the best {len(rows)}"
        header = "link", "its demand now", "frame afterwards"
        headline = f"As it stands, the optimum is {words.slots(best.length)}."
        detail = why_no_shorter(whole, best)
        if not right:
            detail += " Whichever link is halved, the frame is no shorter."
        return Screen(
            Picture(net, bottleneck=proven_bottleneck(best), lit=reader.answer),
            Table(caption, header, rows, lit=[0] if right else []),
            say=(headline, detail),
        )

    return question, Screen(), after
