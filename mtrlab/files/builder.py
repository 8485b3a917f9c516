"""The rules that every format shares: from a file's nodes and edges to a network."""

import re
from collections.abc import Mapping
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.choices import NO_DEMAND, Choices, DemandNote, Notes
from mtrlab.files.labels import MAX_QUOTED, clean, node_names, quoted
from mtrlab.files.vocabulary import (
    BACKWARDS,
    BOTH_WAYS,
    COORDINATES,
    DEMAND,
    KIND,
    MISSING,
    QUALITY,
    SOURCE,
    TARGET,
    WIRED,
    bare,
    plain,
)
from mtrlab.model.elements import Point, as_demand, as_point
from mtrlab.model.network import Network
from mtrlab.text import naming

Unchecked = Any  # a value as the file gave it: JSON and GML can hold anything anywhere
Attributes = Mapping[str, object]  # of a node or a link, under the names that `plain` gives
IdPair = tuple[str, str]  # a link, by the ids that its nodes have in the file

NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")

MAX_REASON = 200  # characters of an error that quotes a damaged file
MOST_ATTRIBUTES = 20  # that are offered as the demand, of which a file may have any number
NO_AMOUNTS = {*SOURCE, *TARGET, *QUALITY, *KIND, "id", "key", "edgeid", "directed", "label"}


def position(attributes: Attributes) -> Unchecked:
    """A node's position, under any of its usual names. None if it has none."""
    for x, y in COORDINATES:
        if attributes.get(x) is not None and attributes.get(y) is not None:
            return attributes[x], attributes[y]
    at = attributes.get("pos")
    if isinstance(at, str):
        return at.strip("!()[] ").split(",")  # as in "(1, 2)", or Graphviz's "1,2!"
    return at


