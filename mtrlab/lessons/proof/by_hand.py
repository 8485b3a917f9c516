"""The steps in which the reader proves a bound with prices, and builds a frame that meets it."""

import math
from fractions import Fraction

from mtrlab import MtrError, Network, Phase, examples, maximal_matchings
from mtrlab.exercises.question import ByHand
from mtrlab.lessons.parts import if_rounded
from mtrlab.lessons.tab_parts import proven_bottleneck
from mtrlab.model.bounds import Certificate, cost
from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import rebuilt
from mtrlab.model.playback import MAX_SLOTS, moments, unserved
from mtrlab.model.rules import clashes
from mtrlab.panels.screen import Button, Reader
from mtrlab.panels.step import Script
from mtrlab.steps import (
    Picture,
    Screen,
    Switch,
    proven,
    step,
    timeline_figure,
    to_serve,
    why_no_shorter,
    words,
)
from mtrlab.text.matchings import where_r3_breaks

Prices = dict[Link, Fraction]

ON_OFFER = {Fraction(1): "1", Fraction(1, 2): "½", Fraction(1, 3): "⅓"}  # prices, as written
MOST_TERMS = 5  # a longer sum is given only as its total


def written(price: Fraction) -> str:
    """A price in as few characters as possible."""
    return ON_OFFER.get(price, str(price))


def as_divisor(price: Fraction) -> str:
    """Without a slash, as 6 ÷ 3/2 would read as (6 ÷ 3) ÷ 2."""
    return ON_OFFER.get(price, words.number(float(price)))


class Pricing:
    """What some prices prove: their total, over the cost of the most expensive slot."""

    def __init__(self, net: Network, matchings: list[Matching], work: Prices | None) -> None:
        self.net = net
        self.prices = {link: work[link] for link in net.links if work and link in work}
        expensive = max(matchings, key=lambda links: cost(links, self.prices))
        self.most_expensive = expensive & self.prices.keys()
        self.most = cost(expensive, self.prices)
        self.total = Certificate(self.prices).value(net)

    def whole_slots(self) -> int:
        """The bound, rounded up."""
        if not self.prices:
            raise MtrError("Click a link to put a price on it first.")
        return math.ceil(self.total / self.most)

    def bound(self) -> str:
        """The bound in words."""
        exact = self.total / self.most
        if exact.denominator == 1:
            return words.slots(self.whole_slots())
        return (
            f"{words.number(float(exact))}, and so {words.counted(math.ceil(exact), 'whole slot')}"
        )

    def the_sum(self) -> str:
        """The arithmetic."""
        terms = [f"{self.net.demands[x]:,}×{written(price)}" for x, price in self.prices.items()]
        total = words.number(float(self.total))
        added = f"{' + '.join(terms)} = {total}" if len(terms) <= MOST_TERMS else total
        most = as_divisor(self.most)
        bound = words.number(float(self.total / self.most))
        return (
            f"The total price is {added}. No slot costs more than {most}, so a frame needs "
            f"at least {total}\xa0÷\xa0{most}\xa0=\xa0{bound}."
        )


def price_the_links(net: Network) -> Script:
    """The reader's work is a price for some links, and the guess is the bound that they prove."""
    whole = to_serve(net)
    matchings = maximal_matchings(net)
    best_prices = dict(proven(whole, "enumerate", integer=False).certificate.prices)
    best_bound = Pricing(whole, matchings, best_prices).whole_slots()
    optimum = proven(net).length
    question = ByHand(
        f"Put prices on the links. How high a lower bound can you prove?{if_rounded(net)}",
        best_bound,
        unit="slot",
        outcome=lambda work: Pricing(whole, matchings, work).whole_slots(),
        solution=best_prices,
    )
    offer = Switch({f"Price {name}": price for price, name in ON_OFFER.items()})

    def screen(reader: Reader, mine: Pricing, is_proof: bool = False) -> Screen:
        def put_price(link: Link) -> Reader:
            """A link that has the chosen price already is freed."""
            prices = dict(mine.prices)
            if prices.pop(link, None) != reader.chose(offer):
                prices[link] = reader.chose(offer)
            return reader.with_work(prices)

        prices = {link: written(price) for link, price in mine.prices.items()}
        labels = {link: words.number(demand) for link, demand in whole.demands.items()}
        labels |= {link: f"{labels[link]}×{price}" for link, price in prices.items()}
        lit, bottleneck = ((), prices) if is_proof else (prices, ())
        title = f"The most expensive slot costs {as_divisor(mine.most)}"
        return Screen(
            Picture(
                net,
                (),
                "Demand × price",
                labels=labels,
                lit=lit,
                bottleneck=bottleneck,
                on_click=put_price,
            ),
            Picture(net, mine.most_expensive, title, labels=prices),
            how="Click a link's number to add a price, and again to remove it.",
            controls=[offer, Button("Clear", lambda: reader.with_work({}))],
        )

    def before(reader: Reader) -> Screen:
        mine = Pricing(whole, matchings, reader.work)
        if not mine.prices:
            return screen(reader, mine)
        return screen(reader, mine).saying(f"These prices prove {mine.bound()}.", mine.the_sum())

    def after(reader: Reader) -> Screen:
        mine = Pricing(whole, matchings, reader.work)
        are_best = bool(mine.prices) and mine.whole_slots() == best_bound
        shown = screen(reader, mine, is_proof=are_best and optimum == best_bound)
        give_up = Button("Best prices", lambda: reader.with_work(best_prices))
        shown = shown.but(controls=[*shown.controls, give_up])
        if not mine.prices:
            return shown
        if not are_best:
            headline = f"These prices prove {mine.bound()}; others prove {best_bound:,}."
            return shown.saying(headline, mine.the_sum(), how="Keep trying.")
        proof = "No prices prove more whole slots."
        if optimum == best_bound:
            proof = f"A frame of {optimum:,} exists, so it is optimal."
        return shown.saying(
            f"These prices prove {mine.bound()}.", f"{mine.the_sum()} {proof}", "good"
        )

    return question, before, after


