"""The rules that every format shares, and a record of each decision that they make."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.vocabulary import BOTH_WAYS, DEMAND, KIND, MISSING, QUALITY, WIRED
from mtrlab.model.elements import Node, Point, as_demand, as_point
from mtrlab.model.network import Network

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")  # 007 stays a name
NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
_INVISIBLE = dict.fromkeys([0x200B, 0xFEFF]) | {0xA0: " "}


def clean(label: object) -> str:
    text = str(label)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return text.strip()


def quoted(value: object) -> str:
    """Short enough for a message, and on one line."""
    return text if len(text := repr(value)) <= 40 else text[:39] + "…"


class Builder:
    """Collects nodes by their ids in the file. Attributes have the names that `plain` gives."""

    def __init__(self) -> None:
        self.name = ""
        self.labels: dict[str, str] = {}
        self.positions: dict[str, Point] = {}
        self.demands: dict[tuple[str, str], float | None] = {}
        self._decisions: dict[str, list[Any]] = {}
        self._records = 0

    def note(self, decision: str, place: str = "") -> None:
        self._decisions.setdefault(decision, [place, 0])[1] += 1

    @property
    def notes(self) -> list[str]:
        return [
            f"{decision} ({place}{f' and {count - 1:,} more' if count > 1 else ''})."
            if place
            else decision
            for decision, (place, count) in self._decisions.items()
        ]

    def node(self, place: str, key: object, label: object = None, at: Any = None) -> None:
        """Declare a node."""
        name = self._id(place, key, "id")
        if name in self.labels:
            raise MtrError(f"{_start(place)} repeats the node {quoted(name)}.")
        self.labels[name] = ("" if label is None else clean(label)) or name
        limits.check(len(self.labels), "nodes")
        if at is not None:
            try:
                self.positions[name] = as_point(map(float, at), name)
            except (TypeError, ValueError, OverflowError):
                self.note("Positions that are not two numbers were left out", place)

    def link(
        self,
        place: str,
        ends: tuple[object, object],
        attributes: Mapping[str, Any],
        directed: bool,
        declare: bool = False,
    ) -> None:
        """Add a record. `declare`: its nodes need not have been listed before."""
        self._records += 1
        limits.check(max(self._records, len(self.demands)), "links")
        tail, head = self._id(place, ends[0], "source"), self._id(place, ends[1], "target")
        for end in tail, head:
            if end not in self.labels:
                if not declare:
                    raise MtrError(f"{_start(place)} names {quoted(end)}, which is not a node.")
                self.node(place, end)
        kinds = {str(attributes[key]).strip().lower() for key in KIND if key in attributes}
        if not kinds.isdisjoint(WIRED):
            return self.note("Cable and VPN links were left out", place)
        demand = self._demand(place, (tail, head), attributes)
        if tail == head:
            if demand != 0:  # a row of demand 0 is how a table lists a node without links
                self.note("Self-loops were dropped", place)
            return
        flag = str(attributes.get("directed", "")).strip().lower()
        if not kinds.isdisjoint(BOTH_WAYS) or flag in ("false", "no", "0"):
            directed = False
        elif "directed" in kinds or flag in ("true", "yes", "1"):
            directed = True
        if not directed:
            self.note("Each undirected edge became two links, one each way.")
        if demand is None:
            self.note("Missing demands were set to 1", place)
        self._add(place, [(tail, head)] if directed else [(tail, head), (head, tail)], demand)

    def network(self) -> Network:
        limits.check(len(self.demands), "links")
        names = self._names()
        if not self.demands:
            self.note("The file has no links.")
        demands = {
            (names[a], names[b]): 1 if d is None else d for (a, b), d in self.demands.items()
        }
        positions = {names[key]: at for key, at in self.positions.items()}
        return Network(demands, names.values(), positions, self.name)

    def _id(self, place: str, key: object, role: str) -> str:
        if key is None or isinstance(key, dict) or not (name := clean(key)):
            raise MtrError(f"{_start(place)} has no {role}.")
        return name

    def _demand(self, place: str, link: tuple[str, str], attributes: Mapping[str, Any]) -> Any:
        if not attributes.keys().isdisjoint(QUALITY):
            self.note("Link quality and cost are not demands, and were ignored.")
        value = next((attributes[key] for key in DEMAND if key in attributes), None)
        if value is None or (isinstance(value, str) and value.strip().lower() in MISSING):
            return None
        if isinstance(value, str) and NUMBER.fullmatch(value.strip()):
            value = float(value)
        try:
            return as_demand(quoted(value) if isinstance(value, list | dict) else value, link)
        except MtrError as error:
            raise MtrError(f"{_start(place)}: {str(error)[:200]}") from None

    def _add(self, place: str, links: list[tuple[str, str]], demand: float | None) -> None:
        repeated = [self.demands[link] for link in links if link in self.demands]
        if demand is not None and any(before is not None for before in repeated):
            self.note("The demands of repeated links were added up", place)
        elif repeated:
            self.note("Repeated links without a demand were merged", place)
        for link in links:
            before = self.demands.get(link)
            self.demands[link] = before if demand is None else (before or 0) + demand

    def _names(self) -> dict[str, Node]:
        uses, names = Counter(self.labels.values()), dict[str, str]()
        for key, label in self.labels.items():
            if label.encode(errors="replace").decode() != label:
                raise MtrError(f"The name {quoted(label)} is not valid Unicode.")
            if uses[label] > 1:
                self.note("Nodes that share a label had their ids added to it", quoted(label))
                while label in uses:
                    label = f"{label} ({key})"
                uses[label] = 1
            names[key] = label
        folded: dict[str, str] = {}
        for name in names.values():
            if (other := folded.setdefault(name.casefold(), name)) != name:
                pair = f"{quoted(other)} and {quoted(name)}"
                self.note("Names that differ only in case were kept apart", pair)
        whole = all(map(INTEGER.fullmatch, names.values()))
        return {key: int(name) if whole else name for key, name in names.items()}


def position(attributes: Mapping[str, Any]) -> Any:
    """A node's place, under any of its usual names, unchecked."""
    for x, y in ("x", "y"), ("longitude", "latitude"), ("lng", "lat"), ("lon", "lat"):
        if attributes.get(x) is not None and attributes.get(y) is not None:
            return attributes[x], attributes[y]
    at = attributes.get("pos")
    return at.strip("!()[] ").split(",") if isinstance(at, str) else at


def _start(place: str) -> str:
    return place[:1].upper() + place[1:]
