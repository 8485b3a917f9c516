"""The steps that run the greedy loop by hand, one piece at a time."""

from mtrlab import Network, examples
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.elements import Link
from mtrlab.model.rules import conflict
from mtrlab.model.schedule import length
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.solvers.decisions import Decision
from mtrlab.steps import (
    ConflictGraph,
    Picture,
    Playlist,
    Question,
    Screen,
    Table,
    decisions,
    naming,
    step,
    timeline_figure,
    to_serve,
    words,
)
from mtrlab.text.greedy import explain_move, order_table

MARKS = ("sends", "receives", "idle", "focus")


def first_round(net: Network) -> list[Decision]:
    """HWF's first sort, its decision on each link, and the running of the matching."""
    run = decisions(to_serve(net), "hwf")
    return [each for each in run if each.round == 1 and each.action != "done"]


def tie_note(sort: Decision) -> str:
    """The order of the links that tie, which the reader cannot tell from the picture."""
    keys = list(sort.keys.values())
    tied = [naming.arrow(link) for link in sort.queue if keys.count(sort.keys[link]) > 1]
    return f"Links that tie start in this order: {words.listed(tied, 10)}." if tied else ""


def only(net: Network, demands: dict[Link, float]) -> Network:
    """The same nodes in the same places, with only these links."""
    return Network(demands, net.nodes, net.positions, net.name)


@step(
    "5: take or skip",
    examples.four_node((3, 5, 6, 8, 7, 4, 9, 2)),
    legend=("sends", "receives", "focus", "skipped"),
    reminder="HWF takes the links from the heaviest down, and skips any that conflicts.",
)
def take_or_skip(net: Network) -> Script:
    """The reader decides on the second link of the list, and may then walk the rest of it."""
    whole = to_serve(net)
    walk = first_round(net)[:-1]
    asked = min(2, len(walk) - 1)
    so_far = walk[asked - 1]
    link = so_far.queue[asked - 1]
    text = f"What does HWF do with {naming.arrow(link)}, when its turn comes?{if_rounded(net)}"
    question = Question(text, walk[asked].action, choices=["take", "skip"])
    before = Screen(
        Picture(whole, so_far.taken, lit=[link]),
        order_table(so_far),
        say=("", f"Taken so far: {naming.link_list(net, so_far.taken)}."),
    )
    clock = Playlist("link", walk, opens_at=asked, marks=range(len(walk)))

    def after(reader: Reader) -> Screen:
        now = reader.chose(clock)
        headline, detail, _ = explain_move(net, "hwf", now)
        how = ""
        if now is walk[-1]:
            detail += " The list ends here, and the links taken are a matching."
        elif now is walk[asked]:
            how = "Press “link ›” to go on down the list."
        return Screen(
            Picture(whole, now.taken, lit=now.just_taken, clashing=now.just_skipped),
            order_table(now)._replace(lit=[reader.place(clock) - 1]),
            say=(headline, detail),
            how=how,
            controls=[clock],
        )

    return question, before, after


@step(
    "5: a whole round",
    examples.four_node((6, 7, 3, 4, 8, 5, 2, 9)),  # the second heaviest link is skipped
    legend=("sends", "receives", "idle", "clash"),
)
def a_whole_round(net: Network) -> Script:
    """The reader sorts the links and walks the whole list."""
    whole = to_serve(net)
    sort, *walk, end = first_round(net)
    blockers = dict(zip(sort.queue, [each.blocker for each in walk], strict=True))

    def fault(net: Network, picked: frozenset[Link]) -> str:
        """The first place in the list at which the guess parts from HWF."""
        for link, blocker in blockers.items():
            if blocker and link in picked:
                return (
                    f"{naming.arrow(link)} conflicts with {naming.arrow(blocker)}, taken before it."
                )
            if not blocker and link not in picked:
                return f"You left out {naming.arrow(link)}, which fits when its turn comes."
        return "A link with no demand is not in the list."

    text = f"Click the links that HWF takes in its first round.{if_rounded(net)}"
    question = Question(text, list(end.taken), fault=fault)

    def before(reader: Reader) -> Screen:
        picture = Picture(whole, reader.picked, on_click=reader.toggled)
        return Screen(picture, say=("", tie_note(sort)))

    rows = []
    for link, blocker in blockers.items():
        fate = f"✗ conflicts with {naming.arrow(blocker)}" if blocker else "✓ taken"
        rows.append((naming.arrow(link), sort.keys[link], fate))
    in_order = ", in that order" if len(end.taken) > 1 else ""
    detail = "Each link is taken unless it conflicts with one that was taken before it."
    if end.taken != sort.queue[: len(end.taken)]:
        detail = "A skip does not end the round: a link further down may still fit."
    detail = f"{detail} {tie_note(sort)}".strip()
    after = Screen(
        Picture(whole, end.taken),
        Table("The sorted list", ("link", "demand", "decision"), rows),
        say=(f"HWF takes {words.listed(map(naming.arrow, end.taken))}{in_order}.", detail),
    )
    return question, before, after


