"""What was written against a release still runs. Each folder here holds one release.

*.md             its pages' examples, and members.md for what they only describe; as doctests
interface.txt    its names, with their arguments
commands.txt     its commands, with their options
tabs.json        the titles of its panels' tabs
notebooks.json   its notebooks' code, which names every step, and the file of each panel's edit
saved/           edits and links that it made; tests/browser/test_released.py opens them too
"""

import inspect
import json
import pkgutil
import re
import shutil
from ast import literal_eval
from pathlib import Path

import nbclient
import nbformat
import pytest

import mtrlab
from mtrlab import examples
from mtrlab.cli import main

HERE = Path(__file__).parent
REPORT = """net = Out[{}].network
print(([(node, net.positions.get(node)) for node in net.nodes], list(net.demands.items())))"""


def lines_of(name):
    texts = (path.read_text() for path in sorted(HERE.glob(f"*/{name}")))
    lines = (line for text in texts for line in text.splitlines() if line.startswith("mtrlab"))
    return list(dict.fromkeys(lines))


TABS = [
    (panel, title)
    for path in sorted(HERE.glob("*/tabs.json"))
    for panel, titles in json.loads(path.read_text(encoding="utf-8")).items()
    for title in titles
]
NOTEBOOKS = {
    f"{path.parent.name}/{name}": cells
    for path in sorted(HERE.glob("*/notebooks.json"))
    for name, cells in json.loads(path.read_text(encoding="utf-8")).items()
}


@pytest.mark.parametrize("line", lines_of("interface.txt"), ids=lambda line: line.partition("(")[0])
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
        assert today[added].default is not today[added].empty or str(today[added])[0] == "*"


@pytest.mark.parametrize(("panel", "title"), TABS)
def test_a_tab_keeps_its_title(panel, title):
    getattr(mtrlab.panels, panel)(tab=title).close()


def shown_by(cell):
    """The cell's plain text. A still has none, and the note of a newer edition is left out."""
    outputs = [output.get("data", {"text/plain": output.get("text")}) for output in cell.outputs]
    return "".join(data.get("text/plain", "") for data in outputs if "text/markdown" not in data)


def as_saved(file):
    """The nodes with their positions, and the links with their demands, read without mtrlab."""
    saved = json.loads(file.read_text(encoding="utf-8"))
    nodes = [(node["id"], tuple(node["pos"])) for node in saved["nodes"]]
    return nodes, [((link["source"], link["target"]), link["demand"]) for link in saved["links"]]


def keep_edits(name, folder):
    """Put the release's edits beside the notebook. A panel that has none gets a copy of one."""
    release, notebook = name.split("/")
    files = {}
    saved = {file.name: file for file in sorted(HERE.glob(f"{release}/saved/edits/*/*.json"))}
    for number, cell in enumerate(NOTEBOOKS[name], 1):
        if "edit" in cell:
            files[number] = folder / "mtrlab-edits" / Path(notebook).stem / cell["edit"]
            files[number].parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(saved.get(cell["edit"]) or next(iter(saved.values())), files[number])
    return files


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_readers_old_notebook_shows_the_same_with_their_edits(name, tmp_path, monkeypatch):
    released = NOTEBOOKS[name]
    cells = [nbformat.v4.new_code_cell(cell["code"]) for cell in released]
    for cell, old in zip(cells, released, strict=True):
        cell.id = old.get("id", cell.id)
    edits = {number: as_saved(file) for number, file in keep_edits(name, tmp_path).items()}
    reports = [nbformat.v4.new_code_cell(REPORT.format(number)) for number in edits]
    notebook = nbformat.v4.new_notebook(cells=cells + reports)
    file = tmp_path / Path(name).name
    nbformat.write(notebook, file)
    monkeypatch.setenv("JPY_SESSION_NAME", str(file))  # as Jupyter's server tells a kernel
    nbclient.execute(notebook, cwd=tmp_path, kernel_name="python3", store_widget_state=False)

    assert [shown_by(cell) for cell in cells] == [cell["shows"] for cell in released]
    for report, (number, edit) in zip(reports, edits.items(), strict=True):
        assert literal_eval(shown_by(report)) == edit, released[number - 1]["code"]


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
        *((re.findall(r" (\w+)", x), re.findall(r"--\S+", x)) for x in lines_of("commands.txt")),
    ],
)
def test_the_command_keeps_its_flags(command, flags, capsys):
    with pytest.raises(SystemExit):
        main([*command, "--help"])
    usage = capsys.readouterr().out
    assert set(flags) <= set(re.findall(r"--[a-z-]+", usage))
