"""One line for each measurement, with its target and a verdict."""

import math
import statistics
import time
from collections.abc import Callable
from typing import Any


def timed(work: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """The median seconds, and the result."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def line(what: str, value: float, at_least: float = -math.inf, at_most: float = math.inf) -> None:
    target = f"≥ {at_least:g}" if at_most == math.inf else f"≤ {at_most:g}"
    verdict = "met" if at_least <= value <= at_most else "MISSED"
    print(f"{what:<72} {value:>9,.2f}  target {target:<6} {verdict}", flush=True)
