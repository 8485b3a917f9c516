"""Seeded sweeps over many networks, and the paper's results measured afresh."""

from mtrlab.experiments.paper import reproduce
from mtrlab.experiments.plotting import plot
from mtrlab.experiments.summary import difference, summarise
from mtrlab.experiments.sweep import network_of, run

__all__ = ["difference", "network_of", "plot", "reproduce", "run", "summarise"]
