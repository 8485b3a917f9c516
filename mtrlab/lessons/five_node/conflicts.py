"""The steps about the conflict graph."""

from mtrlab import Network, examples, maximal_matchings
from mtrlab.lessons.parts import PICKING, largest, why_not_full
from mtrlab.model.elements import Link, Matching
from mtrlab.model.rules import clashes, conflict
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.steps import ConflictGraph, Picture, Question, Screen, naming, step, words
from mtrlab.text.matchings import judge_links, where_r3_breaks


def in_conflict_with(net: Network, link: Link) -> list[Link]:
    """The link's neighbours in the conflict graph."""
    return [other for other in net.links if conflict(link, other)]


@step(
    "3: who conflicts",
    examples.five_node(),
    legend=("focus", "conflict"),
    reminder="Two links conflict if one starts where the other ends.",
    uses_demands=False,
)
def who_conflicts(net: Network) -> Script:
    """One link's conflicts, on the network and then as lines of the conflict graph."""
    link = max(reversed(net.links), key=lambda link: len(in_conflict_with(net, link)))
    others = in_conflict_with(net, link)
    question = Question(f"Click every link that conflicts with {naming.arrow(link)}.", others)

    def before(reader: Reader) -> Screen:
        return Screen(Picture(net, lit=[link], clashing=reader.picked, on_click=reader.toggled))

    tail, head = link
    into = [other for other in others if other[1] == tail]
    out = [other for other in others if other[0] == head]

    def ruled_out(links: list[Link], way: str) -> str:
        if not links:
            return f"but no link goes {way} it"
        return f"which rules out the links {way} it: {naming.link_list(net, links, 4)}"

    lines = words.counted(len(others), "line")
    after = Screen(
        Picture(net, lit=[link], clashing=others),
        ConflictGraph(net, (), "The conflict graph", focus=link),
        say=(
            f"So {naming.arrow(link)} has {lines} in the conflict graph.",
            f"Node {tail} sends, {ruled_out(into, 'into')}. "
            f"Node {head} receives, {ruled_out(out, 'out of')}.",
        ),
    )
    return question, before, after


@step("3: two pictures", examples.ring(5, 1), legend=(*PICKING, "blocked"), uses_demands=False)
def two_pictures(net: Network) -> Script:
    """A matching of the network is an independent set of its conflict graph."""
    best, *as_good = largest(maximal_matchings(net))
    question = Question(
        "In the conflict graph, click as many vertices as you can, with no two joined.",
        best,
        also=as_good,
        fault=lambda net, links: why_not_full(net, links) or "Another choice has more.",
    )

    def pictures(reader: Reader) -> tuple[Picture, ConflictGraph]:
        return (
            Picture(net, reader.picked, "The network", on_click=reader.toggled),
            ConflictGraph(net, reader.picked, "Its conflict graph", on_click=reader.toggled),
        )

    def before(reader: Reader) -> Screen:
        links = reader.picked
        if clashes(links):
            why = where_r3_breaks(net, links)
            return Screen(*pictures(reader), say=("A line joins two of them.", why, "bad"))
        if links:
            how = "Add more if you can, then press Check."
            return Screen(*pictures(reader), say=f"{len(links)} so far.", how=how)
        say = "", "Each vertex is a link."
        return Screen(*pictures(reader), say=say, how="Click in either picture.")

    def after(reader: Reader) -> Screen:
        if not reader.picked or clashes(reader.picked):
            return before(reader)
        headline, detail, _ = in_both_pictures(net, reader.picked)
        return Screen(*pictures(reader), say=(headline, detail))

    return question, before, after


def in_both_pictures(net: Network, links: Matching) -> tuple[str, str, str]:
    """What these links are in the network, and what they are in its conflict graph."""
    headline, detail, tone = judge_links(net, links)
    as_vertices = {
        "bad": "a line joins two of the chosen vertices",
        "plain": "the chosen vertices are an independent set",
        "good": "the chosen vertices are a maximal independent set: any other is struck out",
    }
    return headline, f"{detail} In the conflict graph, {as_vertices[tone]}.", tone
