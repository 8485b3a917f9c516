"""What the project's own browser widgets share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget

HERE = Path(__file__).parent


def asset(name: str) -> str:
    return (HERE / name).read_text(encoding="utf-8")


class Control(anywidget.AnyWidget):
    """Python owns the state, in traits that survive a reload; the browser only reports gestures."""

    def __init__(self, on_gesture: Callable[..., None] | None = None, **traits: Any) -> None:
        super().__init__(**traits)
        self.on_gesture = on_gesture
        self.on_msg(_receive)

    def receive(self, message: dict[str, Any]) -> None:
        if self.on_gesture:
            self.on_gesture(**message)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"  # the same on every run, as nbval needs


def _receive(widget: Control, message: dict[str, Any], buffers: list[Any]) -> None:
    widget.receive(message | {"buffers": buffers} if buffers else message)
