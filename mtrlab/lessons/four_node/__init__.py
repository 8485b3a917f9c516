"""Lesson 1: matchings, the linear program that shares the frame among them, and 2P."""

from mtrlab.lessons.four_node import conventional, matchings, two_phase

STEPS = [
    matchings.share_a_slot,
    matchings.read_a_matrix,
    matchings.fill_the_slot,
    matchings.share_out_the_time,
    conventional.what_mtr_gains,
    two_phase.take_turns,
    two_phase.hold_the_air,
    two_phase.what_2p_loses,
]
