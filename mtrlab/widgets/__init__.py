"""Reusable controls that know nothing of the paper."""

from mtrlab.widgets.plot import Plot

__all__ = ["Plot"]
