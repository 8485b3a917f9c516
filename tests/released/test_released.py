"""What was written against a release still runs. Each folder here holds one release.

Its pages' examples run as doctests.
"""

import inspect
import json
import pkgutil
from pathlib import Path

import nbclient
import nbformat
import pytest

import mtrlab
from mtrlab import examples
from mtrlab.cli import main
from mtrlab.widgets.still import is_still

HERE = Path(__file__).parent
LINES = [
    line
    for path in sorted(HERE.glob("*/interface.txt"))
    for line in path.read_text().splitlines()
    if line.startswith("mtrlab")
]
NOTEBOOKS = {
    f"{path.parent.name}/{name}": cells
    for path in sorted(HERE.glob("*/notebooks.json"))
    for name, cells in json.loads(path.read_text(encoding="utf-8")).items()
}


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.partition("(")[0])
def test_a_name_takes_the_arguments_that_it_took(line):
    name, bracket, arguments = line.partition("(")
    thing = pkgutil.resolve_name(name)
    if not bracket:
        return
    released = inspect.signature(eval(f"lambda {arguments.removesuffix(')')}: None")).parameters
    today = inspect.signature(thing).parameters
    for place, old in enumerate(released.values()):
        new = today[old.name]
        assert old.default is old.empty or new.default == old.default
        if old.kind != old.KEYWORD_ONLY:
            assert (new.kind, list(today).index(old.name)) == (old.kind, place)
    for added in today.keys() - released.keys():
        assert today[added].default is not today[added].empty or "**" in str(today[added])


def shown_by(cell):
    outputs = [output for output in cell.outputs if not is_still(output)]
    return "".join(output.get("text") or output.data["text/plain"] for output in outputs)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_readers_old_notebook_shows_the_same(name):
    cells = [nbformat.v4.new_code_cell(cell["code"]) for cell in NOTEBOOKS[name]]
    notebook = nbformat.v4.new_notebook(cells=cells)
    nbclient.execute(notebook, kernel_name="python3", store_widget_state=False)
    assert [shown_by(cell) for cell in cells] == [cell["shows"] for cell in NOTEBOOKS[name]]


def test_the_values_keep_their_attributes():
    net = mtrlab.Network({(1, 2): 3, (2, 3): 2}, positions={1: (0, 1)}, name="relay")
    assert (net.nodes, net.links, net.name) == ((1, 2, 3), ((1, 2), (2, 3)), "relay")
    assert (net.demands[1, 2], net.positions[1]) == (3, (0, 1))
    best = mtrlab.solve(net)
    assert (best.length, best.lower_bound, best.method, best.proof) == (5, 5, "optimal", "prices")
    assert (best.phases[0].links, best.phases[0].duration) == ({(1, 2)}, 3)
    assert (best.certificate.prices, best.certificate.value(net)) == ({(1, 2): 1, (2, 3): 1}, 5)
    assert repr(net) == "<Network 'relay': 3 nodes, 2 links>"
    assert issubclass(mtrlab.MtrError, ValueError) and issubclass(mtrlab.MtrWarning, UserWarning)


def test_the_methods_keep_their_names():
    names = "optimal", "enumerate", "2p", "conventional", "two-step", "hwf", "mdf", "hybrid"
    assert [mtrlab.solve(examples.linear(2), name).length for name in names] == [10] * 8


@pytest.mark.parametrize(
    ("command", "flags"),
    [
        ([], ["--dir"]),
        (["lecture"], ["--dir", "--theme", "--port"]),
        (["sheet"], ["--seed", "--variants", "--out", "--force"]),
        (["solve"], ["--method", "--json", "--time-limit", "--layout", "--encoding"]),
    ],
)
def test_the_command_keeps_its_flags(command, flags, capsys):
    with pytest.raises(SystemExit):
        main([*command, "--help"])
    usage = capsys.readouterr().out
    assert [flag for flag in flags if flag not in usage] == []
