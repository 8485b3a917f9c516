"""From a network to a file, in the format that its name asks for."""

import io
import os
import re
import shutil
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files.builder import INTEGER, clean, quoted
from mtrlab.files.cells import to_csv
from mtrlab.files.reading import as_path
from mtrlab.files.saved import to_json
from mtrlab.files.workbook import to_xlsx
from mtrlab.model.network import Network, as_network

if TYPE_CHECKING:
    import networkx as nx

UNWRITABLE = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


def write(net: Network, path: str | os.PathLike[str]) -> None:
    """Save as .json, which keeps everything, or as .csv, .tsv, .txt, .xlsx, .graphml or .gml."""
    file = as_path(path)
    replace_file(file, encode(as_network(net), file.suffix.lower()))


def encode(net: Network, suffix: str) -> bytes:
    if suffix not in WRITERS:
        raise MtrError(f"Cannot write {suffix!r} files. Choose from {', '.join(WRITERS)}.")
    if suffix != ".json":
        _check_names(net, suffix)
    return WRITERS[suffix](net)


def replace_file(path: Path, content: bytes) -> None:
    """The old file stays whole until the new one is."""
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


def _check_names(net: Network, suffix: str) -> None:
    """These formats hold names as trimmed text, so refuse to merge or to mangle any."""
    seen = set()
    for name in map(str, net.nodes):
        if name in seen or clean(name) != name or UNWRITABLE.search(name):
            raise MtrError(f"A {suffix} file cannot keep the name {quoted(name)}. Save as .json.")
        seen.add(name)
    whole = all(map(INTEGER.fullmatch, seen))
    if any(isinstance(node, int) != whole for node in net.nodes):
        kind = "integers" if whole else "text"
        message = f"Every name will be read back as {kind}. A .json file keeps them as they are."
        warnings.warn(message, MtrWarning, stacklevel=4)


def _rows(net: Network) -> list[tuple[object, ...]]:
    linked = {node for link in net.links for node in link}
    return [
        ("source", "target", "demand"),
        *((*link, demand) for link, demand in net.demands.items()),
        *((node, node, 0) for node in net.nodes if node not in linked),
    ]


def _graph(net: Network) -> "nx.DiGraph":
    import networkx as nx

    graph = nx.DiGraph(name=UNWRITABLE.sub(" ", net.name))
    for node in net.nodes:
        graph.add_node(str(node), **dict(zip("xy", net.positions.get(node, ()), strict=False)))
    graph.add_edges_from(
        (str(a), str(b), {"demand": float(d)}) for (a, b), d in net.demands.items()
    )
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
