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
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


def check(count: int, what: str) -> None:
    if count > MOST[what]:
        raise MtrError(f"The file has more than the limit of {MOST[what]:,} {what}.")


def check_brackets(text: str, string: re.Pattern[str] = _STRING) -> None:
    """Before a parser that recurses."""
    import numpy as np

    codes = np.frombuffer(string.sub("", text).encode("ascii", "ignore"), np.uint8)
    opens, closes = (codes == 91) | (codes == 123), (codes == 93) | (codes == 125)
    depths = np.where(opens[opens | closes], 1, -1).astype(np.int32).cumsum(dtype=np.int32)
    check(depths.max(initial=0), "levels of nesting")
