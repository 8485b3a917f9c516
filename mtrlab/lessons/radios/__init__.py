"""Lesson 10: what real radios add to the paper's model, and a better rule."""

from mtrlab.lessons.radios import beams, cuts, guard_time, queues

STEPS = [
    beams.overlapping_beams,
    beams.move_a_mast,
    guard_time.guard_time,
    queues.random_arrivals,
    queues.queues_under_2p,
    cuts.the_max_cut,
]
