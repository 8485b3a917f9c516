"""The panels' style sheet, and what ipywidgets lacks: keys, screen readers, and news of faults."""

import re

from mtrlab.widgets.base import Control, asset, script

SCRIPTS = "keys.js", "focus.js", "catch_up.js", "connection.js", "faults.js", "skin.js"
STYLES = "skin.css", "fields.css", "legend.css", "projector.css", "step.css", "faults.css"


class Skin(Control):
    """An unseen widget that brings all that to each panel which holds it."""

    # The files are joined, so their imports of each other serve only the type checker.
    _esm = re.sub(r"^import .*\n", "", script(*SCRIPTS), flags=re.MULTILINE)
    _css = "".join(map(asset, STYLES))
