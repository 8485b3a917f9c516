"""The steps about matchings, and about sharing the frame out among them."""

from mtrlab import MtrError, Network
from mtrlab.exercises.question import ByHand
from mtrlab.figures.gallery_figure import MOST_CARDS
from mtrlab.lessons.parts import PICKING, if_rounded, largest, roles_table, why_not_full
from mtrlab.model.elements import Link, Matching
from mtrlab.model.independent_sets import inducers, numbered_matchings
from mtrlab.model.rules import addable, clashes
from mtrlab.panels.screen import Button, Reader
from mtrlab.panels.step import Script
from mtrlab.steps import (
    Gallery,
    Picture,
    Question,
    Screen,
    matrix_figure,
    naming,
    proven,
    step,
    to_serve,
    words,
)
from mtrlab.text.matchings import where_r3_breaks


@step(
    "1: share a slot",
    legend=PICKING,
    reminder="The rule R3: no node may send and receive in the same slot.",
)
def share_a_slot(net: Network) -> Script:
    """Click links together. A clash shows at once, but not whether a larger matching exists."""
    best, *as_good = largest(numbered_matchings(net))
    question = Question(
        "Switch on as many links as can share one slot.",
        best,
        also=as_good,
        fault=lambda net, links: why_not_full(net, links) or "Another choice has more links.",
    )

    def screen(reader: Reader, detail: str = "", how: str = "") -> Screen:
        links = reader.picked
        parts = Picture(net, links, on_click=reader.toggled), roles_table(net, links)
        if clashes(links):
            return Screen(*parts, say=("Not a matching.", where_r3_breaks(net, links), "bad"))
        if not links:
            return Screen(*parts)
        size = words.counted(len(links), "link")
        return Screen(*parts, say=(f"A matching of {size}.", detail), how=how)

    def before(reader: Reader) -> Screen:
        return screen(reader, how="Add more if you can, then press Check.")

    def after(reader: Reader) -> Screen:
        more = addable(net, reader.picked)
        if more:
            return screen(reader, f"There is room for {naming.any_link_of(more)}.")
        why = "Any other link would make some node send and receive at once."
        if len(reader.picked) == len(net.links):
            why = "Every link is on."
        return screen(reader, f"{why} No matching here has more than {len(best)}.")

    return question, before, after


@step("1: read a matrix", legend=PICKING, reminder="A row is a sender, and a column a receiver.")
def read_a_matrix(net: Network) -> Script:
    """From a matching matrix back to the links."""
    # Only a part of a maximal matching, as a whole one would answer the step before.
    whole = list(inducers(net))[:2][-1]
    given = [link for link in net.links if link in whole][-2:]
    question = Question("Click the links that this matrix switches on.", given)
    before = Screen(matrix_figure(net, given, "A matching matrix"))

    def after(reader: Reader) -> Screen:
        links = reader.picked
        picture = Picture(net, links, on_click=reader.toggled)
        matrix = matrix_figure(net, links, "Its matrix")
        if clashes(links):
            why = where_r3_breaks(net, links)
            return Screen(picture, matrix, say=("Not a matching.", why, "bad"))
        if not links:
            say = "With no link on, every entry is 0."
            return Screen(picture, matrix, say=say, how="Click a link.")
        ones = [f"row {tail}, column {head}" for tail, head in net.links if (tail, head) in links]
        if len(ones) > 4:
            ones[3:] = [f"and {len(ones) - 3} more places"]
        return Screen(
            picture,
            matrix,
            say=("The row sends, and the column receives.", f"There is a 1 at {'; '.join(ones)}."),
            how="Click links, and the matrix follows.",
        )

    return question, before, after


