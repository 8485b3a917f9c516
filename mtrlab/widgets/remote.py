"""A panel's line to the page that it is on."""

import traitlets

from mtrlab.widgets.base import Control, Handler, script
from mtrlab.widgets.shared import blank


class Remote(Control):
    """Unseen. It reports the clicker, a link in the address, and the notebook's path."""

    _esm = script("remote.js")
    place = traitlets.Unicode().tag(sync=True)  # by which a link names the panel
    is_linked = traitlets.Bool(False).tag(sync=True)  # the panel shows a link's network

    def __init__(self, on_gesture: Handler) -> None:
        super().__init__(on_gesture, **blank(Remote))
