"""Sentences about the optimum and its proof. They say "optimal" only where that is proven."""

from collections.abc import Mapping
from fractions import Fraction

from mtrlab import words
from mtrlab.model.bounds import Certificate
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule, cost_penalty
from mtrlab.text import naming


def best_name(best: Schedule) -> str:
    """What to call the best frame that was found."""
    return "Optimal" if best.is_optimal else "Best found"


def optimum_is(best: Schedule) -> str:
    """What is known of it, as in "the optimum is 3 slots" or "the optimum is between …"."""
    if best.is_optimal:
        return f"the optimum is {words.slots(best.length)}"
    return f"the optimum is between {words.number(best.lower_bound)} and {words.slots(best.length)}"


def penalty(length: float, best: Schedule) -> str:
    """A frame's cost penalty, which is known only if the optimum is."""
    if length <= best.lower_bound:
        return "That is optimal: a cost penalty of 0%."
    if not best.is_optimal:
        return f"The cost penalty is not known, as {optimum_is(best)}."
    percent = cost_penalty(length, best.length)
    return f"The optimum is {words.slots(best.length)}, so the cost penalty is {percent:.3g}%."


MAX_TERMS = 6  # a longer sum is given only as its total
SPERNER = (
    "nodes that all send to each other need sets of sending slots of which none "
    "contains another, and by Sperner's theorem a shorter frame has too few such sets"
)


def why_no_shorter(net: Network, schedule: Schedule) -> str:
    """The proof of the bound. `net` has the demands that were solved: rounded up, if they were."""
    text = what_prices_prove(net, schedule.certificate.prices)
    bound = words.number(schedule.lower_bound)
    if schedule.proof == "Sperner":
        return f"{text} Whole slots need {bound}: {SPERNER}."
    if schedule.proof != "prices":
        search = f"a search through every case ({schedule.proof}) finds no shorter frame"
        return f"{text} Whole slots need {bound}: {search}."
    is_whole = isinstance(schedule.lower_bound, int)
    if is_whole and schedule.lower_bound > schedule.certificate.value(net):
        return f"{text} In whole slots that is {bound}."
    return text


def what_prices_prove(net: Network, prices: Mapping[Link, Fraction]) -> str:
    """The certificate in the plainest words that fit it. Equal prices need not be mentioned."""
    if not prices:
        return "No link has any demand."
    names = naming.link_list(net, prices, 5)
    demands = [demand for link, demand in net.demands.items() if link in prices]
    if len(prices) == 1:
        return f"Link {names} alone needs {words.slots(demands[0])}."
    terms = f"{' + '.join(map(words.number, demands))} = " if len(demands) <= MAX_TERMS else ""
    value = words.slots(float(Certificate(prices).value(net)))
    price, *other_prices = set(prices.values())
    if other_prices or price.numerator != 1:
        return (
            f"There are prices on {names} at which no matching costs more than 1. "
            f"The demands, each times its price, come to {value}."
        )
    if price != 1:
        total = words.number(sum(demands))
        return (
            f"At most {price.denominator} of {names} can share a slot. Their demands add up to "
            f"{terms}{total}, and dividing by {price.denominator} gives {value}."
        )
    if len(prices) == 2:
        return f"Links {names} cannot share a slot, so they need {terms}{value}."
    return f"No two of {names} can share a slot, so they need {terms}{value}."
