"""A tab on which the reader switches links on and off."""

from typing import ClassVar

from mtrlab.model.elements import Link, Matching
from mtrlab.panels.view import View


class Picking(View):
    key: ClassVar[tuple[str, ...]] = "sends", "receives", "idle", "clash"
    chosen: Matching = frozenset()

    def start(self) -> None:
        self.chosen &= frozenset(self.net.links)

    def toggle(self, link: Link) -> None:
        self.chosen ^= {link}

    def clear(self) -> None:
        self.chosen = frozenset()
