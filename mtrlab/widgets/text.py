"""Words on screen. Each method takes the arguments of its function in `markup`."""

from typing import Any

import ipywidgets

from mtrlab.widgets import markup


class Text(ipywidgets.HTML):
    def __init__(self, *classes: str) -> None:
        super().__init__()
        for name in ("mtr-text", *classes):
            self.add_class(name)

    def say(self, *parts: str) -> None:
        self.value = markup.sentence(*parts)

    def tabulate(self, *parts: Any, **lit: Any) -> None:
        self.value = markup.table(*parts, **lit)
