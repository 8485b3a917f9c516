"""Why no frame can be shorter than a schedule's lower bound, in words to check by hand."""

from collections.abc import Mapping
from fractions import Fraction

from mtrlab.model import words
from mtrlab.model.bounds import Certificate
from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule
from mtrlab.model.values import Link

SEARCHED = "a search through every case ({}) finds no shorter frame"
BEYOND_PRICES = {
    "Sperner": "nodes that all send to each other need sets of sending slots of which none "
    "contains another, and by Sperner's theorem a shorter frame has too few such sets"
}


def argument(net: Network, schedule: Schedule) -> str:
    """`net` must have the demands that were solved: rounded up, if in whole slots."""
    text, value = by_prices(net, schedule.certificate.prices), schedule.certificate.value(net)
    bound = words.number(schedule.lower_bound)
    if schedule.proof != "prices":
        why = BEYOND_PRICES.get(schedule.proof, SEARCHED.format(schedule.proof))
        return f"{text} Whole slots need {bound}: {why}."
    if isinstance(schedule.lower_bound, int) and schedule.lower_bound > value:
        return f"{text} In whole slots that is {bound}."
    return text


def by_prices(net: Network, prices: Mapping[Link, Fraction]) -> str:
    if not prices:
        return "No link has any demand."
    demands, names = [net.demands[link] for link in prices], words.link_list(net, prices, 5)
    total = words.number(sum(demands))
    if len(prices) == 1:
        return f"Link {names} alone needs {words.slots(demands[0])}."
    if len(prices) <= 6:
        ordered = (words.number(demand) for link, demand in net.demands.items() if link in prices)
        total = f"{' + '.join(ordered)} = {total}"
    value = words.slots(float(Certificate(prices).value(net)))
    price, *others = set(prices.values())
    if others or price.numerator != 1:
        return (
            f"With these prices on {names}, no matching costs more than 1, so a slot delivers at "
            f"most 1 in value. The demands, each times its price, come to {value}."
        )
    if price == 1:
        apart = f"Links {names} cannot" if len(prices) == 2 else f"No two of {names} can"
        return f"{apart} share a slot, so they need {total} slots."
    return (
        f"At most {price.denominator} of {names} can share a slot. Their demands add up to "
        f"{total}, and dividing by {price.denominator} gives {value}."
    )
