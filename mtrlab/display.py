"""Lets a Network or a Schedule draw itself as a cell's value.

Jupyter looks for a method `_repr_html_`. It is added here, so that `model` need know nothing of
pictures.
"""

from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule


def _draw_network(net: Network) -> str:
    from mtrlab.figures.stills import network_still  # a script never needs it

    return network_still(net)


def _draw_schedule(schedule: Schedule) -> str:
    from mtrlab.figures.stills import schedule_still

    return schedule_still(schedule)


Network._repr_html_ = _draw_network  # type: ignore[attr-defined]
Schedule._repr_html_ = _draw_schedule  # type: ignore[attr-defined]
