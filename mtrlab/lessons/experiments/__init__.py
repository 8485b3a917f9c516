"""Lesson 6: what a sweep measures, how far to trust it, and the paper's claims."""

from mtrlab.lessons.experiments import comparing, steps

STEPS = [
    steps.new_demands,
    steps.repeat_the_sweep,
    steps.more_runs,
    comparing.PairTheRuns,
    comparing.BesideThePrint,
    comparing.WiderDemands,
]
