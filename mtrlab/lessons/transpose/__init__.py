"""Lesson 2: Theorem 1. Turn every link round, and a matching is still a matching."""

from mtrlab.lessons.transpose import steps

STEPS = [
    steps.turn_round,
    steps.try_to_break_it,
    steps.swap_roles,
    steps.one_set_two_matchings,
    steps.induce_them_all,
    steps.reverse_the_traffic,
]
