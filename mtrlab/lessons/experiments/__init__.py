"""Lesson 6: what a sweep measures, how far to trust it, and the paper's claims."""

from mtrlab.lessons.experiments import steps

STEPS = [
    steps.new_demands,
    steps.repeat_the_sweep,
    steps.more_runs,
    steps.BesideThePrint,
    steps.WiderDemands,
]
