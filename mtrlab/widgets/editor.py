"""A drawing whose nodes can be dragged and linked, with a field on each link."""

import traitlets

from mtrlab.widgets.base import Control, asset, script


class Editor(Control):
    """`drawing` is described in editor.js. Gestures arrive as (do, **details)."""

    _esm = script("typing.js", "panning.js", "editor.js")
    _css = asset("editor.css")
    drawing = traitlets.Dict().tag(sync=True)
