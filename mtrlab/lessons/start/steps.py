"""The steps: play, try both at once, build a frame, repeat it, and draw it all as a diagram."""

import math
from typing import NamedTuple

from mtrlab import MtrError, Network
from mtrlab.exercises.question import ByHand
from mtrlab.lessons.parts import if_rounded
from mtrlab.lessons.start import cards
from mtrlab.lessons.start.valley import Valley, only_the_village, village_step
from mtrlab.lessons.start.village import (
    RELAY,
    Village,
    after_sending,
    busiest,
    one_at_a_time,
    what_is_happening,
)
from mtrlab.model import radio
from mtrlab.model.bounds import busiest_node
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.network import same_problem
from mtrlab.model.playback import busy_slots, idle_airtime
from mtrlab.panels.screen import Button, Reader
from mtrlab.panels.step import Script
from mtrlab.steps import (
    Picture,
    Question,
    Screen,
    Switch,
    naming,
    proven,
    step,
    timeline_figure,
    to_serve,
    words,
)
from mtrlab.text.sentence import Sentence

TO_HILL: Link = ("town", "hill")
TO_EAST: Link = ("hill", "east")
START = Village().with_talking({"town"})  # one beam is lit, so the first Send does something


def shortest_frame(net: Network) -> list[Matching]:
    """Slot by slot, with just the links that carry a packet."""
    only_the_village(net)
    return busy_slots(net, proven(net).phases)


class Game(NamedTuple):
    """The village, and the most packets that one press has sent."""

    village: Village = START
    most: int = 0
    has_seen_the_best: bool = False


@village_step("0: play")
def play(net: Network) -> Script:
    """Click masts, and send packets. The guess is the reader's best press so far."""
    only_the_village(net)
    best = busiest()

    def outcome(game: Game | None) -> int:
        if not game or not game.most:
            raise MtrError("Press Send in the picture first.")
        return game.most

    def playing(reader: Reader, game: Game) -> Screen:
        village, most, _ = game

        def becomes(village: Village) -> Reader:
            return reader.with_work(
                game._replace(village=village, most=max(most, len(village.flying)))
            )

        (headline, detail, tone), how = what_is_happening(village)
        if not village.packets_left:
            how = "Press Refill to play again."
        elif village.flying:
            detail = f"Your best so far: {most}."
        valley = Valley(
            village,
            "Send",
            switches=RELAY.nodes,
            on_send=lambda: becomes(village.sent()),
            on_mast=lambda mast: becomes(village.switched(mast)),
        )
        return Screen(
            valley,
            say=(headline, detail, tone),
            how=how,
            controls=[Button("Refill", lambda: becomes(village.refilled()))],
            onward=becomes(village.sent()) if village == best else None,
        )

    def before(reader: Reader) -> Screen:
        return playing(reader, reader.work or Game())

    def after(reader: Reader) -> Screen:
        """The best setting is shown once. After that the reader plays on."""
        if reader.work.has_seen_the_best:
            return playing(reader, reader.work)
        return playing(reader, Game(best, reader.work.most, has_seen_the_best=True)).saying(
            f"The {words.listed(best.talking)} talks, and the others listen.",
            f"Each of its {len(best.ready)} dishes can send a packet.",
            how="Press Send.",
        )

    text = "How many packets can you get across with one press of Send? Try, then Check."
    most = len(best.ready)
    solution = Game(best, most)
    return ByHand(text, most, unit="packet", outcome=outcome, solution=solution), before, after


