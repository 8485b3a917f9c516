"""Telling the reader of an older notebook that the course has a newer edition.

Binder and JupyterHub never run the `mtrlab` command, so this is said in the notebook itself.
"""

import os
import sys
from pathlib import Path

from mtrlab import course


def announce_newer() -> None:
    """Show a note under the running cell, if its notebook is an outdated one of the course's."""
    session = os.environ.get("JPY_SESSION_NAME")  # set by Jupyter's server
    if not session or "ipykernel" not in sys.modules:
        return
    if not course.is_outdated(Path(Path(session).name)):  # a kernel starts beside its notebook
        return
    from IPython.display import Markdown, display

    folder = course.unused_folder(Path())
    note = (
        f"> **A newer edition of this course is installed.** This notebook still works, and stays "
        f"as it is. To get the new ones, run `%run -m mtrlab copy --dir {folder}` in a new cell, "
        f"and open that folder."
    )
    display(Markdown(note))