class Builder:
    """Collects the nodes and links that a reader finds, and then makes the network.

    Until then, nodes go by their ids in the file. A `place`, such as "row 3", is for messages.
    """

    def __init__(self, choices: Choices | None = None) -> None:
        self.choices = choices or Choices()
        self.columns: list[str] = []  # the top row of a table, for a reader to choose from
        self.sheets: list[str] = []
        self.attributes: dict[str, None] = {}  # of a graph's edges, that hold numbers
        self.name = ""
        self.labels: dict[str, str] = {}
        self.positions: dict[str, Point] = {}
        self.demands: dict[IdPair, float | None] = {}  # None if the file gives no demand
        self.notes = Notes()
        self._links_seen = 0
        self._has_edges = False
        self._has_chosen_demand = False

    def note(self, decision: str, place: str = "") -> None:
        """Record a decision made for the user."""
        self.notes.add(decision, place)

    def node(self, place: str, key: object, label: object = None, at: Unchecked = None) -> None:
        """Declare the node whose id is `key`, at the position `at`. The id serves as a label."""
        node_id = _as_id(place, key, "id")
        if node_id in self.labels:
            raise MtrError(f"{_capitalised(place)} repeats the node {quoted(node_id)}.")
        self.labels[node_id] = node_id if label is None else clean(label) or node_id
        limits.check(len(self.labels), "nodes")
        if at is not None:
            try:
                self.positions[node_id] = as_point(map(float, at), node_id)
            except (TypeError, ValueError, OverflowError):
                self.note("Positions that are not two numbers were left out", place)

    def link(
        self,
        place: str,
        ends: tuple[object, object],
        attributes: Attributes,
        directed: bool,
        declare: bool = False,
    ) -> None:
        """Add one of the file's rows or edges, which may give one link, two or none.

        `directed` holds unless the attributes say otherwise. With `declare`, the ends need not
        have been listed as nodes before.
        """
        self._links_seen += 1
        limits.check(max(self._links_seen, len(self.demands)), "links")
        tail = _as_id(place, ends[0], "source")
        head = _as_id(place, ends[1], "target")
        kinds = {str(attributes[key]).strip().lower() for key in KIND if key in attributes}
        unlisted = [end for end in dict.fromkeys([tail, head]) if end not in self.labels]
        if declare:
            for end in unlisted:
                self.node(place, end)
        if not kinds.isdisjoint(WIRED):
            self.note("Cable and VPN links were left out", place)
            return
        if unlisted and not declare:
            name = quoted(unlisted[0])
            raise MtrError(f"{_capitalised(place)} names {name}, which is not a node.")
        if any(map(str.isdigit, kinds)):
            self.note("Links whose type is only a number were all taken as radio links", place)
        demand = self._demand(place, (tail, head), attributes)
        if tail == head:
            if demand != 0:  # a row of demand 0 is how a table lists a node without links
                self.note("Self-loops were dropped", place)
            return

        links = [(tail, head) if kinds.isdisjoint(BACKWARDS) else (head, tail)]
        if self.choices.both_ways is None and not _is_directed(attributes, kinds, directed):
            self.note("Each undirected edge became two links, one each way.")
            links.append((head, tail))
        self._add(place, links, demand)

    def edge(
        self,
        place: str,
        ends: tuple[object, object],
        attributes: Attributes,
        directed: bool,
        declare: bool = False,
    ) -> None:
        """As `link`, for an edge of a graph file, whose demand is one of its attributes."""
        kept = {key: value for key, value in attributes.items() if key not in DEMAND}
        choice = self.choices.demand
        if len(self.attributes) < MOST_ATTRIBUTES:
            for key, value in attributes.items():
                if key not in NO_AMOUNTS and NUMBER.fullmatch(str(value)[:MAX_QUOTED]):
                    self.attributes[key] = None
        if choice is None:
            self._note_other_numbers(attributes)
            kept = dict(attributes)
        elif choice != NO_DEMAND:
            keys = [key for key in (bare(str(choice)), plain(str(choice))) if key in attributes]
            self._has_chosen_demand |= bool(keys)
            kept["demand"] = attributes[keys[0]] if keys else None
        self._has_edges = True
        self.link(place, ends, kept, directed, declare)

    def note_demands_left_out(self, graph: Attributes) -> None:
        """SNDlib's networks have demands between any two nodes, beside their links."""
        if any(key.startswith(("demand", "traffic", "flows")) and graph[key] for key in graph):
            self.note(
                "The file's end-to-end demands were left out, as they are not demands of links. "
                "mtrlab.route takes such traffic as flows."
            )

    def _note_other_numbers(self, attributes: Attributes) -> None:
        """Name the attributes that may have been meant as the demand, and were not taken."""
        taken = next((key for key in DEMAND if key in attributes), None)
        for key in attributes:
            is_rival = taken is None or key in DEMAND or key.startswith("demand")
            if is_rival and key != taken and key in self.attributes:
                told = f"The links' {quoted(key)} was left out. Choose it with demand=."
                self.note(DemandNote(told))

    def network(self) -> Network:
        """The network of all that was collected, with names in place of the file's ids."""
        choice = self.choices.demand
        if self._has_edges and choice not in (None, NO_DEMAND) and not self._has_chosen_demand:
            raise MtrError(f"No link has the attribute {quoted(choice)}, chosen as the demand.")
        if self.choices.both_ways:  # a direction that the file gives itself keeps its own demand
            for (tail, head), demand in list(self.demands.items()):
                self.demands.setdefault((head, tail), demand)
        limits.check(len(self.demands), "links")
        names = node_names(self.labels, self.notes)
        if not self.demands:
            self.note("The file has no links.")
        demands = {}
        for (tail, head), demand in self.demands.items():
            demands[names[tail], names[head]] = 1 if demand is None else demand
        positions = {names[node_id]: at for node_id, at in self.positions.items()}
        return Network(demands, names.values(), positions, self.name)

    def _demand(self, place: str, link: IdPair, attributes: Attributes) -> float | None:
        """The demand among the attributes, or None if it is missing."""
        if not attributes.keys().isdisjoint(QUALITY):
            self.note(DemandNote("Link quality and cost are not demands, and were ignored."))
        value = next((attributes[key] for key in DEMAND if key in attributes), None)
        if value is None:
            return None
        if isinstance(value, str):
            if value.strip().lower() in MISSING:
                return None
            if NUMBER.fullmatch(value.strip()):
                value = float(value)
        elif isinstance(value, list | dict):
            value = quoted(value)  # shortened for the error that follows
        try:
            return as_demand(value, naming.arrow(link))
        except MtrError as error:
            if not self.choices.uses_demands:
                return None
            raise MtrError(f"{_capitalised(place)}: {str(error)[:MAX_REASON]}") from None

    def _add(self, place: str, links: list[IdPair], demand: float | None) -> None:
        """Give each link this demand, on top of any that it has."""
        if demand is None:
            self.note(DemandNote("Missing demands were set to 1"), place)
        earlier = [self.demands[link] for link in links if link in self.demands]
        if earlier:
            if demand is not None and any(before is not None for before in earlier):
                self.note(DemandNote("The demands of repeated links were added up"), place)
            else:
                self.note(DemandNote("Repeated links without a demand were merged"), place)
        for link in links:
            if demand is None:
                self.demands.setdefault(link, None)
            else:
                self.demands[link] = (self.demands.get(link) or 0) + demand


def _as_id(place: str, key: object, role: str) -> str:
    if key is not None and not isinstance(key, dict):
        node_id = clean(key)
        if node_id:
            return node_id
    raise MtrError(f"{_capitalised(place)} has no {role}.")


def _is_directed(attributes: Attributes, kinds: set[str], default: bool) -> bool:
    """A link's own kind, or its `directed` attribute, overrules the file's default."""
    flag = str(attributes.get("directed", "")).strip().lower()
    if not kinds.isdisjoint(BOTH_WAYS) or flag in ("false", "no", "0"):
        return False
    if "directed" in kinds or flag in ("true", "yes", "1"):
        return True
    return default


def _capitalised(place: str) -> str:
    """Unlike `str.capitalize`, this keeps the case of any names in the place."""
    return place[:1].upper() + place[1:]
