"""Lesson 7: how an optimum is proven, and why that is hard in general."""

from mtrlab.lessons.proof import by_hand, steps

STEPS = [
    steps.choose_the_senders,
    by_hand.price_a_node,
    by_hand.price_a_triangle,
    by_hand.price_a_ring,
    by_hand.price_it_yourself,
    by_hand.meet_the_bound,
    steps.whole_slots,
    steps.AThousandNodes,
]
