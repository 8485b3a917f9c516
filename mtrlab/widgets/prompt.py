"""A question, with the means to guess at it, and later with the verdict on the guess."""

import traitlets

from mtrlab.widgets.base import Control, Handler, script
from mtrlab.widgets.shared import blank


class Prompt(Control):
    """`state` is described in prompt.js. Gestures arrive as (do, text, choice)."""

    _esm = script("top.js", "prompt.js")
    state = traitlets.Dict().tag(sync=True)
    hint = traitlets.Unicode().tag(sync=True)  # why the last guess could not be taken
    opens = traitlets.Bool(False).tag(sync=True)  # it is a lesson's first

    def __init__(self, on_gesture: Handler, opens: bool = False) -> None:
        super().__init__(on_gesture, opens=opens, **blank(Prompt))
