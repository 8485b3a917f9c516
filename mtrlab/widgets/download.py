"""A button that saves a file through the browser. FileLink would be refused in Voilà."""

import traitlets

from mtrlab.widgets.base import Control, Handler, script


class Download(Control):
    """The file is made when the button is pressed, and goes only to the view that asked."""

    _esm = script("download.js")
    label = traitlets.Unicode().tag(sync=True)

    def __init__(self, label: str, on_gesture: Handler) -> None:
        super().__init__(on_gesture, label=label)

    def deliver(self, ticket: str, name: str, content: bytes) -> None:
        """Answer the gesture that carried this ticket with a file."""
        self.send({"ticket": ticket, "name": name}, [content])
