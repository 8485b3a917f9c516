"""Exercises that are drawn at random and judged by computation. They know nothing of widgets."""

from mtrlab.exercises.exercise import Exercise, Verdict
from mtrlab.exercises.frames import BuildFrame, PriceLinks
from mtrlab.exercises.matchings import IsItMaximal, NotInduced
from mtrlab.exercises.methods import BeHwf, BeMdf, HwfLoses, MdfLoses, TwoStepsLose
from mtrlab.exercises.radios import BeMaxWeight
from mtrlab.exercises.traffic import WhatEachGets

__all__ = [
    "BeHwf",
    "BeMaxWeight",
    "BeMdf",
    "BuildFrame",
    "Exercise",
    "HwfLoses",
    "IsItMaximal",
    "MdfLoses",
    "NotInduced",
    "PriceLinks",
    "TwoStepsLose",
    "Verdict",
    "WhatEachGets",
]
