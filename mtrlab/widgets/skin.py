"""The panels' style sheet, and what ipywidgets lacks: keys, screen readers, and news of faults."""

from mtrlab.widgets.base import Control, asset, script

SCRIPTS = "keys.js", "focus.js", "catch_up.js", "connection.js", "faults.js", "skin.js"
STYLES = "skin.css", "fields.css", "legend.css", "projector.css", "step.css", "faults.css"


class Skin(Control):
    """An unseen widget that brings all that to each panel which holds it."""

    _esm = script(*SCRIPTS)
    _css = "".join(map(asset, STYLES))
