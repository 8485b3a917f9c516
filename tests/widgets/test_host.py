"""A panel works without each feature of Jupyter that mtrlab/widgets/host leans on."""

import re
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
from IPython.core.events import EventManager, available_events
from nbformat.v4 import new_code_cell, new_notebook

import mtrlab
from mtrlab import examples
from mtrlab.widgets import still
from mtrlab.widgets.host import kernel, lecture, plotly_library

CODE = "mtrlab.panels.FourNode()"


class Shell:
    """As much of IPython as mtrlab uses."""

    def __init__(self, folder):
        self.events = EventManager(self, available_events)
        self.trigger = self.events.trigger
        self.kernel = SimpleNamespace(get_parent=lambda: self.request)
        self.starting_dir = folder
        self.user_ns = {}
        self.info = SimpleNamespace(cell_id="c", raw_cell=CODE)
        self.metadata = {"cellId": "c"}
        self.stills = []

    def showtraceback(self):
        raise  # or IPython would only print a hook's error

    def display(self, *args, **options):
        return SimpleNamespace(update=lambda data, raw: self.stills.append(data))

    def run_cell(self):
        self.request = {"header": {"msg_type": "execute_request"}, "metadata": self.metadata}
        self.trigger("pre_run_cell", self.info)
        panel = mtrlab.panels.FourNode()
        panel._repr_mimebundle_()
        self.trigger("post_run_cell", SimpleNamespace(info=self.info))
        self.request = {"header": {"msg_type": "comm_msg"}}
        return panel


@pytest.fixture
def shell(monkeypatch, tmp_path):
    shell = Shell(tmp_path)
    nbformat.write(new_notebook(cells=[new_code_cell(CODE, id="c")]), tmp_path / "a.ipynb")
    monkeypatch.setenv("JPY_SESSION_NAME", "a.ipynb")
    monkeypatch.setattr(kernel, "get_ipython", lambda: shell)
    monkeypatch.setattr(still, "display", shell.display)
    return shell


TAKE_AWAY = {
    "nothing": lambda shell: None,
    "events": lambda shell: delattr(shell, "events"),
    "these events": lambda shell: setattr(shell, "events", EventManager(shell, [])),
    "the request": lambda shell: delattr(shell.kernel, "get_parent"),
    "the request's cell": lambda shell: shell.metadata.clear(),
    "the event's cell": lambda shell: setattr(shell, "info", None),
    "the folder": lambda shell: delattr(shell, "starting_dir"),
}


@pytest.mark.parametrize(
    ("gone", "left"),
    [
        ("nothing", {"still", "edit", "closing"}),
        ("events", set()),
        ("these events", set()),
        ("the request", {"still"}),
        ("the request's cell", {"still", "edit"}),
        ("the event's cell", {"still"}),
        ("the folder", {"still", "closing"}),
    ],
)
def test_a_panel_works_without(shell, gone, left):
    TAKE_AWAY[gone](shell)
    first = shell.run_cell()
    first.network = examples.ring(5)
    view = first.open_tab("Compare")
    first._wait_for_result(60)
    assert view.net == examples.ring(5) and "slots" in view.message.value
    assert ("Not kept" in first._keeper.tag.value) == ("edit" not in left)

    second = shell.run_cell()
    assert bool(shell.stills) == ("still" in left)
    assert (second.network == examples.ring(5)) == ("edit" in left)
    assert (first.comm is None) == ("closing" in left)
    first.close()
    second.close()


def test_what_a_callback_asks_for_between_cells_is_dropped(shell):
    ended = []
    kernel.when_this_cell_ends(ended.append)
    shell.run_cell().close()
    assert ended == []


def test_voila_opens_the_browser_itself_if_its_token_cannot_be_found(monkeypatch):
    opened = []
    monkeypatch.setattr(lecture.Voila, "launch_browser", lambda app: opened.append(app))
    lecture.Lecture().launch_browser()  # one that has not been started has no token
    assert opened


def test_plotly_is_changed_only_if_it_is_laid_out_as_expected():
    put_off = plotly_library.with_trace_types_put_off
    assert put_off(plotly_library._bundle()).count(b".pendingTraceTypes=[") == 1
    assert put_off(b"Plotly.register(all)") == b"Plotly.register(all)"


def test_plotly_is_found_if_its_file_has_moved(monkeypatch, tmp_path):
    usual = plotly_library._bundle()
    monkeypatch.setattr(plotly_library, "files", lambda package: tmp_path)
    assert plotly_library._bundle() == usual


def test_nothing_outside_host_names_these_private_parts():
    private = re.compile(r"get_ipython|VOILA_|_fullLayout|\b(kernel|manager|model)\??\._[a-z]")
    root = Path(mtrlab.__file__).parent
    files = [x for x in root.rglob("*") if x.suffix in (".py", ".js") and x.parent.name != "host"]
    assert [x.name for x in files if private.search(x.read_text(encoding="utf-8"))] == []
