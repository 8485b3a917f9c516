"""The course, one folder a lesson. Each lists its `STEPS`, and most have a playground.py of tabs.

parts.py and tab_parts.py hold what several lessons share. catalogue.py finds a step by its name,
and source.py writes it out as a notebook's cell.
"""

# In the order of their numbers, from 0.
LESSONS = (
    "start",
    "four_node",
    "transpose",
    "five_node",
    "bipartite",
    "heuristics",
    "experiments",
    "proof",
    "workbench",
    "traffic",
    "radios",
)

# Each playground's panel, and its module. `mtrlab.panels` offers them under these names.
PLAYGROUNDS = {
    "FourNode": "mtrlab.lessons.four_node.playground",
    "Transpose": "mtrlab.lessons.transpose.playground",
    "FiveNode": "mtrlab.lessons.five_node.playground",
    "Bipartite": "mtrlab.lessons.bipartite.playground",
    "Heuristics": "mtrlab.lessons.heuristics.playground",
    "Experiments": "mtrlab.lessons.experiments.playground",
    "Proof": "mtrlab.lessons.proof.playground",
    "Workbench": "mtrlab.lessons.workbench.playground",
}
