"""A landscape whose masts are buttons."""

import traitlets

from mtrlab.widgets.base import Control, Handler, asset, script


class Landscape(Control):
    """`state` is described in village.js. A gesture names the `mast` clicked, or none for Send."""

    _esm = script("village.js")
    _css = asset("village.css")
    scenery = traitlets.Unicode().tag(sync=True)  # SVG, which is sent only once
    state = traitlets.Dict().tag(sync=True)

    def __init__(self, on_gesture: Handler | None, scenery: str) -> None:
        super().__init__(on_gesture, scenery=scenery)
