"""The course's panels. Each starts on the paper's example, or on the network that it is given.

>>> import mtrlab
>>> mtrlab.panels.FourNode(tab="Compare")
<FourNode panel>

To read the source, start with a lesson such as lessons/four_node.py. A lesson is a `Panel`
(panel.py) that lists its tabs, and a tab is a `View` (view.py). What several lessons share is in
tabs/, and the network's editor is in editor/. The small steps that the notebooks are made of are
in steps/, and asking/ runs them. The other files here run a tab, starting from page.py.
"""

import re
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mtrlab.exercises.question import Question as Question
    from mtrlab.panels.lessons.bipartite import Bipartite
    from mtrlab.panels.lessons.experiments import Experiments
    from mtrlab.panels.lessons.five_node import FiveNode
    from mtrlab.panels.lessons.four_node import FourNode
    from mtrlab.panels.lessons.heuristics import Heuristics
    from mtrlab.panels.lessons.proof import Proof
    from mtrlab.panels.lessons.transpose import Transpose
    from mtrlab.panels.lessons.workbench import Workbench
    from mtrlab.panels.steps.step import Step as Step

__all__ = [
    "Bipartite",
    "Experiments",
    "FiveNode",
    "FourNode",
    "Heuristics",
    "Proof",
    "Transpose",
    "Workbench",
]
# Public too. `__all__` holds only the lessons' panels, as programs loop over it.
_FOR_ASKING = {"Question": "mtrlab.exercises.question", "Step": "mtrlab.panels.steps.step"}


def __getattr__(name: str) -> type | ModuleType:
    """A lesson is imported when it is asked for, so that none waits for another's libraries."""
    if name in ("panel", "view"):
        return import_module(f"mtrlab.panels.{name}")
    if name in _FOR_ASKING:
        return getattr(import_module(_FOR_ASKING[name]), name)
    if name not in __all__:
        raise AttributeError(f"mtrlab.panels has no {name!r}. Choose from {', '.join(__dir__())}.")
    file = re.sub(r"\B([A-Z])", r"_\1", name).lower()  # FourNode is in four_node.py
    return getattr(import_module(f"mtrlab.panels.lessons.{file}"), name)


def __dir__() -> list[str]:
    return [*__all__, *_FOR_ASKING]