@village_step("0: both at once")
def both_at_once(net: Network) -> Script:
    """The hill talks to east while it listens to the town."""
    only_the_village(net)
    metres = {"5 km": 5000, "1 km": 1000, "100 m": 100}
    distance = Switch({label: label for label in metres})
    question = Question(
        "At the hill, how much louder is its own signal than the town's, 5 km away?",
        f"{words.number(radio.times_louder(metres['5 km']))} times",
        choices=[f"{times:,} times" for times in (2, 25, 2500, 250_000)],
    )

    def village_of(reader: Reader) -> Village:
        return reader.work or Village().with_beams([TO_HILL, TO_EAST])

    def screen(reader: Reader, card: str) -> Screen:
        village = village_of(reader)
        stocked = village if village.ready == village.beams else village.refilled()
        sent = reader.with_work(stocked.sent())  # here the queues never run dry

        def switch_the_hill(mast: Node) -> Reader:
            return reader.with_work(Village().with_beams(village.beams ^ {TO_EAST}))

        tags = {TO_HILL: reader.chose(distance)}
        valley = Valley(
            village, "Send", card, tags, ["hill"], on_send=lambda: sent, on_mast=switch_the_hill
        )
        does_both = TO_EAST in village.beams
        shown = Screen(valley, onward=sent if does_both and not village.lost else None)
        if village.lost:
            how = "Click the hill to silence it, and send again."
            return shown.saying("The town's packet is lost.", "", "bad", how=how)
        if village.flying:
            how = "Click the hill to do both."
            return shown.saying("The town's packet arrives.", "", "good", how=how)
        if not does_both:
            return shown.saying("The hill only listens.", how="Press Send.")
        return shown.saying(
            "The hill talks to east while it listens to the town.",
            f"Its dishes are {radio.OWN_METRES} m apart. Power falls with the square of "
            f"distance, and a dish boosts a signal {radio.DISH_GAIN} times along its aim.",
            how="Press Send.",
        )

    def after(reader: Reader) -> Screen:
        if TO_EAST not in village_of(reader).beams:
            return screen(reader, cards.loudness_card(0)).but(controls=[distance])
        away = reader.chose(distance)
        times = radio.times_louder(metres[away])
        farther = words.number(metres[away] / radio.OWN_METRES)
        gain = radio.DISH_GAIN
        shown = screen(reader, cards.loudness_card(times)).but(controls=[distance])
        return shown.saying(
            f"At {away}, the town is not heard.",
            f"It is {farther} times as far as the hill's own dish, so its signal is {farther}² "
            f"times weaker. The two dishes gain {gain} × {gain}, "
            f"and {farther}² ÷ {gain}² = {words.number(times)}.",
        )

    return question, lambda reader: screen(reader, card=""), after


@village_step("0: build a frame")
def build_a_frame(net: Network) -> Script:
    """Each press of Send adds a slot to a strip. The busiest mast proves how short it can be."""
    shortest = shortest_frame(net)
    solution = after_sending(shortest)

    def outcome(work: Village | None) -> int:
        village = work or START
        if village.packets_left:
            raise MtrError(f"Still waiting: {words.counted(village.packets_left, 'packet')}.")
        return len(village.slots)

    def before(reader: Reader) -> Screen:
        village = reader.work or START
        valley = Valley(
            village,
            "Send",
            cards.frame_card(village.slots, not village.packets_left),
            switches=RELAY.nodes,
            on_send=lambda: reader.with_work(village.sent()),
            on_mast=lambda mast: reader.with_work(village.switched(mast)),
        )
        say, how = what_is_happening(village)
        if not village.packets_left:
            slots = words.slots(len(village.slots))
            say = Sentence(f"Your frame has {slots}, and every packet has crossed.", "")
            how = "Press Check, or Start again to try for fewer."
        controls = [
            Button("Undo a slot", lambda: reader.with_work(village.undone())),
            Button("Start again", lambda: reader.with_work(START)),
        ]
        return Screen(valley, say=say, how=how, controls=controls)

    mast, (outgoing, incoming) = busiest_node(net)
    listens = net.demands[incoming]
    talks = net.demands[outgoing]
    why = (
        f"The {mast} must listen to the {incoming[0]} for {words.slots(listens)}, and talk to "
        f"{outgoing[1]} for {talks}. It cannot do both at once, so no frame is shorter than "
        f"{listens} + {talks} = {listens + talks}."
    )

    def after(reader: Reader) -> Screen:
        shown = before(reader)
        give_up = Button("Show a shortest", lambda: reader.with_work(solution))
        shown = shown.but(controls=[give_up, *shown.controls])
        if reader.work.packets_left:
            return shown
        if len(reader.work.slots) > len(shortest):
            return shown.saying(
                "There is a shorter frame.", why, how="Press Start again to find it."
            )
        return shown.saying("This frame is as short as can be.", why, "good")

    text = "Get every packet across in as few slots as you can. Then press Check."
    question = ByHand(text, len(shortest), unit="slot", outcome=outcome, solution=solution)
    return question, before, after