@step("5: run the matching", examples.four_node((2, 8, 3, 7, 9, 1, 4, 6)), legend=MARKS)
def run_the_matching(net: Network) -> Script:
    """A round's matching runs until its lightest link is served."""
    whole = to_serve(net)
    end = first_round(net)[-1]
    duration = end.frame[0].duration
    text = f"HWF has taken the blue links. For how many slots does it run them?{if_rounded(net)}"
    question = Question(text, duration, unit="slot")

    served = [link for link in end.taken if link not in end.left]
    has = "has" if len(served) == 1 else "have"
    sequel = "The next round starts from the demands that are left."
    if not end.left:
        sequel = "No demand is left, so this round is the whole frame."
    after = Screen(
        Picture(whole, end.taken, "Before", lit=served),
        Picture(end.with_demand_left(net), (), "Demand left after"),
        say=(
            f"It stops when {naming.link_list(net, served)} {has} nothing left.",
            f"The demand of every blue link falls by {words.slots(duration)}. {sequel}",
        ),
    )
    return question, Screen(Picture(whole, end.taken)), after


@step(
    "5: a whole run",
    only(examples.linear(4), {(1, 2): 7, (2, 3): 4, (3, 4): 5, (4, 3): 3}),
    legend=MARKS,
)
def a_whole_run(net: Network) -> Script:
    """HWF from start to finish, on a network small enough for pencil and paper."""
    whole = to_serve(net)
    run = decisions(whole, "hwf")
    frame = run[-1].frame
    text = f"How many slots does HWF's frame have?{if_rounded(net)}"
    question = Question(text, length(frame), unit="slot")
    # The moment of each round at which its matching has been chosen.
    clock = Playlist("round", [run[k - 1] for k, each in enumerate(run) if each.action == "run"])
    rounds_take = "The rounds take" if len(frame) > 1 else "The only round takes"
    headline = f"{rounds_take} {words.added([phase.duration for phase in frame], 'slot')}."

    def after(reader: Reader) -> Screen:
        now = reader.chose(clock)
        start = length(now.frame)
        duration = frame[now.round - 1].duration
        order = words.listed(map(naming.arrow, now.queue), 10)
        return Screen(
            Picture(now.with_demand_left(net), now.taken, f"Left as round {now.round} starts"),
            timeline_figure(whole, frame, "link", "HWF's frame", now=(start, start + duration)),
            say=(
                headline,
                f"In round {now.round} the order is {order}. "
                f"HWF takes {naming.link_list(net, now.taken)}, for {words.slots(duration)}.",
            ),
            controls=[clock],
        )

    return question, Screen(Picture(whole), say=("", tie_note(run[0]))), after


@step(
    "5: most in the way",
    # The link with the most conflicts has the least demand.
    only(examples.five_node(), {(1, 2): 4, (1, 3): 6, (2, 3): 5, (3, 4): 1, (4, 3): 3, (4, 5): 8}),
    legend=("focus", "conflict"),
    reminder="MDF sorts by degree: the number of links that a link conflicts with.",
)
def most_in_the_way(net: Network) -> Script:
    """MDF's key is a link's degree in the conflict graph."""
    sort = decisions(to_serve(net), "mdf")[0]
    head = sort.queue[0]
    right = [{link} for link in sort.queue if sort.keys[link] == sort.keys[head]]
    question = Question("Click the link that MDF puts first in its list.", {head}, also=right)
    empty = [link for link in net.links if link not in sort.left]

    def after(reader: Reader) -> Screen:
        [link] = reader.answer
        others = [other for other in sort.queue if conflict(link, other)]
        detail = f"It conflicts with {naming.link_list(net, others)}. " if others else ""
        detail += "A link with no demand does not count." if empty else "Its demand plays no part."
        if len(right) > 1:
            detail += f" Of the {len(right)} links that tie, {naming.arrow(head)} is listed first."
        return Screen(
            Picture(net, lit=[link], clashing=others),
            ConflictGraph(net, (), "The conflict graph", focus=link, gone=empty),
            say=(f"{naming.arrow(link)} has degree {len(others)}, and no link has more.", detail),
        )

    return question, Screen(), after
