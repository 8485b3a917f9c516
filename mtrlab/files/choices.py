"""Where a file does not say: what a caller may settle, and the notes on what mtrlab settled."""

from collections import Counter
from dataclasses import dataclass
from typing import ClassVar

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
    uses_demands: ClassVar[bool] = True

    def __post_init__(self) -> None:
        if self.layout not in (None, "links", "matrix"):
            raise MtrError(f"layout must be 'links' or 'matrix', not {self.layout!r}.")
        if self.both_ways not in (None, True, False):
            raise MtrError(f"both_ways must be True or False, not {self.both_ways!r}.")
        for name in "source", "target", "demand", "sheet":
            value = getattr(self, name)
            if isinstance(value, bool) or not isinstance(value, Column | None):
                raise MtrError(f"{name} must be a name, or a number counted from 1, not {value!r}.")


class TopologyChoices(Choices):
    """Those of a caller that wants only the links, and so is never asked about demands."""

    uses_demands = False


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


class DemandNote(str):
    """A decision that changes only demands, and so is nothing to a caller who uses none."""


class CapacityNote(str):
    """That capacities were left out, which is nothing to a caller who reads them itself."""


class Notes:
    """Each decision, with where it was first made and how often."""

    def __init__(self) -> None:
        self._first_place: dict[str, str] = {}
        self._times: Counter[str] = Counter()

    def add(self, decision: str, place: str = "") -> None:
        """Record a decision. One with a `place` has no full stop of its own."""
        self._first_place.setdefault(decision, place)
        self._times[decision] += 1

    def sentences(self, without: tuple[type[str], ...] = ()) -> list[str]:
        """A sentence for each decision, in the order made, but for those of the kinds `without`."""
        sentences = []
        for decision, place in self._first_place.items():
            if isinstance(decision, without):
                continue
            repeats = self._times[decision] - 1
            if not place:
                sentences.append(str(decision))
            elif repeats:
                sentences.append(f"{decision} ({place} and {repeats:,} more).")
            else:
                sentences.append(f"{decision} ({place}).")
        return sentences
