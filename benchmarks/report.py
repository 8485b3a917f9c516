"""One line for each measurement, with its target and a verdict."""

import math


def line(what: str, value: float, at_least: float = -math.inf, at_most: float = math.inf) -> None:
    target = f"≥ {at_least:g}" if at_most == math.inf else f"≤ {at_most:g}"
    verdict = "met" if at_least <= value <= at_most else "MISSED"
    print(f"{what:<72} {value:>9,.2f}  target {target:<6} {verdict}", flush=True)
