"""What the project's own browser widgets share."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from uuid import uuid4

import anywidget
import traitlets

from mtrlab.widgets.shared import SparseLayout

HERE = Path(__file__).parent

Handler = Callable[..., None]  # called with the keys of the browser's message as its arguments


def asset(name: str) -> str:
    """The text of a script or a style sheet in this folder."""
    return (HERE / name).read_text(encoding="utf-8")


def script(*names: str) -> str:
    """These files as one module: a widget's script is sent as text, so it can import nothing.

    The files' imports of each other serve only the type checker, and are left out. So are comments
    and indents, since every widget is sent with its own copy.
    """
    text = "".join(asset(name) for name in ("host/late_start.js", *names))
    text = re.sub(r"/\*\*.*?\*/", "", text, flags=re.DOTALL)
    lines = (line.strip() for line in text.splitlines())
    return "".join(f"{line}\n" for line in lines if line and not line.startswith(("//", "import ")))


class Control(anywidget.AnyWidget):
    """Python owns the state, in traits that survive a reload; the browser only reports gestures."""

    _comm_id = traitlets.Unicode().tag(sync=True)  # by which late_start.js finds the model

    def __init__(self, on_gesture: Handler | None = None, **traits: object) -> None:
        comm_id = uuid4().hex
        if "layout" not in traits:
            traits["layout"] = SparseLayout()
        super().__init__(model_id=comm_id, _comm_id=comm_id, **traits)
        self.on_gesture = on_gesture
        self.on_msg(_receive)

    def receive(self, message: dict[str, object]) -> None:
        """Handle a message from the browser."""
        if self.on_gesture:
            self.on_gesture(**message)

    def restore(self) -> None:
        """Make the browser show the traits again, in place of a gesture that was refused."""
        self.send({})

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"  # the same on every run, as nbval needs


def _receive(widget: Control, message: dict[str, object], buffers: Sequence[bytes]) -> None:
    if buffers:
        message = {**message, "buffers": buffers}
    widget.receive(message)
