"""A question, with the means to guess at it, and later with the verdict on the guess."""

from collections.abc import Mapping

import traitlets

from mtrlab.widgets.base import Handler, script
from mtrlab.widgets.fields import TakesTyping
from mtrlab.widgets.shared import blank


class Prompt(TakesTyping):
    """`state` is described in prompt.js. Gestures arrive as (do, text, choice)."""

    _esm = script("typing.js", "top.js", "prompt.js")
    state = traitlets.Dict().tag(sync=True)
    typed = traitlets.Unicode().tag(sync=True)  # the guess in the field, before it is checked
    hint = traitlets.Unicode().tag(sync=True)  # why the last guess could not be taken
    opens = traitlets.Bool(False).tag(sync=True)  # it is a lesson's first

    def __init__(self, on_gesture: Handler, opens: bool = False) -> None:
        super().__init__(on_gesture, opens=opens, **blank(Prompt))

    def values(self) -> Mapping[str, str]:
        """There is one field."""
        return {"guess": self.typed}
