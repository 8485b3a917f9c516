"""The decisions that a reader makes for the user, each told once."""

from collections import Counter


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
