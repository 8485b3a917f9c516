"""Seeded sweeps over many networks, and the paper's results measured afresh."""

from mtrlab.experiments.paper import reproduce
from mtrlab.experiments.summary import summarise
from mtrlab.experiments.sweep import network_of, run

__all__ = ["network_of", "reproduce", "run", "summarise"]