@step(
    "1: fill the slot",
    legend=PICKING,
    reminder="A matching is maximal if no other link can join it.",
)
def fill_the_slot(net: Network) -> Script:
    """Add links to a given one until none can join, and then see every maximal matching."""
    matchings = numbered_matchings(net)
    names = {links: f"M{words.superscript(k)}" for k, links in enumerate(matchings, 1)}
    given = net.links[:2][-1]
    right = [links - {given} for links in matchings if given in links]
    question = Question(
        f"{naming.arrow(given)} is on. Add links until the matching is maximal.",
        right[0],
        also=right,
        accept=lambda net, links: links | {given} in names,  # an edit may leave `given` picked
        fault=lambda net, links: why_not_full(net, links | {given}),
    )

    def before(reader: Reader) -> Screen:
        def toggle(link: Link) -> Reader:
            return reader.picking((reader.picked ^ {link}) - {given})

        return Screen(Picture(net, reader.picked | {given}, on_click=toggle))

    def after(reader: Reader) -> Screen:
        shown = reader.answer | {given}
        cards = [(links, name, links == shown) for links, name in names.items()]
        headline = "Any further link would make some node send and receive at once."
        if len(shown) == len(net.links):
            headline = "Every link is on."
        detail = (
            f"This network has {words.counted(len(cards), 'maximal matching')}. "
            f"Every other matching is a part of a maximal one."
        )
        if len(cards) > MOST_CARDS:
            detail += f" The first {MOST_CARDS} are drawn."
        return Screen(
            Picture(net, shown, names[shown]), Gallery(net, cards), say=(headline, detail)
        )

    return question, before, after


@step("1: share out the time", legend=("sends", "receives", "focus"))
def share_out_the_time(net: Network) -> Script:
    """Equation 1 by hand. The reader's work is the number of slots that each matching has."""
    demands = to_serve(net).demands
    matchings = numbered_matchings(net)
    if len(matchings) > MOST_CARDS:
        raise MtrError(
            f"This network has {len(matchings):,} maximal matchings, and there is room for "
            f"{MOST_CARDS}."
        )
    best = proven(net, "enumerate")
    solution = dict(best.phases)

    def times_in(work: dict[Matching, int] | None) -> dict[Matching, int]:
        """A matching that an edit has changed loses its time."""
        return {links: (work or {}).get(links, 0) for links in matchings}

    def lacking_in(times: dict[Matching, int]) -> dict[Link, float]:
        served = {x: sum(time for links, time in times.items() if x in links) for x in demands}
        return {x: demands[x] - served[x] for x in demands if served[x] < demands[x]}

    def outcome(work: dict[Matching, int] | None) -> float:
        lacking = lacking_in(times_in(work))
        if lacking:
            raise MtrError(f"Not served yet: {naming.link_list(net, lacking, 4)}.")
        return sum(times_in(work).values())

    def before(reader: Reader) -> Screen:
        times = times_in(reader.work)
        lacking = lacking_in(times)

        def change(links: Matching, by: int) -> Reader:
            return reader.with_work(times | {links: max(0, times[links] + by)})

        cards = [
            (links, f"x{words.subscript(k)} = {time}", time > 0)
            for k, (links, time) in enumerate(times.items(), 1)
        ]
        left = net.with_demands({link: lacking.get(link, 0) for link in net.links})
        detail = "It serves every demand."
        if lacking:
            detail = f"Still to serve: {naming.link_list(net, lacking)}."
        return Screen(
            Picture(left, (), "Slots still lacking", lit=lacking if any(times.values()) else ()),
            Gallery(net, cards, on_click=change),
            say=(f"Your frame has {words.slots(sum(times.values()))}.", detail),
        )

    def after(reader: Reader) -> Screen:
        give_up = Button("Let the linear program do it", lambda: reader.with_work(solution))
        screen = before(reader).but(controls=[give_up])
        times = times_in(reader.work)
        if lacking_in(times):
            return screen
        total = words.added([time for time in times.values() if time], "slot")
        headline = f"The times add up to {total}, and serve every demand."
        optimum = f"the optimum is {words.slots(best.length)}."
        if sum(times.values()) > best.length:
            return screen.saying(headline, f"But {optimum}", how="Keep trying, with − and +.")
        return screen.saying(headline, f"No frame is shorter: {optimum}", "good")

    text = "Press + to give a matching one slot. Serve every demand in as few slots as you can."
    text += if_rounded(net)
    return ByHand(text, best.length, unit="slot", outcome=outcome, solution=solution), before, after
