"""A network as Python code, and a schedule as a table or as JSON."""

import re
from typing import Any

from mtrlab.files.cells import to_csv
from mtrlab.model.network import Network
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Schedule


def python_code(net: Network) -> str:
    """Every name goes through repr, so none can end its string."""
    lines = ["import mtrlab", "", "net = mtrlab.Network(", "    {"]
    lines += [f"        {link!r}: {demand!r}," for link, demand in net.demands.items()]
    lines += ["    },", f"    nodes={list(net.nodes)!r},"]
    lines += [f"    positions={dict(net.positions)!r},"] if net.positions else []
    return "\n".join([*lines, f"    name={net.name!r},", ")", ""])


def schedule_csv(net: Network, schedule: Schedule) -> bytes:
    """A row for each link in each phase."""
    rows: list[tuple[object, ...]] = [("phase", "start", "duration", "source", "target")]
    start = 0.0
    for k, (links, duration) in enumerate(schedule.phases, 1):
        rows += [(k, tidy(start), duration, *link) for link in net.links if link in links]
        start += duration
    return to_csv(rows)


def schedule_json(net: Network, schedule: Schedule) -> dict[str, Any]:
    return {
        "method": schedule.method,
        "length": schedule.length,
        "lower_bound": schedule.lower_bound,
        "is_optimal": schedule.is_optimal,
        "proof": schedule.proof,
        "phases": [
            {"duration": duration, "links": [link for link in net.links if link in links]}
            for links, duration in schedule.phases
        ],
        "bottleneck": [
            {"link": link, "demand": net.demands[link], "price": str(price)}
            for link, price in schedule.certificate.prices.items()
        ],
    }


def file_name(net: Network, suffix: str) -> str:
    return (re.sub(r"[^\w-]+", "-", net.name).strip("-")[:40] or "network") + suffix
