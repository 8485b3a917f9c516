"""What the project's own browser widgets share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any
from uuid import uuid4

import anywidget
import traitlets

HERE = Path(__file__).parent


def asset(name: str) -> str:
    return (HERE / name).read_text(encoding="utf-8")


def script(*names: str) -> str:
    """These files as one module: a widget's script is sent as text, so it can import nothing."""
    return "".join(asset(name) for name in ("late_start.js", *names))


class Control(anywidget.AnyWidget):
    """Python owns the state, in traits that survive a reload; the browser only reports gestures."""

    _comm_id = traitlets.Unicode().tag(sync=True)  # by which late_start.js finds the model

    def __init__(self, on_gesture: Callable[..., None] | None = None, **traits: Any) -> None:
        comm_id = uuid4().hex
        super().__init__(model_id=comm_id, _comm_id=comm_id, **traits)
        self.on_gesture = on_gesture
        self.on_msg(_receive)

    def receive(self, message: dict[str, Any]) -> None:
        if self.on_gesture:
            self.on_gesture(**message)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"  # the same on every run, as nbval needs


def _receive(widget: Control, message: dict[str, Any], buffers: list[Any]) -> None:
    widget.receive(message | {"buffers": buffers} if buffers else message)
