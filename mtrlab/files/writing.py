"""From a network to a file, in the format that its name asks for."""

from __future__ import annotations

import io
import os
import re
import shutil
import warnings
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files.cells import to_csv, to_xlsx
from mtrlab.files.labels import INTEGER, clean, quoted
from mtrlab.files.reading import as_path
from mtrlab.files.saved import to_json
from mtrlab.model.network import Network, as_network
from mtrlab.model.rules import ends

if TYPE_CHECKING:
    import networkx as nx  # slow to import, so each function that needs it imports it

# Control characters, and code points that XML forbids.
UNWRITABLE = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


def write(net: Network, path: str | os.PathLike[str]) -> None:
    """Save a network, in the format that the suffix of `path` asks for.

    - .json keeps everything, exactly.
    - .graphml and .gml keep the nodes in order, their positions, the name and the demands.
    - .csv, .tsv, .txt and .xlsx keep the links in order, with their demands. A node without
      links is written as a self-loop of demand 0.

    Only .json can tell the node 1 from the node "1", or keep spaces round a name. The others
    refuse to merge or to trim names. An old file is replaced only once the new one is complete.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "relay.csv")
    ...     write(Network({("A", "B"): 3, ("B", "C"): 2}), path)
    ...     print(path.read_text(), end="")
    source,target,demand
    A,B,3
    B,C,2
    """
    file = as_path(path)
    try:
        content = encode(as_network(net), file.suffix.lower())
    except OSError as error:  # openpyxl puts a workbook together in the folder for temporary files
        raise MtrError(f"Cannot write {file}: {error.strerror or error}.") from None
    replace_file(file, content)


def encode(net: Network, suffix: str) -> bytes:
    """What `write` would put in a file with this suffix."""
    if suffix not in WRITERS:
        raise MtrError(f"Cannot write {suffix!r} files. Choose from {', '.join(WRITERS)}.")
    if suffix != ".json":
        _check_names(net, suffix)
    return WRITERS[suffix](net)


def replace_file(path: Path, content: bytes) -> None:
    """Write a draft and then rename it, so that a failure leaves the old file whole."""
    target = Path(os.path.realpath(path))  # write through a symbolic link
    draft = target.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise MtrError(f"Cannot write {path}: it is read-only, or not a plain file.")
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise MtrError(f"Cannot write {path}: {error.strerror or error}.") from None
    finally:
        if os.path.exists(draft):
            draft.unlink()


def set_aside(file: Path) -> Path:
    """Rename a JSON file, so that the next one of its name does not replace it."""
    names = (file.with_suffix(f".earlier-{number}.json") for number in count(1))
    aside = next(name for name in names if not name.exists())
    try:
        return file.rename(aside)
    except OSError as error:
        raise MtrError(f"Cannot read or rename {file}: {error.strerror}.") from None


def _check_names(net: Network, suffix: str) -> None:
    """These formats hold names as trimmed text, so refuse to merge or to mangle any."""
    seen = set()
    for name in map(str, net.nodes):
        if name in seen or clean(name) != name or UNWRITABLE.search(name):
            raise MtrError(f"A {suffix} file cannot keep the name {quoted(name)}. Save as .json.")
        seen.add(name)
    read_as_integers = all(map(INTEGER.fullmatch, seen))
    if any(isinstance(node, int) != read_as_integers for node in net.nodes):
        kind = "integers" if read_as_integers else "text"
        message = f"Every name will be read back as {kind}. A .json file keeps them as they are."
        warnings.warn(message, MtrWarning, stacklevel=4)  # the line that called `write`


def _rows(net: Network) -> list[tuple[str | float, ...]]:
    """A header, the links, and a self-loop of demand 0 for each node without links."""
    linked = ends(net.links)
    rows: list[tuple[str | float, ...]] = [("source", "target", "demand")]
    rows += [(tail, head, demand) for (tail, head), demand in net.demands.items()]
    rows += [(node, node, 0) for node in net.nodes if node not in linked]
    return rows


def _graph(net: Network) -> nx.DiGraph:
    import networkx as nx

    graph = nx.DiGraph(name=UNWRITABLE.sub(" ", net.name))
    for node in net.nodes:
        if node in net.positions:
            x, y = net.positions[node]
            graph.add_node(str(node), x=x, y=y)
        else:
            graph.add_node(str(node))
    for (tail, head), demand in net.demands.items():
        graph.add_edge(str(tail), str(head), demand=float(demand))
    return graph


def _graphml(net: Network) -> bytes:
    import networkx as nx

    data = io.BytesIO()
    nx.write_graphml_xml(_graph(net), data)
    return data.getvalue()


def _gml(net: Network) -> bytes:
    import networkx as nx

    return "\n".join([*nx.generate_gml(_graph(net)), ""]).encode()


WRITERS: dict[str, Callable[[Network], bytes]] = {
    ".json": to_json,
    ".csv": lambda net: to_csv(_rows(net)),
    ".tsv": lambda net: to_csv(_rows(net), "\t"),
    ".txt": lambda net: to_csv(_rows(net), "\t"),
    ".xlsx": lambda net: to_xlsx(_rows(net)),
    ".graphml": _graphml,
    ".gml": _gml,
}