def pricing_step(title: str, example: Network) -> type:
    """The same step, on one of four networks."""
    reminder = "The bound is the total price, divided by the cost of the most expensive slot."
    return step(title, example, legend=("focus", "priced"), reminder=reminder)(price_the_links)


def ring_with_a_chord() -> Network:
    """A ring of five with a chord, which closes a triangle. The two compete with a node."""
    clockwise = {(1, 2): 5, (2, 3): 6, (3, 4): 5, (4, 5): 6, (5, 1): 6}
    others = {(3, 1): 2, (2, 1): 3, (4, 3): 2}
    return rebuilt(examples.ring(5), demands=dict(sorted((clockwise | others).items())))


price_a_node = pricing_step("7: price a node", examples.linear(4, (2, 3, 5, 1, 3, 4)))
price_a_triangle = pricing_step(
    "7: price a triangle", examples.five_node((5, 6, 6, 4, 6, 6, 6, 1, 3, 4))
)
price_a_ring = pricing_step("7: price a ring", examples.ring(5, 4))
price_it_yourself = pricing_step("7: price it yourself", ring_with_a_chord())


@step(
    "7: meet the bound",
    # A ring and a node prove the same bound, so every slot must serve both.
    rebuilt(
        examples.ring(5),
        demands={(1, 2): 2, (2, 1): 1, (2, 3): 1, (3, 4): 2, (4, 5): 2, (5, 1): 1},
    ),
    legend=("active", "priced"),
)
def meet_the_bound(net: Network) -> Script:
    """The reader's work is a list of slots. After each, the bound on the rest must fall by 1."""
    whole = to_serve(net)
    best = proven(net)
    if best.length > MAX_SLOTS:
        raise MtrError(f"The frame has {best.length:,} slots, and there is room for {MAX_SLOTS}.")

    def slots_in(work: list[Matching] | None) -> list[Matching]:
        """Without the links that an edit has taken away."""
        slots = [slot.intersection(net.links) for slot in work or []]
        return [slot for slot in slots if slot]

    def outcome(work: list[Matching] | None) -> int:
        if any(unserved(whole, slots_in(work)).values()):
            raise MtrError("Some demand is left, so the frame is not finished.")
        return len(slots_in(work))

    def screen(reader: Reader) -> Screen:
        links = reader.picked
        slots = slots_in(reader.work)
        left = net.with_demands(unserved(whole, slots))
        rest = proven(left)

        def add_slot() -> Reader:
            if not links:
                raise MtrError("Click the links of the slot first.")
            return reader if clashes(links) else reader.with_work([*slots, links]).picking(())

        def take_back() -> Reader:
            return reader.with_work(slots[:-1]).picking(())

        bottleneck = set(proven_bottleneck(rest)) - links
        phases = [Phase(slot, 1) for slot in slots]
        shown = Screen(
            Picture(left, links, "Demand left", bottleneck=bottleneck, on_click=reader.toggled),
            timeline_figure(whole, phases, "link", "The frame", best.length),
            controls=[Button("Add this slot", add_slot), Button("Take one back", take_back)],
        )
        total = f"{len(slots)} used + {rest.length} to go = {words.slots(len(slots) + rest.length)}"
        why = why_no_shorter(left, rest) if rest.length else ""
        if clashes(links):
            return shown.saying("Not a matching.", where_r3_breaks(left, links), "bad")
        if len(slots) + rest.length > best.length:
            return shown.saying(f"Time was wasted: {total}.", why, "bad", how="Take one back.")
        if rest.length:
            return shown.saying(f"On course: {total}.", why)
        return shown.saying("Every demand is served.", "The frame meets the bound: it is optimal.")

    question = ByHand(
        "Build a frame that meets the bound: click a slot's links, and press Add this slot."
        + if_rounded(net),
        best.length,
        unit="slot",
        outcome=outcome,
        solution=[now.links for now in moments(best.phases)],
    )
    return question, screen, screen
