"""Lesson 3: maximal matchings that no independent set induces, and the conflict graph."""

from mtrlab.lessons.five_node import conflicts, induced

STEPS = [
    induced.which_set,
    induced.hunt,
    induced.count_them,
    induced.hunt_again,
    induced.what_is_lost,
    conflicts.who_conflicts,
    conflicts.two_pictures,
]
