"""The panels' style sheet, and the keyboard and screen-reader support that ipywidgets lacks."""

from mtrlab.widgets.base import Control, asset, script


class Skin(Control):
    """An unseen widget that brings all that to each panel which holds it."""

    _esm = script("keys.js", "focus.js", "skin.js")
    _css = asset("skin.css") + asset("legend.css") + asset("projector.css") + asset("step.css")
