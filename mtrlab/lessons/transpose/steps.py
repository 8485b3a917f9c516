"""The steps: turning links round, why that keeps a matching, and what it is good for."""

from collections.abc import Collection, Sequence

from mtrlab import MtrError, Network, Phase, examples
from mtrlab.lessons.parts import PICKING, gallery_of_origins, if_rounded
from mtrlab.model import induced_matchings, is_matching, maximal_independent_sets, transpose
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.independent_sets import inducers, numbered_matchings
from mtrlab.model.playback import without_idling
from mtrlab.model.rules import clashes, receivers, senders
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
    timelines,
    to_serve,
    words,
)
from mtrlab.text.matchings import where_r3_breaks


@step(
    "2: turn round",
    legend=PICKING,
    reminder="The transpose has every link turned round.",
    uses_demands=False,
)
def turn_round(net: Network) -> Script:
    """Click the transpose of a given matching."""
    two_way = {link for link in net.links if reverse(link) in net.links}
    if not two_way:
        raise MtrError("No link here has a way back, so a transpose would have no link to click.")
    given = next(links & two_way for links in inducers(net) if links & two_way)
    text = "The matching M is drawn for you. Click the links of its transpose, Mᵀ."
    question = Question(text, transpose(given))

    def before(reader: Reader) -> Screen:
        mine = Picture(net, reader.picked, "Your Mᵀ", on_click=reader.toggled)
        return Screen(mine, Picture(net, given, "M"))

    turned = [
        f"{naming.arrow(link)} becomes {naming.arrow(reverse(link))}"
        for link in net.links
        if link in given
    ]
    after = Screen(
        Picture(net, transpose(given), "Mᵀ"),
        Picture(net, given, "M"),
        say=("Every arrow points the other way.", f"{words.listed(turned, 4)}."),
    )
    return question, before, after


@step("2: try to break it", legend=PICKING, uses_demands=False)
def try_to_break_it(net: Network) -> Script:
    """Any links beside their transpose, before the theorem is stated."""
    # Every matching is a part of a maximal one, so these are all that need checking.
    matchings = numbered_matchings(net)
    turned_net = net.transposed()
    broken = [links for links in matchings if not is_matching(turned_net, transpose(links))]
    question = Question("Is there a matching M whose transpose breaks R3?", bool(broken))

    def mirror(reader: Reader) -> tuple[Picture, Picture]:
        mine = Picture(net, reader.picked, "M: click its links", on_click=reader.toggled)
        return mine, Picture(turned_net, transpose(reader.picked), "Mᵀ")

    def before(reader: Reader) -> Screen:
        if clashes(reader.picked):
            headline = "This M is not a matching, so it does not count."
            return Screen(
                *mirror(reader), say=(headline, where_r3_breaks(net, reader.picked), "bad")
            )
        how = "Try a few first. Click links of M, and watch its transpose."
        return Screen(*mirror(reader), how=how)

    def after(reader: Reader) -> Screen:
        headline = (
            f"The computer has turned round every maximal matching, {len(matchings):,} in all, "
            f"and {len(broken) or 'none'} broke."
        )
        detail = "That settles this network. The next step settles every network."
        if clashes(reader.picked):
            detail = "The M that is drawn is not a matching, so it does not count."
        return Screen(
            *mirror(reader.picking(reader.picked or matchings[0])), say=(headline, detail)
        )

    return question, before, after


@step(
    "2: swap roles",
    examples.five_node(),
    legend=("sends", "receives", "idle", "focus"),
    uses_demands=False,
)
def swap_roles(net: Network) -> Script:
    """Why the theorem holds: senders and receivers change places."""
    given = list(inducers(net))[:2][-1]
    turned = transpose(given)
    question = Question("Click the nodes that will send in Mᵀ.", senders(turned))
    before = Screen(Picture(net, (), "Who sends in Mᵀ?"), Picture(net, given, "M"))
    rows = [(node, role_of(node, given), role_of(node, turned)) for node in net.nodes]
    after = Screen(
        Picture(net.transposed(), turned, "Mᵀ", ringed=senders(turned)),
        Picture(net, given, "M"),
        Table("Roles", ("node", "in M", "in Mᵀ"), rows),
        say=(
            "Senders and receivers swap places.",
            "A node that only sent now only receives, and one that only received now only sends. "
            "So no node can come to do both, on any network.",
        ),
    )
    return question, before, after


