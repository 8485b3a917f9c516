"""How large a file may be."""

import re

from mtrlab.errors import MtrError

MOST = {
    "bytes": 50_000_000,
    "nodes": 100_000,
    "links": 500_000,
    "cells": 5_000_000,
    "levels of nesting": 50,
}
# The closing quote is optional, so that a file of open quotes still takes linear time.
_JSON_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


def check(count: int, what: str) -> None:
    """Refuse a file that has too many of `what`, which is a key of MOST."""
    if count > MOST[what]:
        raise MtrError(f"The file has more than the limit of {MOST[what]:,} {what}.")


def check_brackets(text: str, ignored: re.Pattern[str] = _JSON_STRING) -> None:
    """Refuse nesting so deep that a parser which recurses would run out of stack.

    Brackets in text that matches `ignored` do not count.
    """
    import numpy as np

    codes = np.frombuffer(ignored.sub("", text).encode("ascii", "ignore"), np.uint8)
    opens = (codes == ord("[")) | (codes == ord("{"))
    closes = (codes == ord("]")) | (codes == ord("}"))
    steps = np.where(opens[opens | closes], 1, -1).astype(np.int32)  # one for each bracket
    depths = steps.cumsum(dtype=np.int32)
    check(depths.max(initial=0), "levels of nesting")
