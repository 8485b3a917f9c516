"""A button that opens a file. ipywidgets' FileUpload fails silently on a large one."""

from collections.abc import Sequence

import traitlets

from mtrlab.errors import MtrError
from mtrlab.widgets.base import Control, Handler, script

MAX_BYTES = 8_000_000  # Jupyter drops a message of 10 MiB


class Upload(Control):
    """Reports (name, size, buffers); `uploaded_bytes` takes those and gives the content."""

    _esm = script("upload.js")
    limit = traitlets.Int(MAX_BYTES).tag(sync=True)
    accept = traitlets.Unicode().tag(sync=True)

    def __init__(self, on_gesture: Handler, suffixes: Sequence[str]) -> None:
        super().__init__(on_gesture, accept=",".join(suffixes))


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
