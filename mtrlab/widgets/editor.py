"""A drawing whose nodes can be dragged and linked, with a field on each link."""

from collections.abc import Mapping

import traitlets

from mtrlab.widgets.base import asset, script
from mtrlab.widgets.fields import TakesTyping


class Editor(TakesTyping):
    """`drawing` is described in editor.js. Gestures arrive as (do, **details)."""

    _esm = script("typing.js", "panning.js", "editor.js")
    _css = asset("editor.css")
    drawing = traitlets.Dict().tag(sync=True)

    def values(self) -> Mapping[str, str]:
        """Each node's name and each link's demand, by their ids."""
        names = {node["id"]: node["name"] for node in self.drawing.get("nodes", ())}
        return names | {link["id"]: link["text"] for link in self.drawing.get("links", ())}
