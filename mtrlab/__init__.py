"""Link scheduling in multi-transmit-receive networks, after Dai, Liew and Fu (arXiv 1107.1941).

An MTR node may send on many links or receive on many, never both at once. `solve` finds the
shortest frame that serves every link's demand. `route` finds those demands too, from a network's
gateways and what its houses want.

>>> import mtrlab
>>> mtrlab.solve(mtrlab.examples.four_node()).length
3

To read the source beside the paper, start with model/rules.py (Definition 1), and go on to
solvers/equations.py (Equations 1, 2 and 5) and solvers/greedy.py (Algorithms 1 and 2).
"""

from importlib import import_module
from types import ModuleType

from mtrlab import course as _course
from mtrlab import display as _display  # noqa: F401  (it makes values draw themselves)
from mtrlab import examples
from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files.reading import read
from mtrlab.files.writing import write
from mtrlab.model.frame_checker import violations
from mtrlab.model.interference import close_beams
from mtrlab.model.matchings import conflict_graph, maximal_matchings
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan
from mtrlab.model.plan_checker import check_plan
from mtrlab.model.price_checker import check_prices
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.model.traffic import Traffic
from mtrlab.solvers import solve
from mtrlab.solvers.routing import route
from mtrlab.solvers.routing.upgrades import rank_upgrades

__all__ = [
    "MtrError",
    "MtrWarning",
    "Network",
    "Phase",
    "Plan",
    "Schedule",
    "Traffic",
    "check_plan",
    "check_prices",
    "close_beams",
    "conflict_graph",
    "examples",
    "maximal_matchings",
    "rank_upgrades",
    "read",
    "route",
    "solve",
    "violations",
    "write",
]

_course.announce_newer()

# Slow to import, and a script may need none.
_ON_DEMAND = "exercises", "experiments", "figures", "panels", "steps", "widgets"


def __getattr__(name: str) -> ModuleType:
    if name in _ON_DEMAND:
        return import_module(f"mtrlab.{name}")
    raise AttributeError(f"module 'mtrlab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, *_ON_DEMAND, "model"])
