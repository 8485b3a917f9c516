"""From a table, as people type or export it, to nodes and links.

1. Split      notations.py rewrites LaTeX, brackets and arrows, and delimited.py splits the
              rest at its separator. workbook.py has the cells already.
2. Trim       trimming.py takes off what surrounds a table, with titles.py and totals.py.
3. Claim      each layout (links.py, matrix.py, neighbours.py) claims it, or says why not.
4. Read       if just one does. Otherwise the table is refused, and nothing is guessed.
"""

from contextlib import suppress

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.files.builder import Builder
from mtrlab.files.choices import Choices, position_of
from mtrlab.files.labels import quoted
from mtrlab.files.tables import delimited, links, matrix, neighbours, notations, workbook
from mtrlab.files.tables.grid import Claim, Grid, NotThisLayout
from mtrlab.files.tables.headings import header_index
from mtrlab.files.tables.trimming import trimmed

LAYOUTS = {"links": links.claim, "matrix": matrix.claim, "neighbours": neighbours.claim}
HOW_TO_CHOOSE = (
    "Add the header source, target, demand; or choose with layout='links' or layout='matrix', "
    "and source=, target= and demand= (the command and the Workbench have these too)."
)


def from_text(text: str, builder: Builder) -> Grid:
    """Steps 1 and 2 for text."""
    delimited.check_length(text)
    return trimmed(notations.rewritten(text, builder) or delimited.split(text), builder)


def from_workbook(data: bytes, builder: Builder) -> Grid:
    """Steps 1 and 2 for the chosen sheet, or else for the one that best shows a network."""
    sheets = workbook.read_sheets(data)
    builder.sheets = list(sheets)
    choice = builder.choices.sheet
    if choice is not None:
        position = position_of(choice, builder.sheets, len(sheets))
        if position is None:
            titles = words.listed(map(quoted, sheets))
            raise MtrError(f"The workbook has no sheet {quoted(choice)}. It has {titles}.")
        return trimmed(sheets[builder.sheets[position]], builder)

    filled = [title for title, table in sheets.items() if table.rows]
    if len(filled) < 2:
        return trimmed(sheets[filled[0]] if filled else Grid([]), builder)
    chosen = min(filled, key=lambda title: _doubt_about(sheets[title], builder.choices))
    builder.note(
        f"Of the workbook's {len(filled)} sheets, only {quoted(chosen)} was read. "
        f"Choose another with sheet=."
    )
    return trimmed(sheets[chosen], builder)


def read_table(table: Grid, builder: Builder) -> None:
    """Steps 3 and 4: give the builder the table's nodes and links."""
    top = table.rows[0].cells
    builder.columns = top + [""] * (table.width - len(top))
    claims, objections = _claims(table, builder.choices)
    if len(claims) == 1:
        claims[0].read(builder)
    elif claims:
        rows = f"Rows {table.rows[0].number} to {table.rows[-1].number}"
        readings = ", or ".join(claim.description for claim in claims)
        raise MtrError(f"{rows} could be {readings}. {HOW_TO_CHOOSE}")
    else:
        raise MtrError(" ".join([*objections, HOW_TO_CHOOSE]))


def _claims(table: Grid, choices: Choices) -> tuple[list[Claim], list[str]]:
    """The layouts that fit, and why the others do not. Headings count for more than a shape."""
    layout = choices.layout or table.layout
    if choices.source in matrix.SIDES:
        layout = "matrix"
    elif (choices.source, choices.target) != (None, None) and not choices.layout:
        layout = "links"
    claims = []
    objections = []
    for name, claim in LAYOUTS.items():
        if layout in (None, name):
            try:
                claims.append(claim(table, choices))
            except NotThisLayout as objection:
                objections.append(str(objection))
    named = [claim for claim in claims if claim.is_named]
    return named or claims, list(filter(None, objections))


def _doubt_about(sheet: Grid, choices: Choices) -> int:
    """Least for a header of links, then a labelled matrix, and then anything that can be read."""
    if header_index(sheet.rows) is not None:
        return 0
    with suppress(MtrError):
        claims, _ = _claims(trimmed(sheet, Builder(choices)), choices)
        if claims:
            return 1 if claims[0].is_named else 2
        return 3
    return 4
