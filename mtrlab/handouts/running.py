"""Running a notebook in a kernel of its own, and asking the kernel what its widgets show."""

import ast
import json
import os
import warnings
from contextlib import AbstractContextManager
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from jupyter_client.kernelspec import NoSuchKernel
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.figures.style import shortened

WIDGET = "application/vnd.jupyter.widget-view+json"
WITHHELD = "mtrlab-withheld"  # in the metadata of a cell that is run, but not published


def read_notebook(path: Path) -> NotebookNode:
    """The notebook in this file. A file that holds none is an MtrError."""
    try:
        notebook = nbformat.reads(path.read_text(encoding="utf-8"), 4)
        nbformat.validate(notebook)
    except OSError as error:
        raise MtrError(f"Cannot read the notebook {path}: {error.strerror}.") from None
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError) as error:
        reason = shortened(str(error).partition("\n")[0], 100)
        raise MtrError(f"{path} is not a notebook: {reason}") from None
    return notebook


def run_notebook(notebook: NotebookNode, path: Path) -> dict[str, str]:
    """Fill in the notebook's outputs. Returns the HTML of each widget, under its model's id."""
    client = NotebookClient(notebook, store_widget_state=False, skip_cells_with_tag="")
    client.extra_arguments = ["--log-level=CRITICAL"]  # or it reports the interrupt that ends it
    try:
        with TemporaryDirectory() as sockets, _kernel(client, path, Path(sockets)):
            for index in range(len(notebook.cells)):
                _run_cell(client, index, path)
            return _widgets(client, path)
    except NoSuchKernel as error:
        raise MtrError(f"{path} needs the kernel {error.name!r}, which is not installed.") from None


def _kernel(client: NotebookClient, path: Path, sockets: Path) -> AbstractContextManager[None]:
    client.km = client.create_kernel_manager()
    if os.name == "posix":  # over TCP, the kernel warns that other users could listen
        client.km.transport = "ipc"
        client.km.ip = str(sockets / "kernel")
    # As under Jupyter's server, by which the panels find the edits that were kept for them.
    environment = os.environ | {"JPY_SESSION_NAME": os.path.abspath(path)}
    return client.setup_kernel(cwd=str(path.parent), env=environment)


def _run_cell(client: NotebookClient, index: int, path: Path) -> None:
    cell = client.nb.cells[index]
    last_line = shortened(cell.source.strip().rpartition("\n")[2], 60)
    place = f"{path}, cell {index + 1}, which ends “{last_line}”"
    try:
        client.execute_cell(cell, index)
    except CellExecutionError as error:
        raise MtrError(f"{place}: {error.ename}: {error.evalue}") from None
    except DeadKernelError:
        raise MtrError(f"{place}: the kernel died.") from None


def _widgets(client: NotebookClient, path: Path) -> dict[str, str]:
    """This comes after the last cell, since any cell may change a panel."""
    widgets = {}
    for number, cell in enumerate(client.nb.cells, 1):
        if cell.metadata.get(WITHHELD):
            continue
        for output in cell.get("outputs", []):
            if WIDGET in output.get("data", {}):
                model_id = output.data[WIDGET]["model_id"]
                widgets[model_id] = _widget(client, model_id, f"{path}, cell {number}")
    return widgets


def _widget(client: NotebookClient, model_id: str, place: str) -> str:
    module = "__import__('importlib').import_module('mtrlab.panels.web.panel')"
    asked = {"report": f"{module}.widget_report({model_id!r})"}
    assert client.kc
    reply = client.wait_for_reply(client.kc.execute("", True, user_expressions=asked))
    assert reply
    result = reply["content"]["user_expressions"]["report"]
    if result["status"] != "ok":
        raise MtrError(f"{place}: its panel failed: {result['ename']}: {result['evalue']}")
    report = json.loads(ast.literal_eval(result["data"]["text/plain"]))
    if "error" in report:
        raise MtrError(f"{place}: {report['error']}")
    for note in dict.fromkeys(report["notes"]):
        warnings.warn(f"{place}: {note}", MtrWarning, 2)
    return report["html"]
