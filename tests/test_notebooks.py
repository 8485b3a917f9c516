"""The notebooks' form, and the numbers in their prose. nbval checks their outputs."""

import re

import nbformat
import pytest

from mtrlab import Network, course, examples, maximal_matchings, model, panels, solve
from mtrlab.experiments import printed
from mtrlab.model.bounds import node_bound
from mtrlab.model.independent_sets import inducers
from mtrlab.solvers.enumeration import frame_from
from mtrlab.solvers.task import Task
from mtrlab.solvers.two_step import both_steps

FOUR, FIVE, K5 = examples.four_node(), examples.five_node(), examples.fully_connected(5)


def length(net, method="optimal", **options):
    return solve(net, method, **options).length


def start():
    net = Network({("t", "h"): 3, ("h", "t"): 1, ("h", "e"): 2, ("h", "w"): 2})
    return [sum(net.demands.values()), length(net), *(p.duration for p in solve(net).phases)]


def four_node():
    matchings = maximal_matchings(FOUR)
    lengths = [length(FOUR, method) for method in ("conventional", "2p", "optimal")]
    misprint = model.broken_rules(FOUR, [(2, 1), (3, 1), (3, 2), (3, 4)])["R3"]
    return [len(FOUR.links), max(map(len, matchings)), *lengths, len(matchings), *misprint]


def transpose():
    assert set(inducers(FOUR)) == set(maximal_matchings(FOUR))
    assert length(FOUR) == length(FOUR.transposed())
    counts = len(model.maximal_independent_sets(FOUR)), len(inducers(FOUR))
    return [*counts, length(FOUR), length(FOUR, "2p"), length(FOUR.transposed(), "2p")]


def five_node():
    only = [sum(frame_from(list(inducers(net)), Task(net))[1].times) for net in (FIVE, K5)]
    assert only[0] == length(FIVE)
    counts = [len(f(FIVE)) for f in (model.maximal_independent_sets, inducers, maximal_matchings)]
    sizes = [max(map(len, f(K5))) for f in (inducers, maximal_matchings)]
    return [*counts, *only, length(K5), *sizes]


def bipartite():
    net, path = examples.bipartite(), examples.two_step_loses()
    two = [step.duration for step in both_steps(net)]
    matrix, demands = net.to_matrix(), sorted(set(path.demands.values()), reverse=True)
    node = [1, matrix[0].max(), matrix[:, 0].max()]
    return [*two, length(net), *node, *demands, length(path, "two-step"), length(path)]


def heuristics():
    grid, dense = examples.hwf_loses(), examples.mdf_loses()
    assert length(grid, "mdf") == length(grid) and length(dense, "hwf") == length(dense)
    penalty = round(100 * (length(grid, "hwf") / length(grid) - 1), 1)
    return [length(grid, "hwf"), length(grid), penalty, length(dense, "mdf"), length(dense)]


def experiments():
    table = printed.RANDOM["symmetric"]
    return [table["hwf"][2], table["mdf"][2], printed.RANGE_RUNS]


def proof():
    net, ring, k4 = panels.Proof.example(), examples.ring(5, 4), examples.fully_connected(4)
    triangle = [net.demands[link] for link in solve(net).certificate.prices]
    assert set(solve(ring).certificate.prices.values()) == {0.5}
    on_ring = [node_bound(ring).value, length(ring)]
    first = [2 ** len(net.nodes), node_bound(net).value, *triangle, length(net)]
    mesh = examples.village_mesh()
    return [*first, *on_ring, length(k4, integer=False), length(k4), len(mesh.nodes)]


def workbench():
    grid = panels.Workbench.example()
    valley = Network({("p", "r"): 4, ("r", "l"): 2.5, ("l", "p"): 3, ("r", "p"): 1})
    linked = grid.with_demands({(1, 5): 1, (5, 1): 1})
    return [length(grid), length(linked), length(valley, integer=False), length(valley)]


@pytest.fixture(params=course.notebooks(), ids=lambda path: path.stem)
def path(request):
    return request.param


def prose(path):
    return "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")


def test_numbers_in_prose_are_computed(path):
    """A notebook puts each result in bold; the function of its name recomputes them in order."""
    bold = [x for x in re.findall(r"\*\*(.+?)\*\*", prose(path)) if not x.endswith(".")]
    quoted = [x.replace(",", "") for x in re.findall(r"\d(?:[\d,.]*\d)?", " ".join(bold))]
    assert quoted == [f"{value:g}" for value in globals()[path.stem[3:]]()]


def test_form(path):
    text = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(text, 4)
    nbformat.validate(notebook)
    assert path.stat().st_size < 300_000
    assert "vnd.jupyter.widget" not in text and "://" not in prose(path)
    outputs = [o.get("data", {}) for cell in notebook.cells for o in cell.get("outputs", [])]
    widgets = [data for data in outputs if re.search("<Plot>| panel>", data.get("text/plain", ""))]
    assert widgets and all("image/png" in data for data in widgets)
    assert all(part in prose(path) for part in ("**Goals.**", "**Predict.**", "## Things to try"))
    assert all((path.parent / x).exists() for x in re.findall(r"\]\((.+?)\)", prose(path)))


def test_cells_print_the_same_when_rerun_backwards(path, capsys):
    cells = [c.source for c in nbformat.read(path, 4).cells if c.cell_type == "code"]
    names = {}

    def run(cell):
        exec(cell, names)
        return capsys.readouterr().out

    forwards = [run(cell) for cell in cells]
    assert any(forwards) and [run(cell) for cell in cells[::-1]] == forwards[::-1]
