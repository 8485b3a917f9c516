"""A table of Mbit/s for pairs of a network's nodes: its links' capacities, or its flows."""

from pathlib import Path

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.files import limits, tables
from mtrlab.files.builder import Builder
from mtrlab.files.decoding import decode
from mtrlab.files.labels import quoted
from mtrlab.files.reading import MAX_MESSAGE, ZIP_OPENING, content_of, warn_of
from mtrlab.files.tables.grid import Numbers, Row, readings
from mtrlab.files.tables.headings import named_ends
from mtrlab.files.vocabulary import CAPACITY, IN_MBITS, plain
from mtrlab.model.elements import Link, reverse
from mtrlab.model.network import Network
from mtrlab.model.traffic import as_rate
from mtrlab.text import naming

FLOW = "flow", "rate", *IN_MBITS, "traffic", "demand"
OTHER_UNITS = "kbit", "kbps", "kb/s", "gbit", "gbps", "gb/s", "byte", "(bps", "(bit"


def read_flows(path: str, net: Network, encoding: str | None = None) -> dict[Link, float]:
    """The Mbit/s from each row's source to its target."""
    return _read(Path(path), net, encoding, FLOW)


def read_capacities(
    path: str, net: Network, usual: float | None, encoding: str | None = None
) -> dict[Link, float]:
    """Each link's capacity. One without a row has that of the way back, or else the `usual` one."""
    file = Path(path)
    given = _read(file, net, encoding, CAPACITY)
    mirrored = {
        link: given[reverse(link)]
        for link in net.links
        if link not in given and reverse(link) in given
    }
    if mirrored:
        links = words.counted(len(mirrored), "link")
        warn_of([f"{links} with no row got the capacity of the way back."], file)
    lacking = [link for link in net.links if link not in given and link not in mirrored]
    if lacking and usual is None:
        raise MtrError(
            f"{file.name} has no capacity for {naming.link_list(net, set(lacking), 3)}. "
            f"Give the table as --capacities, and the speed of all other links as --capacity."
        )
    return dict.fromkeys(lacking, usual or 0) | given | mirrored


def _read(
    file: Path, net: Network, encoding: str | None, headings: tuple[str, ...]
) -> dict[Link, float]:
    data = content_of(file)
    builder = Builder()  # for its notes
    try:
        limits.check(len(data), "bytes")
        if data.startswith(ZIP_OPENING):
            table = tables.from_workbook(data, builder)
        else:
            table = tables.from_text(decode(data, encoding, builder.note), builder)
        rates = _rates(table.rows, table.usual_mark, net, headings)
    except MtrError as error:
        raise MtrError(f"{file.name}: {error}"[:MAX_MESSAGE]) from None
    warn_of(builder.notes.sentences(), file)
    return rates


def _rates(
    rows: list[Row], usual_mark: str, net: Network, headings: tuple[str, ...]
) -> dict[Link, float]:
    columns = 0, 1, 2
    width = len(columns)
    is_headed = not any(map(readings, rows[0].cells)) and named_ends(rows[0].cells)
    if is_headed:
        header, *rows = rows
        columns = _named_columns(header, headings)
        width = len(header.cells)
    for row in rows:
        if is_headed and not row.cell(columns[2]):
            raise MtrError(f"Row {row.number} has no {headings[0]}. Give one, or delete the row.")
        if not max(columns) < len(row.cells) <= width:
            raise MtrError(
                f"Row {row.number} has {words.counted(len(row.cells), 'cell')} where {width} are "
                f"expected. A header would say source, target, {headings[0]}."
            )

    source, target, value = columns
    numbers = Numbers((row.cells[value] for row in rows), usual_mark)
    by_name = {str(node): node for node in net.nodes}
    rates: dict[Link, float] = {}
    for row in rows:
        place = f"Row {row.number}"
        names = row.cells[source], row.cells[target]
        if not all(name in by_name for name in names):
            naming.nodes_called(net, names, place)  # which says what is wrong
        pair = by_name[names[0]], by_name[names[1]]
        is_capacity = headings is CAPACITY
        if is_capacity and pair not in net.demands:
            raise MtrError(f"{place}: the network has no link {naming.arrow(pair)}.")
        if pair[0] == pair[1]:
            raise MtrError(f"{place}: a flow needs two different nodes.")
        if pair in rates:
            raise MtrError(f"{place} gives {naming.arrow(pair)} a second time.")
        number = numbers.read(row.cells[value], row)
        if numbers.unit and plain(numbers.unit) not in IN_MBITS:
            raise MtrError(f"{place}: {quoted(row.cells[value])} must be in Mbit/s.")
        rates[pair] = as_rate(number, f"{place}: the {headings[0]}", may_be_zero=not is_capacity)
    return rates


def _named_columns(header: Row, headings: tuple[str, ...]) -> tuple[int, int, int]:
    """The source, the target and the Mbit/s."""
    ends = named_ends(header.cells)
    assert ends
    names = [plain(cell) for cell in header.cells]
    if header.number == 0:  # the reader made this header, for rows such as "4-81, 200"
        headings = ("demand",)
    found = [names.index(name) for name in headings if name in names]
    if not found:
        raise MtrError(f"Row {header.number} has no column of Mbit/s. Call it {headings[0]}.")
    heading = header.cells[found[0]]
    if any(unit in heading.lower() for unit in OTHER_UNITS) or "MB" in heading:
        raise MtrError(f"Row {header.number}: the column {quoted(heading)} must be in Mbit/s.")
    return *ends, found[0]
