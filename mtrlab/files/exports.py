"""A network as Python code, and a schedule or a plan as a table or as JSON."""

import math
import re

from mtrlab.files.cells import to_csv
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan, is_settled
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Schedule
from mtrlab.model.traffic import Traffic, capacities
from mtrlab.solvers.routing.upgrades import Ranking

MAX_STEM = 40  # characters; a network's name may be far longer than a file's can


def python_code(net: Network) -> str:
    """A script that makes this network. Every name goes through repr, so none can add code."""
    lines = ["import mtrlab", "", "net = mtrlab.Network(", "    {"]
    for link, demand in net.demands.items():
        lines.append(f"        {link!r}: {demand!r},")
    lines.append("    },")
    lines.append(f"    nodes={list(net.nodes)!r},")
    if net.positions:
        lines.append(f"    positions={dict(net.positions)!r},")
    lines.append(f"    name={net.name!r},")
    lines.append(")")
    return "\n".join(lines) + "\n"


def schedule_csv(net: Network, schedule: Schedule) -> bytes:
    """The frame for a spreadsheet: a row for each link in each phase."""
    rows: list[tuple[object, ...]] = [("phase", "start", "duration", "source", "target")]
    start = 0.0
    for phase, (links, duration) in enumerate(schedule.phases, 1):
        rows += [(phase, tidy(start), duration, *link) for link in net.links if link in links]
        start += duration
    return to_csv(rows)


def schedule_json(net: Network, schedule: Schedule) -> dict[str, object]:
    """The frame and the proof of its bound, as `mtrlab solve --json` prints them."""
    return {
        "method": schedule.method,
        "length": schedule.length,
        "lower_bound": schedule.lower_bound,
        "is_optimal": schedule.is_optimal,
        "proof": schedule.proof,
        "phases": _phases_json(net, schedule),
        "bottleneck": [
            {"link": link, "demand": net.demands[link], "price": str(price)}
            for link, price in schedule.certificate.prices.items()
        ],
    }


def plan_json(
    net: Network, traffic: Traffic, plan: Plan, ranking: Ranking | None = None
) -> dict[str, object]:
    """The routes, the frame and the proof of their bound, as `mtrlab plan --json` prints them."""
    capacity = capacities(net, traffic)
    document: dict[str, object] = {
        "method": plan.method,
        "airtime": plan.schedule.length,
        "headroom": plan.headroom if math.isfinite(plan.headroom) else None,
        "lower_bound": plan.lower_bound,
        "is_optimal": plan.is_optimal,
        "gateways": traffic.gateways,
        "left_out": plan.left_out,
        "routes": [{"path": path, "rate": rate} for path, rate in plan.routes],
        "loads": [
            {"link": link, "load": load, "capacity": capacity[link]}
            for link, load in plan.loads.items()
        ],
        "phases": _phases_json(net, plan.schedule),
        "bottleneck": [
            {"link": link, "price": str(price)} for link, price in plan.certificate.prices.items()
        ],
    }
    if ranking:
        document["upgrades"] = [
            {"link": link, "gain": gain, "headroom": new.headroom, "is_proven": is_settled(new)}
            for link, new, gain in ranking.upgrades
        ]
    return document


def _phases_json(net: Network, schedule: Schedule) -> list[dict[str, object]]:
    return [
        {"duration": duration, "links": [link for link in net.links if link in links]}
        for links, duration in schedule.phases
    ]


def file_name(net: Network, suffix: str) -> str:
    """A name for a download: the network's own, without spaces or punctuation."""
    stem = re.sub(r"[^\w-]+", "-", net.name).strip("-")[:MAX_STEM]
    return (stem or "network") + suffix
