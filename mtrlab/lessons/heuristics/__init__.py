"""Lesson 5: the greedy rules HWF and MDF, by hand and side by side."""

from mtrlab.lessons.heuristics import by_hand, racing

STEPS = [
    by_hand.take_or_skip,
    by_hand.a_whole_round,
    by_hand.run_the_matching,
    by_hand.a_whole_run,
    by_hand.most_in_the_way,
    racing.race_on_a_chain,
    racing.race_in_a_crowd,
    racing.the_cost_penalty,
]
