"""The Python side of the small widgets. Each has its look and behaviour in a JavaScript file."""

from collections.abc import Mapping, Sequence

import traitlets

from mtrlab.errors import MtrError
from mtrlab.widgets.base import Control, Handler, asset, script
from mtrlab.widgets.fields import TakesTyping
from mtrlab.widgets.shared import blank


class Prompt(TakesTyping):
    """`state` is described in prompt.js. Gestures arrive as (do, text, choice)."""

    _esm = script("typing.js", "host/top.js", "prompt.js")
    state = traitlets.Dict().tag(sync=True)
    typed = traitlets.Unicode().tag(sync=True)  # the guess in the field, before it is checked
    hint = traitlets.Unicode().tag(sync=True)  # why the last guess could not be taken
    opens = traitlets.Bool(False).tag(sync=True)  # it is a lesson's first

    def __init__(self, on_gesture: Handler, opens: bool = False) -> None:
        super().__init__(on_gesture, opens=opens, **blank(Prompt))

    def values(self) -> Mapping[str, str]:
        """There is one field."""
        return {"guess": self.typed}


class Player(Control):
    """`marks` are the steps that the outer buttons jump between, such as the start of a round."""

    _esm = script("player.js")
    index = traitlets.Int(0).tag(sync=True)
    count = traitlets.Int(1).tag(sync=True)
    marks = traitlets.List(traitlets.Int()).tag(sync=True)
    nouns = traitlets.List(traitlets.Unicode()).tag(sync=True)
    reading = traitlets.Unicode().tag(sync=True)  # if there is one, it is a slider with this value

    def __init__(self, on_gesture: Handler | None, step: str, mark: str = "") -> None:
        super().__init__(on_gesture, nouns=[step, mark])
        self.opens_at = 0

    def move(self, to: int | None = None, by: int = 0, jump: int = 0) -> None:
        """Gestures are relative, so that two quick clicks are two steps."""
        target = (self.index if to is None else to) + by
        if jump > 0:
            target = min((mark for mark in self.marks if mark > target), default=self.count)
        elif jump < 0:
            target = max((mark for mark in self.marks if mark < target), default=0)
        self.index = max(0, min(self.count - 1, target))

    def load(self, count: int, marks: list[int] | None = None, index: int = 0) -> None:
        """Start on a new sequence of `count` steps."""
        with self.hold_sync():
            self.count = max(1, count)
            self.marks = marks or []
            self.move(to=index)
            self.opens_at = self.index


class Editor(TakesTyping):
    """`drawing` is described in editor.js. Gestures arrive as (do, **details)."""

    _esm = script("typing.js", "panning.js", "editor.js")
    _css = asset("editor.css")
    drawing = traitlets.Dict().tag(sync=True)

    def values(self) -> Mapping[str, str]:
        """Each node's name and each link's demand, by their ids."""
        names = {node["id"]: node["name"] for node in self.drawing.get("nodes", ())}
        return names | {link["id"]: link["text"] for link in self.drawing.get("links", ())}


class Rows(Control):
    """A table, as markup.py writes it. A click on a row reports that row's `target`."""

    _esm = script("rows.js")
    value = traitlets.Unicode().tag(sync=True)
    targets = traitlets.List(traitlets.Unicode()).tag(sync=True)

    def show(self, table: str, targets: Sequence[str] = ()) -> None:
        """Without `targets`, the rows take no clicks."""
        with self.hold_sync():
            self.value = table
            self.targets = list(targets)


class Download(Control):
    """The file is made when the button is pressed, and goes only to the view that asked."""

    _esm = script("download.js")
    label = traitlets.Unicode().tag(sync=True)

    def __init__(self, label: str, on_gesture: Handler) -> None:
        super().__init__(on_gesture, label=label)

    def deliver(self, ticket: str, name: str, content: bytes) -> None:
        """Answer the gesture that carried this ticket with a file."""
        self.send({"ticket": ticket, "name": name}, [content])


MAX_BYTES = 8_000_000  # Jupyter drops a message of 10 MiB


class Upload(Control):
    """Reports (name, size, buffers); `uploaded_bytes` takes those and gives the content."""

    _esm = script("upload.js")
    label = traitlets.Unicode().tag(sync=True)
    limit = traitlets.Int(MAX_BYTES).tag(sync=True)
    accept = traitlets.Unicode().tag(sync=True)

    def __init__(self, on_gesture: Handler, suffixes: Sequence[str], label: str = "") -> None:
        label = label or f"Upload (up to {MAX_BYTES // 10**6} MB)"
        super().__init__(on_gesture, accept=",".join(suffixes), label=label)


def uploaded_bytes(name: str, size: int, buffers: Sequence[bytes]) -> bytes:
    """The bytes of a gesture, or the reason why none came."""
    if size > MAX_BYTES:
        raise MtrError(
            f"{name} has {size:,} bytes, and an upload is limited to {MAX_BYTES // 10**6} MB. "
            f"In a cell, panel.network = mtrlab.read(path) takes larger files."
        )
    if size and not buffers:
        raise MtrError(f"The browser could not read {name}.")
    return b"".join(buffers)


class ShareSheet(Control):
    """Its traits are described in share_sheet.js. Gestures arrive as (do, text)."""

    _esm = script("share_sheet.js")
    _css = asset("share_sheet.css")
    state = traitlets.Dict().tag(sync=True)
    link = traitlets.Dict().tag(sync=True)

    def __init__(self, on_gesture: Handler) -> None:
        super().__init__(on_gesture, **blank(ShareSheet))


class Landscape(Control):
    """`state` is described in village.js. A gesture names the `mast` clicked, or none for Send."""

    _esm = script("village.js")
    _css = asset("village.css")
    scenery = traitlets.Unicode().tag(sync=True)  # SVG, which is sent only once
    state = traitlets.Dict().tag(sync=True)

    def __init__(self, on_gesture: Handler | None, scenery: str) -> None:
        super().__init__(on_gesture, scenery=scenery)


class Remote(Control):
    """Unseen. It reports the clicker, a link in the address, and the notebook's path."""

    _esm = script("remote.js")
    place = traitlets.Unicode().tag(sync=True)  # by which a link names the panel
    is_linked = traitlets.Bool(False).tag(sync=True)  # the panel shows a link's network

    def __init__(self, on_gesture: Handler) -> None:
        super().__init__(on_gesture, **blank(Remote))


HOST_SCRIPTS = "host/keys.js", "host/catch_up.js", "host/connection.js"
STYLES = "skin.css", "fields.css", "legend.css", "projector.css", "step.css", "faults.css"


class Skin(Control):
    """Unseen. It brings a panel its styles, its hold on the keys, and its notices of faults."""

    _esm = script(*HOST_SCRIPTS, "focus.js", "faults.js", "skin.js")
    _css = "".join(map(asset, STYLES))