@village_step("0: repeat the frame")
def repeat_the_frame(net: Network) -> Script:
    """A frame in milliseconds and Mbit/s. The reader's work is the number of slots played."""
    long = one_at_a_time()
    short = shortest_frame(net)  # which would answer the step before, and so waits for the guess
    span = math.lcm(len(long), len(short))  # so that both end together
    demand = net.demands[TO_EAST]
    text = (
        f"East gets {demand} slots in every frame of {len(long)}. "
        f"How many Mbit/s is that, on average?"
    )
    question = Question(text, radio.mbits(TO_EAST, long), unit="Mbit/s")
    which = Switch({"Long frame": long, "Short frame": short})

    def screen(reader: Reader, frames: list[list[Matching]], shows_rates: bool) -> Screen:
        playing = reader.chose(which)
        played = reader.work or 0
        later = reader.with_work(played + 1)
        now = max(0, played - 1) % span
        village = Village().with_beams(playing[0])
        if played:
            village = after_sending(playing[: now % len(playing) + 1])
        card = ""
        for frame in frames:
            card += cards.repeats_row(
                frame, TO_EAST, span, now if frame is playing else None, shows_rates
            )
        card += cards.repeats_axis(TO_EAST, span)
        rates = {x: f"to {x[1]}\n{words.number(radio.mbits(x, playing))} Mbit/s" for x in net.links}
        valley = Valley(village, "Play", card, rates if shows_rates else {}, on_send=lambda: later)
        return Screen(valley, controls=[Button("Next slot", lambda: later)])

    def before(reader: Reader) -> Screen:
        return screen(reader, [long], shows_rates=False).saying(
            f"A slot lasts {radio.SLOT_MS} ms, and a lit beam carries {radio.RADIO_MBITS} Mbit/s.",
            "This frame lights one beam at a time. New packets queue up for each repeat.",
            how="Press Play to watch in slow motion.",
        )

    def after(reader: Reader) -> Screen:
        played = (reader.work or 0) if reader.chose(which) is short else 0
        onward = reader.moved(which, 1).with_work(played + 1) if played < len(short) else None
        shown = screen(reader, [long, short], shows_rates=True)
        slow, fast = (words.number(radio.mbits(TO_EAST, frame)) for frame in (long, short))
        return shown.but(controls=[which, *shown.controls], onward=onward).saying(
            f"{demand}/{len(long)} of {radio.RADIO_MBITS} Mbit/s is {slow} Mbit/s.",
            f"If the same demands fit into {words.slots(len(short))}, the frame repeats more "
            f"often. With the same radios, east then gets {fast} Mbit/s.",
        )

    return question, before, after


def has_room(net: Network, link: Link, slots: float) -> bool:
    """Does a frame of this length still do, if the link needs one more slot?"""
    try:
        return proven(net.with_demands({link: net.demands[link] + 1})).length == slots
    except MtrError:  # its words would be about a network that the reader never made
        raise MtrError(
            f"It is too hard for a step to tell whether {naming.arrow(link)} has a slot to spare."
        ) from None


@step("0: the diagram", RELAY, legend=("active", "held", "focus"))
def the_diagram(net: Network) -> Script:
    """The diagram stands beside the village, and after the guess beside a timeline."""
    whole = to_serve(net)
    best = proven(net)
    roomy = {link for link in net.links if has_room(whole, link, best.length)}
    question = Question(
        f"Click any link whose demand could rise by 1 without making the frame longer."
        f"{if_rounded(net)}",
        roomy,
        accept=lambda net, picked: picked <= roomy and bool(picked) == bool(roomy),
    )
    before = Screen(Valley(Village(), shows_roles=False))
    if not same_problem(net, RELAY):
        before = Screen(
            Sentence("This is no longer the village.", "Its frame appears after your guess.")
        )

    headline = "No link has a slot to spare."
    if roomy:
        # Each has room alone, but perhaps not two together.
        names = [naming.arrow(link) for link in net.links if link in roomy]
        headline = f"There is a slot to spare for {words.listed(names, 3, joint='or')}."
    detail = "Each row is a link, and time runs to the right. A solid bar carries packets."
    if idle_airtime(whole, best.phases):
        detail += " A hatched bar is a link that is on, but has nothing left to send."
    title = f"A shortest frame: {words.slots(best.length)}"
    after = Screen(
        Picture(net, lit=roomy),
        timeline_figure(whole, best.phases, "link", title, first=roomy),
        say=(headline, detail),
    )
    return question, before, after