def role_of(node: Node, links: Collection[Link]) -> str:
    """What the node does in a matching, as a verb."""
    if node in senders(links):
        return "sends"
    if node in receivers(links):
        return "receives"
    return "is idle"


@step(
    "2: one set, two matchings",
    legend=("sends", "receives", "idle", "focus"),
    reminder="A set of nodes is independent if no link joins two of them.",
    uses_demands=False,
)
def one_set_two_matchings(net: Network) -> Script:
    """An independent set may all send, or all receive."""
    sets = [nodes for nodes in maximal_independent_sets(net) if nodes & receivers(net.links)]
    nodes = max(reversed(sets), key=len)
    _, receiving = induced_matchings(net, nodes)
    text = f"The set {naming.node_set(net, nodes)} receives on all its links. Click them."

    def before(reader: Reader) -> Screen:
        return Screen(Picture(net, reader.picked, ringed=nodes, on_click=reader.toggled))

    return Question(text, receiving), before, both_matchings(net, nodes)


def both_matchings(net: Network, nodes: Collection[Node]) -> Screen:
    """The independent set receiving, beside the set sending."""
    sending, receiving = induced_matchings(net, nodes)
    headline = "No link joins two ringed nodes, so they can all receive."
    if len(nodes) == 1:
        headline = "One node alone is an independent set, and it can receive on all its links."
    relation = "Turn these links round, and you have the set's other matching for free."
    if transpose(receiving) != sending:
        relation = "The two matchings are not transposes here, as some links go one way only."
    return Screen(
        Picture(net, receiving, "The set receives", ringed=nodes),
        Picture(net, sending, "The set sends", ringed=nodes),
        say=(headline, relation),
    )


@step(
    "2: induce them all",
    reminder="An independent set induces two matchings: all its nodes send, or all receive.",
    uses_demands=False,
)
def induce_them_all(net: Network) -> Script:
    """On four nodes, the independent sets give every maximal matching."""
    matchings = numbered_matchings(net)
    found = len(inducers(net).keys() & set(matchings))
    text = "Is every maximal matching of this network induced by such a set?"

    sets = [naming.node_set(net, nodes) for nodes in maximal_independent_sets(net)]
    headline = f"The maximal independent sets are {words.listed(sets, 5)}."
    share = f"{found:,} of the {len(matchings):,} maximal matchings"
    if found == len(matchings):
        share = f"every maximal matching, {found:,} in all"
    gallery, note = gallery_of_origins(net, matchings)
    after = Screen(gallery, say=(headline, f"Sending and receiving, they induce {share}.{note}"))
    return Question(text, found == len(matchings)), Screen(), after


@step(
    "2: reverse the traffic",
    examples.four_node((1, 1, 2, 1, 4, 4, 5, 1)),  # node 3 is the gateway, and the others download
    legend=("sends", "receives"),
)
def reverse_the_traffic(net: Network) -> Script:
    """A whole frame, turned round, serves the traffic turned round."""
    whole = to_serve(net)
    frame = proven(whole)
    solved_afresh = proven(whole.transposed())
    answer = "stays the same"
    if solved_afresh.length != frame.length:
        answer = "grows" if solved_afresh.length > frame.length else "shrinks"
    text = "Every demand moves to the opposite link. What does the shortest frame do?"
    question = Question(
        text + if_rounded(net), answer, choices=["shrinks", "stays the same", "grows"]
    )

    phases = without_idling(whole, frame.phases)
    after = Screen(
        *timelines(whole, {"For T": phases}, "node"),
        *timelines(whole.transposed(), {"For Tᵀ": turned_round(phases)}, "node"),
        say=(
            "Turn every slot round, and the old frame serves the new traffic: each S becomes an R.",
            f"Solving Tᵀ from scratch also gives {words.slots(solved_afresh.length)}.",
        ),
    )
    return question, Screen(), after


def turned_round(phases: Sequence[Phase]) -> list[Phase]:
    """The frame with every phase transposed."""
    return [Phase(transpose(links), duration) for links, duration in phases]
