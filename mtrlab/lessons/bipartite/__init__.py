"""Lesson 4: two sides, two steps, the node bound, and the odd cycle that spoils it all."""

from mtrlab.lessons.bipartite import steps

STEPS = [
    steps.find_the_sides,
    steps.two_steps,
    steps.the_busiest_node,
    steps.far_apart,
    steps.switch_alone,
    steps.a_spare_route,
]
