"""A line for each node, with its neighbours after a colon: 1: 2 4."""

from functools import partial

from mtrlab.files.builder import Builder
from mtrlab.files.choices import Choices
from mtrlab.files.tables.grid import Claim, Grid, NotThisLayout


def claim(table: Grid, choices: Choices) -> Claim:
    """The evidence is that most neighbours have a line of their own, and none is listed twice."""
    if not table.has_colons:
        raise NotThisLayout
    nodes = {row.cells[0] for row in table.rows}
    listed = {cell for row in table.rows for cell in row.cells[1:]}
    for row in table.rows:
        if len(set(row.cells)) < len(row.cells) or any(set(x) & set("():=") for x in row.cells):
            raise NotThisLayout(f"Row {row.number} is not a node and its neighbours.")
    strangers = listed - nodes
    are_demands = any(x[:1].isdigit() for x in strangers) and not all(map(str.isdigit, nodes))
    if len(nodes) < len(table.rows) or are_demands or 2 * len(strangers) > len(listed):
        raise NotThisLayout("It is no list of neighbours, where each node has one line.")
    return Claim("a list of each node's neighbours", False, partial(_read, table))


def _read(table: Grid, builder: Builder) -> None:
    builder.note("Each line was read as a node and its neighbours.")
    for row in table.rows:
        builder.node(row.place, row.cells[0])
    for row in table.rows:
        for neighbour in row.cells[1:]:
            builder.link(row.place, (row.cells[0], neighbour), {}, directed=False, declare=True)
