"""Lesson 0: a village whose masts take turns, and the diagram that stands for it."""

from mtrlab.lessons.start import steps

STEPS = [
    steps.play,
    steps.both_at_once,
    steps.build_a_frame,
    steps.repeat_the_frame,
    steps.the_diagram,
]
