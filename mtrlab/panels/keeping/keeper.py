"""Keeps one panel's edits, says that it is edited, and takes a network from a link."""

from mtrlab.errors import MtrError
from mtrlab.files.packed import unpack
from mtrlab.files.writing import set_aside
from mtrlab.model.network import Network
from mtrlab.panels.guard import Guard
from mtrlab.panels.keeping import edits, notebook
from mtrlab.panels.view import Host
from mtrlab.widgets.controls import Remote
from mtrlab.widgets.text import Text

NO_PLACE = (
    "This panel cannot tell which notebook and cell it belongs to, so its edits will not be kept. "
    "Share saves the network as a file."
)


class Keeper:
    """Only changes made by hand are kept: code will make its own again."""

    def __init__(self, panel: Host, original: Network, guard: Guard, remote: Remote) -> None:
        self.panel = panel
        self.original = original  # what Reset returns to
        self.start = original  # what the cell's code left in the panel
        self.guard = guard
        self.remote = remote
        self.tag = Text("mtr-edited", is_fixed=True)
        self.owner = self  # of panels that share a network, only the first keeps it
        self.linked: Network | None = None  # from a link; an earlier edit may lie under it
        self._has_warned = False

    @property
    def place(self) -> str:
        """What tells this panel from every other. Empty if that is not known."""
        return self.remote.place

    def settle(self, place: str) -> None:
        """Take the panel's place, and bring back the edit that was kept for it."""
        self.remote.place = place
        self.start = self.panel.network
        file = notebook.path()
        if self.owner is not self or not file:
            return
        try:
            edited = edits.load(edits.file_of(file, place, self.start))
        except MtrError as error:
            self.guard.notice.say("An edit that was kept cannot be read.", str(error), "bad")
            return
        if edited is not None:
            self.panel.network = edited

    def changed(self) -> None:
        """Call it after the panel has drawn a new network."""
        self.show_tag()
        if self.remote.is_linked or self.owner is not self or not notebook.is_gesture():
            return
        try:
            self._store()
        except MtrError as error:
            self.tag.say("Not kept", tone="bad")
            if not self._has_warned:
                self.guard.notice.say("Not kept.", str(error), "bad")
            self._has_warned = True

    def open_link(self, packed: str) -> None:
        """Show a link's network. It is not kept until it is edited, as the link still holds it."""
        self.owner.linked = unpack(packed)
        self.panel.network = self.owner.linked
        self.changed()  # even if that was the network already

    def respond(self, do: str, text: str) -> None:
        """Take what the page reports: a link in its address, or where the notebook is now."""
        try:
            if do == "link":
                self.open_link(text)
            else:
                self._follow_notebook(text)
        except MtrError as error:
            headline = "The link was not opened." if do == "link" else "Not done."
            self.guard.notice.say(headline, str(error), "bad")

    def show_tag(self) -> None:
        """Say whether the network is the panel's own."""
        self.remote.is_linked = self.panel.network is self.owner.linked
        if self.panel.network == self.original:
            self.tag.say()
        elif self.remote.is_linked:
            self.tag.say("From a link")
        else:
            self.tag.say("Edited")

    def _follow_notebook(self, from_root: str) -> None:
        before = notebook.path()
        notebook.follow(from_root)
        now = notebook.path()
        if before and now:
            edits.carry_over(before, now)

    def _store(self) -> None:
        notebook_file = notebook.path()
        if not notebook_file or not self.place:
            raise MtrError(NO_PLACE)
        file = edits.file_of(notebook_file, self.place, self.start)
        if self.linked and file.exists():
            set_aside(file)
        self.linked = None
        net = self.panel.network
        edits.store(file, None if net == self.start else net)
