"""Lesson 8: any network, every method, and the questions that its owner asks."""

from mtrlab.lessons.workbench import steps

STEPS = [
    steps.from_a_table,
    steps.which_method,
    steps.room_to_grow,
    steps.a_faster_radio,
]
