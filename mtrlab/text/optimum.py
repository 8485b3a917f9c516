"""Sentences about the optimum. They call a frame optimal only where that is proven."""

from mtrlab import words
from mtrlab.model.schedule import Schedule, cost_penalty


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
