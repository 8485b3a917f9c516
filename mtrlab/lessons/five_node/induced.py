"""The steps about the maximal matchings that no independent set induces."""

from collections.abc import Sequence

from mtrlab import Network, Phase, Schedule, examples
from mtrlab.lessons.parts import (
    gallery_of_origins,
    if_rounded,
    roles_table,
    uncrowded,
    why_not_full,
)
from mtrlab.model import induced_matchings, is_maximal, maximal_independent_sets
from mtrlab.model.elements import Matching
from mtrlab.model.independent_sets import inducers, links_within_a_role, numbered_matchings
from mtrlab.model.network import in_whole_slots
from mtrlab.model.schedule import length
from mtrlab.panels.screen import Button, Reader
from mtrlab.panels.step import Script
from mtrlab.steps import (
    Picture,
    Question,
    Screen,
    naming,
    proven,
    shortest_of,
    step,
    timelines,
    to_serve,
    without_idling,
    words,
)
from mtrlab.text.matchings import how_induced, judge_links, name_in_paper, why_not_induced
from mtrlab.text.proofs import best_name, optimum_is

MARKS = ("sends", "receives", "idle", "focus")


def not_induced(net: Network, matchings: Sequence[Matching]) -> list[Matching]:
    """Those of the matchings that no maximal independent set induces. The paper's comes first."""
    induced = inducers(net)
    others = [links for links in matchings if links not in induced]
    return sorted(others, key=lambda links: name_in_paper(net, links) != "M′")


@step("3: which set", examples.five_node(), legend=MARKS, uses_demands=False)
def which_set(net: Network) -> Script:
    """From a matching back to the independent set that induces it."""
    # One near the end of the list, where the set receives and is harder to spot.
    links, inducer = list(inducers(net).items())[-3:][0]
    others = [nodes for nodes in maximal_independent_sets(net) if nodes != inducer]
    sets = {naming.node_set(net, nodes): nodes for nodes in [inducer, *others[:5]]}
    right = [name for name, nodes in sets.items() if links in induced_matchings(net, nodes)]
    text = "Which of the maximal independent sets induces this matching?"
    question = Question(text, right[0], also=right, choices=sorted(sets))

    def after(reader: Reader) -> Screen:
        nodes = sets[reader.answer]
        return Screen(
            Picture(net, links, ringed=nodes),
            roles_table(net, links),
            say=(
                f"The set {how_induced(net, links, nodes)} on all its links.",
                "To find it, look at the senders and then at the receivers, for a group with no "
                "link inside it.",
            ),
        )

    return question, Screen(Picture(net, links)), after


@step("3: hunt", examples.five_node(), legend=(*MARKS[:3], "clash", "focus"), uses_demands=False)
def hunt(net: Network) -> Script:
    """On the paper's five nodes."""
    return hunt_for_one(net)


@step("3: hunt again", examples.ring(6, 1), legend=hunt.legend, uses_demands=False)
def hunt_again(net: Network) -> Script:
    """On a network that the reader has not seen, now with a method."""
    return hunt_for_one(net)


def hunt_for_one(net: Network) -> Script:
    """Look for a maximal matching that no set induces. Each near miss says which set does."""
    finds = not_induced(net, numbered_matchings(net))
    induced = {links: nodes for links, nodes in inducers(net).items() if is_maximal(net, links)}

    def fault(net: Network, links: Matching) -> str:
        if links in induced:
            return f"That is induced: {how_induced(net, links, induced[links])}."
        return why_not_full(net, links)

    text = "Find a maximal matching that no independent set induces."
    question = Question(text, finds[0] if finds else (), also=finds, fault=fault)

    def before(reader: Reader) -> Screen:
        links = reader.picked
        screen = Screen(
            Picture(net, links, ringed=induced.get(links, ()), on_click=reader.toggled),
            roles_table(net, links),
            controls=[Button("Clear", lambda: reader.picking(()))],
        )
        if links in induced:
            origin = f"It is what you get when {how_induced(net, links, induced[links])}."
            return screen.saying("Maximal, but induced.", origin, how="Try again.")
        if links in finds:
            how = "Does any set induce it? If not, press Check."
            return screen.saying("This one is maximal.", how=how)
        return screen.saying(*judge_links(net, links)) if links else screen

    def after(reader: Reader) -> Screen:
        links = reader.picked
        screen = before(reader)
        if not finds:
            return screen.saying("There is none.", "Here every maximal matching is induced.")
        if links not in finds:
            return screen
        name = name_in_paper(net, links)
        lit = links_within_a_role(net, links)
        picture = Picture(net, links, name, lit=lit, on_click=reader.toggled)
        called = f"This one, which the paper calls {name}," if name else "The matching drawn"
        return screen.but(parts=[picture, *screen.beside]).saying(
            f"{called} is not induced: {why_not_induced(net, links)}.",
            "Two neighbours may both send, as long as they do not send to each other.",
        )

    return question, before, after


@step("3: count them", examples.five_node(), legend=MARKS, uses_demands=False)
def count_them(net: Network) -> Script:
    """All the maximal matchings, with those that no set induces in boxes at the end."""
    matchings = numbered_matchings(net)
    missed = not_induced(net, matchings)
    found = words.counted(len(matchings) - len(missed), "maximal matching")
    question = Question(f"The sets induce {found}. How many are there in all?", len(matchings))

    gallery, note = gallery_of_origins(net, matchings)
    if not missed:
        return question, Screen(), Screen(gallery, say=f"Here the sets induce them all.{note}")
    if set(net.links) == set(net.transposed().links):
        note = f"If one matching is not induced, neither is its transpose.{note}"
    after = Screen(
        Picture(net, missed[0], name_in_paper(net, missed[0])),
        gallery,
        say=(f"The sets miss {len(missed):,}, marked by a box.", note.strip()),
    )
    return question, Screen(), after


@step("3: what is lost", examples.fully_connected(5), legend=("sends", "receives", "held"))
def what_is_lost(net: Network) -> Script:
    """Equation 1 over the induced matchings, and over all of them."""
    induced_only = shortest_of(to_serve(net), inducers(net))
    best = proven(net)
    slots = words.slots(length(induced_only))
    text = f"Induced matchings alone need {slots} here. How many are needed with all matchings?"
    question = Question(text + if_rounded(net), best.length, unit="slot")
    return question, Screen(uncrowded(net)), the_loss(net, induced_only, best, "node")


def the_loss(net: Network, induced_only: Sequence[Phase], best: Schedule, by: str) -> Screen:
    """The two frames, beside a matching that makes the difference."""
    whole = in_whole_slots(net)
    frames = timelines(whole, {"Induced only": induced_only, best_name(best): best.phases}, by)
    lost = length(induced_only) - best.length
    if not best.is_optimal:
        return Screen(uncrowded(net), *frames, say=f"The loss is not known, as {optimum_is(best)}.")
    if lost <= 0:
        say = "With these demands, the induced matchings are enough."
        return Screen(uncrowded(net), *frames, say=say)

    induced = inducers(net)
    busy = [links for links, _ in without_idling(whole, best.phases)]
    used = max((links for links in busy if not any(links <= x for x in induced)), key=len)
    why = f"In the one in the picture, {why_not_induced(net, used)}."
    most = max(map(len, induced))
    if len(used) > most and most * best.length < sum(whole.demands.values()):  # size alone tells
        why = (
            f"The one in the picture serves {len(used)} links at once. "
            f"The largest induced one serves {most}."
        )
    return Screen(
        Picture(net, used, "Used, but not induced", labels={}),
        *frames,
        say=(f"Leaving out the other matchings loses {words.slots(lost)}.", why),
    )
