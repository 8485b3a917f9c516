"""What a step is written with. docs/steps.md explains each name, and all of them are public.

The course's own steps use these too, so `Step.source(name)` can give any plain one as a cell.
"""

from collections.abc import Mapping, Sequence

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.layout import two_sided
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.style import Figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.interference import Conflicts, as_rivals
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.playback import without_idling
from mtrlab.model.schedule import Phase, Schedule, length
from mtrlab.panels.screen import ConflictGraph, Gallery, Picture, Playlist, Screen, Slider, Switch
from mtrlab.panels.step import step
from mtrlab.solvers import run_task
from mtrlab.solvers.decisions import decisions
from mtrlab.solvers.enumeration import shortest_of
from mtrlab.solvers.task import Task
from mtrlab.solvers.wrong_round import first_wrong_round
from mtrlab.text import naming
from mtrlab.text.proofs import optimum_is, why_no_shorter
from mtrlab.text.sentence import Table
from mtrlab.widgets.worker import current_job

__all__ = [
    "ConflictGraph",
    "Gallery",
    "Mark",
    "Picture",
    "Playlist",
    "Question",
    "Screen",
    "Slider",
    "Switch",
    "Table",
    "chart",
    "decisions",
    "first_wrong_round",
    "matrix_figure",
    "naming",
    "proven",
    "shortest_of",
    "step",
    "timeline_figure",
    "timelines",
    "to_serve",
    "two_sided",
    "why_no_shorter",
    "without_idling",
    "words",
]

TIME_LIMIT = 5  # seconds


def to_serve(net: Network) -> Network:
    """The network with its demands rounded up to whole slots. If it has none, the step says so."""
    if not any(net.demands.values()):
        raise MtrError("No link has any demand, so the frame is empty.")
    return in_whole_slots(net)


def timelines(net: Network, frames: Mapping[str, Sequence[Phase]], by: str) -> list[Figure]:
    """Each frame under its name and its length, to one scale, with rows by "link" or "node"."""
    longest = max(map(length, frames.values()))
    return [
        timeline_figure(net, phases, by, f"{name}: {words.slots(length(phases))}", longest)
        for name, phases in frames.items()
    ]


def proven(
    net: Network, method: str = "optimal", integer: bool = True, *, conflicts: Conflicts = ()
) -> Schedule:
    """What `solve` returns, once it is proven optimal. Without a proof, the step says so.

    It also ends a step's work early, if the reader has edited the network again.

    >>> proven(Network({(1, 2): 3, (2, 3): 2})).length
    5
    """
    job = current_job()
    if job.outdated:
        raise MtrError("The network has changed.")
    task = Task(net, integer, TIME_LIMIT, rivals=as_rivals(net, conflicts), stop=job.stop)
    best = run_task(task, method)
    if not best.is_optimal:
        raise MtrError(f"This network is too hard for a step: {optimum_is(best)}.")
    return best
