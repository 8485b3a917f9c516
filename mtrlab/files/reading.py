"""From a file to a network, whatever its format."""

import os
import re
import warnings
from pathlib import Path

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files import delimited, limits, saved, workbook
from mtrlab.files.builder import Builder
from mtrlab.files.decoding import decode
from mtrlab.files.gml import read_gml
from mtrlab.files.graphml import read_graphml
from mtrlab.files.json_graphs import parse_json, read_json_graph
from mtrlab.files.tables import read_table
from mtrlab.model.network import Network

TABLES = ".csv", ".tsv", ".txt", ".tab", ".dat", ".edges", ".edgelist"
SUFFIXES = *TABLES, ".xlsx", ".graphml", ".xml", ".gml", ".json"

# Files are often misnamed, so how one starts counts for more than its suffix.
ZIP_OPENING = b"PK\3\4"  # an xlsx workbook is a zip archive
OPENINGS = {".graphml": r"<\?xml|<graphml", ".json": r'\{\s*"', ".gml": r"graph\s*\["}
OPENING_LENGTH = 1000  # characters; room for blank lines before it

MAX_MESSAGE = 600  # characters; an error may quote a damaged file


def read(
    path: str | os.PathLike[str], *, layout: str | None = None, encoding: str | None = None
) -> Network:
    r"""The network in a table or a graph file.

    `path` names a table (.csv, .tsv, .txt or .xlsx) or a graph (.graphml, .gml or .json). The
    JSON may be mtrlab's own, networkx's node-link form, NetJSON or Freifunk's meshviewer.

    `layout` is needed only for a table that could be read both ways:

    - "links": a row for each link, with its source, its target and perhaps its demand.
    - "matrix": the paper's traffic matrix, where rows send, columns receive and 0 is no link.

    `encoding`, such as "cp1250", is for text that is neither Unicode nor Western Windows text.

    Each decision made for you, such as taking a missing demand as 1, is an MtrWarning. A file
    that cannot be read is an MtrError that says why.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "relay.csv")
    ...     _ = path.write_text("source,target,demand\nA,B,3\nB,C,2\n")
    ...     net = read(path)
    >>> dict(net.demands)
    {('A', 'B'): 3, ('B', 'C'): 2}
    """
    file = as_path(path)
    net, notes = parse(content_of(file), file.name, layout, encoding)
    warn_of(notes, file)
    return net


def read_topology(path: str, layout: str | None, encoding: str | None) -> Network:
    """As `read`, for a caller that uses no demands, and so needs no note about them."""
    file = as_path(path)
    net, notes = parse(content_of(file), file.name, layout, encoding)
    warn_of([note for note in notes if "demand" not in note], file)
    return net


def content_of(file: Path) -> bytes:
    """The file's bytes, up to just past the limit on them."""
    try:
        with file.open("rb") as stream:
            return stream.read(limits.MOST["bytes"] + 1)
    except (OSError, ValueError) as error:
        raise MtrError(f"{file}: {getattr(error, 'strerror', error)}.") from None


def warn_of(notes: list[str], file: Path) -> None:
    """Give each note as a warning, at the line that called the reader."""
    for note in notes:
        warnings.warn(f"{file.name}: {note}", MtrWarning, stacklevel=3)


def as_path(path: object) -> Path:
    """The caller's `path` argument, if it can name a file."""
    if not isinstance(path, str | os.PathLike):
        raise MtrError(f"path must be a file's name, not {type(path).__name__}.")
    return Path(path)


def parse(
    data: bytes, name: str, layout: str | None = None, encoding: str | None = None
) -> tuple[Network, list[str]]:
    """As `read`, for a file already in memory: the network, and the decisions made for it."""
    if layout not in (None, "links", "matrix"):
        raise MtrError(f"layout must be 'links' or 'matrix', not {layout!r}.")
    builder = Builder()
    try:
        net = _parse(data, Path(name), layout, encoding, builder)
    except MtrError as error:
        one_line = " ".join(f"{name}: {error}".splitlines())
        raise MtrError(one_line[:MAX_MESSAGE]) from None
    return net, builder.notes


def _parse(
    data: bytes, name: Path, layout: str | None, encoding: str | None, builder: Builder
) -> Network:
    """Hand the file to the reader for its format."""
    limits.check(len(data), "bytes")
    suffix = name.suffix.lower()
    if suffix and suffix not in SUFFIXES:
        raise MtrError(
            f"{suffix} files are not supported. Save it as CSV, xlsx, GraphML, GML or JSON."
        )
    if suffix == ".xlsx" or data.startswith(ZIP_OPENING):
        read_table(workbook.read_rows(data, builder), ".", layout, builder)
    else:
        text = decode(data, encoding, builder.note)
        suffix = _suffix_by_opening(text) or suffix
        if suffix == ".json":
            document = parse_json(text)
            if document.get("format") == saved.FORMAT:
                return saved.from_json(document)
            read_json_graph(document, builder)
        elif suffix == ".gml":
            read_gml(text, builder)
        elif suffix in (".graphml", ".xml"):
            read_graphml(text, builder)
        else:
            read_table(*delimited.split(text), layout, builder)
    title = builder.name or name.stem
    builder.name = title.encode(errors="replace").decode()  # it may not be valid Unicode
    return builder.network()


def _suffix_by_opening(text: str) -> str | None:
    opening = text[:OPENING_LENGTH].lstrip()
    for suffix, pattern in OPENINGS.items():
        if re.match(pattern, opening):
            return suffix
    return None
