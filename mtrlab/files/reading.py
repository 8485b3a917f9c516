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
OPENINGS = {".graphml": r"<\?xml|<graphml", ".json": r'\{\s*"', ".gml": r"graph\s*\["}


def read(
    path: str | os.PathLike[str], *, layout: str | None = None, encoding: str | None = None
) -> Network:
    """The network in a table or a graph file. Each decision made for you is an MtrWarning.

    `layout` is "links" or "matrix", for a table that could be either.
    """
    file = as_path(path)
    try:
        with file.open("rb") as stream:
            data = stream.read(limits.MOST["bytes"] + 1)
    except (OSError, ValueError) as error:
        raise MtrError(f"{file}: {getattr(error, 'strerror', error)}.") from None
    net, notes = parse(data, file.name, layout, encoding)
    for note in notes:
        warnings.warn(f"{file.name}: {note}", MtrWarning, stacklevel=2)
    return net


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise MtrError(f"path must be a file's name, not {type(path).__name__}.")
    return Path(path)


def parse(
    data: bytes, name: str, layout: str | None = None, encoding: str | None = None
) -> tuple[Network, list[str]]:
    """The network, and the decisions made in reading it."""
    if layout not in (None, "links", "matrix"):
        raise MtrError(f"layout must be 'links' or 'matrix', not {layout!r}.")
    builder = Builder()
    try:
        net = _parse(data, Path(name), layout, encoding, builder)
    except MtrError as error:
        raise MtrError(" ".join(f"{name}: {error}".splitlines())[:600]) from None
    return net, builder.notes


def _parse(
    data: bytes, name: Path, layout: str | None, encoding: str | None, builder: Builder
) -> Network:
    limits.check(len(data), "bytes")
    suffix = name.suffix.lower()
    if suffix not in (*SUFFIXES, ""):
        raise MtrError(
            f"{suffix} files are not supported. Save it as CSV, xlsx, GraphML, GML or JSON."
        )
    if suffix == ".xlsx" or data.startswith(b"PK\3\4"):
        read_table(workbook.read_rows(data, builder), ".", layout, builder)
    else:
        text = decode(data, encoding, builder.note)
        opening = text[:1000].lstrip()
        suffix = next((x for x, start in OPENINGS.items() if re.match(start, opening)), suffix)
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
    builder.name = (builder.name or name.stem).encode(errors="replace").decode()
    return builder.network()
