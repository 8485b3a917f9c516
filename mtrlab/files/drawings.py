"""What a drawing program shows of an edge counts, since it is all that its author saw."""

from mtrlab.files.builder import NUMBER, Builder
from mtrlab.files.choices import DemandNote
from mtrlab.files.vocabulary import DEMAND


def as_drawn(
    attributes: dict[str, object], label: object, heads: tuple[bool, bool] | None, builder: Builder
) -> None:
    """Add to an edge's attributes. `heads` says whether its source and target have arrowheads."""
    text = "" if label is None else str(label).strip()
    if NUMBER.fullmatch(text.replace(",", "")) and all(
        attributes.get(key) is None for key in DEMAND
    ):
        builder.note(DemandNote("The numbers written on the edges were taken as demands."))
        attributes["demand"] = text
    if heads is None or heads == (False, True):
        return
    builder.note("The edges' directions were taken from their arrowheads.")
    attributes["direction"] = "reverse" if heads == (True, False) else "both"
