"""From a file to a network, whatever its format."""

import os
import re
import warnings
from pathlib import Path

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files import limits, saved, tables
from mtrlab.files.builder import Builder, Unchecked
from mtrlab.files.choices import CapacityNote, Choices, Column, DemandNote, TopologyChoices
from mtrlab.files.decoding import decode
from mtrlab.files.dimacs import is_dimacs, read_dimacs
from mtrlab.files.gml import read_gml
from mtrlab.files.graphml import read_graphml
from mtrlab.files.json_graphs import parse_json, read_json_graph
from mtrlab.model.network import Network

TABLES = ".csv", ".tsv", ".txt", ".tab", ".dat", ".edges", ".edgelist", ".md", ".tex"
GRAPH_READERS = {
    ".graphml": read_graphml,
    ".xml": read_graphml,
    ".gml": read_gml,
    ".col": read_dimacs,
}
SUFFIXES = *TABLES, ".xlsx", *GRAPH_READERS, ".json"

# Files are often misnamed, so how one starts counts for more than its suffix.
ZIP_OPENING = b"PK\3\4"  # an xlsx workbook is a zip archive
OPENINGS = {
    ".graphml": r"<\?xml|<graphml",
    ".json": r'(\[\s*)?\{\s*"',
    ".gml": r'graph\s*\[|Creator\s+".*"\s+(Version|graph)\b',
    ".txt": r"\[\s*\[",  # a list of lists is a table
}
OPENING_LENGTH = 1000  # characters; room for blank lines before it

MAX_MESSAGE = 600  # characters; an error may quote a damaged file


def read(
    path: str | os.PathLike[str],
    *,
    layout: str | None = None,
    encoding: str | None = None,
    source: Column | None = None,
    target: Column | None = None,
    demand: Column | None = None,
    sheet: Column | None = None,
    both_ways: bool | None = None,
) -> Network:
    r"""The network in a table or a graph file.

    `path` names a table (.csv, .tsv, .txt or .xlsx) or a graph (.graphml, .gml, .col or .json).
    A table that could be read in two ways is refused or gets a warning. The options settle it:

        layout           "links" for a row for each link, or "matrix" for the paper's T
        source, target   columns, by heading or counted from 1; for a matrix, `source` is
                         "rows" or "columns"
        demand           a column, or an attribute of a graph's edges, or "none"
        sheet            of a workbook, by title or counted from 1
        both_ways        True adds the way back of each link that lacks it; False adds none
        encoding         such as "cp1250", for text that is neither Unicode nor Western Windows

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
    builder = Builder(Choices(layout, encoding, source, target, demand, sheet, both_ways))
    net = parse_into(builder, content_of(file), file.name)
    warn_of(builder.notes.sentences(), file)
    return net


def read_topology(path: str, has_capacities: bool, **choices: Unchecked) -> Network:
    """As `read`, for a caller that uses no demands, and so needs no note about them."""
    file = as_path(path)
    builder = Builder(TopologyChoices(**choices))
    net = parse_into(builder, content_of(file), file.name)
    needless = (DemandNote, CapacityNote) if has_capacities else (DemandNote,)
    warn_of(builder.notes.sentences(without=needless), file)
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
    data: bytes, name: str, layout: str | None = None, **choices: Unchecked
) -> tuple[Network, list[str]]:
    """As `read`, for a file already in memory: the network, and the decisions made for it."""
    builder = Builder(Choices(layout, **choices))
    return parse_into(builder, data, name), builder.notes.sentences()


def parse_into(builder: Builder, data: bytes, name: str) -> Network:
    """The same with a builder of the caller's, which shows what was seen even if this fails."""
    try:
        return _parse(data, Path(name), builder)
    except MtrError as error:
        one_line = " ".join(f"{name}: {error}".splitlines())
        raise MtrError(one_line[:MAX_MESSAGE]) from None


def _parse(data: bytes, name: Path, builder: Builder) -> Network:
    """Hand the file to the reader for its format."""
    limits.check(len(data), "bytes")
    choices = builder.choices
    suffix = name.suffix.lower()
    if suffix and suffix not in SUFFIXES:
        raise MtrError(
            f"{suffix} files are not supported. If it is a table in plain text, end its name "
            "with .txt. Otherwise save it as CSV, xlsx, GraphML, GML or JSON."
        )
    if suffix == ".xlsx" or data.startswith(ZIP_OPENING):
        tables.read_table(tables.from_workbook(data, builder), builder)
    else:
        if choices.sheet is not None:
            raise MtrError("Only an xlsx workbook has sheets to choose from.")
        text = decode(data, choices.encoding, builder.note)
        suffix = _suffix_by_opening(text) or suffix
        if suffix in GRAPH_READERS and (choices.source, choices.target) != (None, None):
            raise MtrError("This format names its own source and target, so choose neither.")
        if suffix == ".json":
            document = parse_json(text)
            if document.get("format") == saved.FORMAT:
                net = saved.from_json(document)
                if (choices.demand, choices.both_ways) == (None, None):
                    return net
            read_json_graph(document, builder)
        elif suffix in GRAPH_READERS:
            GRAPH_READERS[suffix](text, builder)
        else:
            tables.read_table(tables.from_text(text, builder), builder)
    title = builder.name or name.stem
    builder.name = title.encode(errors="replace").decode()  # it may not be valid Unicode
    return builder.network()


def _suffix_by_opening(text: str) -> str | None:
    opening = text[:OPENING_LENGTH].lstrip()
    for suffix, pattern in OPENINGS.items():
        if re.match(pattern, opening):
            return suffix
    return ".col" if is_dimacs(text) else None
