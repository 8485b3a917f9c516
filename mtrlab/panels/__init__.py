"""One lesson a file. Each panel starts on the paper's example, or on the network it is given."""

from mtrlab.panels.bipartite import Bipartite
from mtrlab.panels.experiments import Experiments
from mtrlab.panels.five_node import FiveNode
from mtrlab.panels.four_node import FourNode
from mtrlab.panels.heuristics import Heuristics
from mtrlab.panels.proof import Proof
from mtrlab.panels.transpose import Transpose
from mtrlab.panels.workbench import Workbench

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
