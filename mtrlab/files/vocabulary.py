"""The names that other tools give to columns and attributes."""

import re
from functools import lru_cache


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.split())


SOURCE = _names("source from src sender transmitter origin tail tx start node1 nodea u i")
TARGET = _names("target to dst dest destination receiver head rx end node2 nodeb v j")
DEMAND = _names("demand demands weight traffic load slots airtime value")  # the first one wins
QUALITY = _names("cost metric quality linkquality tq sourcetq targettq lq nlq etx rssi snr signal")
KIND = _names("type linktype kind medium direction")
BOTH_WAYS = _names("undirected mutual both bidirectional")
WIRED = _names("cable wired ethernet fiber fibre vpn tunnel")
MISSING = "", "na", "n/a", "null", "none"
COORDINATES = ("x", "y"), ("longitude", "latitude"), ("lng", "lat"), ("lon", "lat")

MAX_HEADING = 80  # characters looked at; a cell may be of any length


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """A heading without its case, punctuation, unit or padding.

    >>> plain("Source ID"), plain("Demand (slots)"), plain("# FromNodeId"), plain("Node 1")
    ('source', 'demand', 'from', 'node1')
    """
    word = re.sub(r"[(\[].*|[\W_]", "", name[:MAX_HEADING].lower())
    if word.startswith("demand"):
        return "demand"
    stem = re.sub("(node)?(id|name)?$", "", word, count=1)
    if stem in SOURCE + TARGET and len(stem) > 1:  # "uid" does not mean u
        return stem
    return word
