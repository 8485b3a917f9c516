"""What sort of panel this is, in words and in code."""

from typing import NamedTuple

from mtrlab.panels.asking.view import StepView
from mtrlab.panels.view import View


class PanelKind(NamedTuple):
    """A panel's class, and the tab or step that it shows alone, if it does."""

    panel: type
    tab: type[View] | None

    def title(self) -> str:
        """What tells it from other panels in its cell. Kept edits and links depend on it."""
        if not self.tab:
            return self.panel.__name__
        if issubclass(self.tab, StepView):
            return self.tab.title
        return f"{self.panel.__name__} {self.tab.title}"

    def as_code(self) -> str:
        """A call that shows `net` in such a panel, or for a lecturer's own in a Workbench."""
        if self.tab and self.tab.__module__.startswith("mtrlab.panels.steps."):
            return f"mtrlab.panels.Step({self.tab.title!r}, net)"
        if not self.panel.__module__.startswith("mtrlab.panels.lessons."):
            return "mtrlab.panels.Workbench(net)"
        if self.tab and self.tab in getattr(self.panel, "tabs", ()):
            return f"mtrlab.panels.{self.panel.__name__}(net, tab={self.tab.title!r})"
        return f"mtrlab.panels.{self.panel.__name__}(net)"
