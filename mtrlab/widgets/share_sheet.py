"""A dialog that offers a file, some code and a link."""

import traitlets

from mtrlab.widgets.base import Control, Handler, asset, script
from mtrlab.widgets.shared import blank


class ShareSheet(Control):
    """Its traits are described in share_sheet.js. Gestures arrive as (do, text)."""

    _esm = script("share_sheet.js")
    _css = asset("share_sheet.css")
    state = traitlets.Dict().tag(sync=True)
    link = traitlets.Dict().tag(sync=True)

    def __init__(self, on_gesture: Handler) -> None:
        super().__init__(on_gesture, **blank(ShareSheet))
