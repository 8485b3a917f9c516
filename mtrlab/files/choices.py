"""What a reader may settle about a file, where the file does not say."""

from dataclasses import dataclass

from mtrlab.errors import MtrError

Column = str | int  # a heading or a name, or else a number counted from 1

NO_DEMAND = "none"
PICK_DEMAND = f"Choose a column with demand=, or say demand={NO_DEMAND!r}."


@dataclass(frozen=True)
class Choices:
    """The options of `read`. None leaves a choice to the evidence in the file."""

    layout: str | None = None
    encoding: str | None = None
    source: Column | None = None
    target: Column | None = None
    demand: Column | None = None
    sheet: Column | None = None
    both_ways: bool | None = None

    def __post_init__(self) -> None:
        if self.layout not in (None, "links", "matrix"):
            raise MtrError(f"layout must be 'links' or 'matrix', not {self.layout!r}.")
        if self.both_ways not in (None, True, False):
            raise MtrError(f"both_ways must be True or False, not {self.both_ways!r}.")
        for name in "source", "target", "demand", "sheet":
            value = getattr(self, name)
            if isinstance(value, bool) or not isinstance(value, Column | None):
                raise MtrError(f"{name} must be a name, or a number counted from 1, not {value!r}.")


def position_of(choice: Column, names: list[str], count: int) -> int | None:
    """Which of `count` columns or sheets is meant, counted from 0. A name comes before a number."""
    if isinstance(choice, str):
        for spelling in str, str.casefold:
            found = [
                k for k, name in enumerate(names) if spelling(name) == spelling(choice.strip())
            ]
            if found:
                return found[0]
        if not (choice.isascii() and choice.isdigit() and len(choice) < 9):
            return None
    return int(choice) - 1 if 1 <= int(choice) <= count else None
