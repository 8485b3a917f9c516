"""The engine that runs a lesson's steps and tabs. The lessons themselves are in mtrlab/lessons.

This is also where a notebook finds them. Each starts on its own example, or on a given network.

>>> import mtrlab
>>> mtrlab.panels.FourNode(tab="Compare")
<FourNode panel>

A `Panel` (panel.py) holds a network, and shows one step or one tab about it at a time.

step.py, screen.py      what a step is, and what it returns
guessing.py             the reader's guess, and the screen that follows from it
asking.py, stage.py     that screen as live widgets
on_paper.py             that screen as a still
web/                    the same on a web page, with every state that follows from it
view.py, page.py        what a tab fills in, and what runs it
practice.py, answers.py an exercise, and the answer to it; homework.py builds on both
editor/, keeping/       changing the network, and keeping the change
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from mtrlab.lessons import PLAYGROUNDS

if TYPE_CHECKING:
    from mtrlab.exercises.question import Question as Question
    from mtrlab.lessons.catalogue import Step as Step
    from mtrlab.panels.homework import Homework as Homework

__all__ = sorted(PLAYGROUNDS)
# Public too. `__all__` holds only the lessons' panels, as programs loop over it.
_HOMES = PLAYGROUNDS | {
    "Homework": "mtrlab.panels.homework",
    "Question": "mtrlab.exercises.question",
    "Step": "mtrlab.lessons.catalogue",
}


def __getattr__(name: str) -> type | ModuleType:
    """A lesson is imported when it is asked for, so that none waits for another's libraries."""
    if name in ("panel", "view"):
        return import_module(f"mtrlab.panels.{name}")
    if name not in _HOMES:
        raise AttributeError(f"mtrlab.panels has no {name!r}. Choose from {', '.join(__dir__())}.")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted(_HOMES)
