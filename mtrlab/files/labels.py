"""From the labels in a file to the names of nodes, and to quotations in messages."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping

from mtrlab.errors import MtrError
from mtrlab.files.choices import Notes
from mtrlab.model.elements import Node

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")  # 007 stays a name
# Pasted text brings zero-width spaces, byte-order marks and no-break spaces with it.
_INVISIBLE = str.maketrans({"\u200b": "", "\ufeff": "", "\xa0": " "})
MAX_QUOTED = 40  # characters; a damaged file can hold a value of any length


def clean(label: object) -> str:
    """The label as trimmed text, so that two which look the same are the same."""
    text = str(label)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return text.strip()


def quoted(value: object) -> str:
    """The value for a message: short, and on one line."""
    text = repr(value)
    if len(text) > MAX_QUOTED:
        return text[: MAX_QUOTED - 1] + "…"
    return text


def node_names(given: Mapping[str, str], notes: Notes) -> Mapping[str, Node]:
    """From each id's label, what the network calls it: an integer only if every label is one."""
    labels = _distinct(given, notes)
    first_spelling: dict[str, str] = {}
    for label in labels.values():
        other = first_spelling.setdefault(_loosely(label), label)
        if other != label:
            pair = f"{quoted(other)} and {quoted(label)}"
            notes.add("Names that differ only in case or punctuation were kept apart", pair)
    if all(map(INTEGER.fullmatch, labels.values())):
        return {node_id: int(label) for node_id, label in labels.items()}
    return labels


def _distinct(labels: Mapping[str, str], notes: Notes) -> dict[str, str]:
    uses = Counter(labels.values())
    distinct = {}
    for node_id, label in labels.items():
        if label.encode(errors="replace").decode() != label:
            raise MtrError(f"The name {quoted(label)} is not valid Unicode.")
        if uses[label] > 1:
            notes.add("Nodes that share a label had their ids added to it", quoted(label))
            while label in uses:
                label = f"{label} ({node_id})"
            uses[label] = 1
        distinct[node_id] = label
    return distinct


def _loosely(label: str) -> str:
    """The same for Farm, FARM, Farm. and the word in full-width letters."""
    return unicodedata.normalize("NFKC", label).casefold().rstrip(".,;:")
