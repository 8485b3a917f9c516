"""The commands that answer a question about a network file."""

import json
import os
import warnings
from argparse import ArgumentParser as Parser
from argparse import ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from mtrlab import words
from mtrlab.cli.terminal import noting_decisions, number_of, progress, show
from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files.choices import Choices
from mtrlab.files.exports import plan_json, schedule_json
from mtrlab.files.rates import read_capacities, read_flows
from mtrlab.files.reading import read, read_topology
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.plan import Plan
from mtrlab.model.schedule import Schedule
from mtrlab.model.traffic import Traffic, suggested_gateways
from mtrlab.solvers import METHODS, solve
from mtrlab.solvers.routing import left_out_note, run_routing
from mtrlab.solvers.routing.upgrades import try_upgrades
from mtrlab.solvers.task import Task
from mtrlab.text import naming, plans
from mtrlab.text.proofs import why_no_shorter
from mtrlab.validation import as_seconds

MAX_LISTED_LINKS = 12  # in each phase or list; --json gives them all


def solve_file(parser: Parser, argv: Sequence[str]) -> int:
    """Print a network file's frame, bound and bottleneck."""
    parser.add_argument("--method", default="optimal", help=f"one of {', '.join(METHODS)}")
    args = _parse_with_file(parser, argv)
    with noting_decisions():
        given = read(args.file, **_choices(args))
        frame = solve(given, args.method, time_limit=args.time_limit)
        net = in_whole_slots(given)
        if net != given:
            note = "Fractional demands were rounded up to whole slots."
            warnings.warn(note, MtrWarning, stacklevel=1)
    if args.json:
        print(json.dumps(schedule_json(net, frame)))
    else:
        show(_frame_lines(net, frame))
    return 0


def plan_file(parser: Parser, argv: Sequence[str]) -> int:
    """Route a network's traffic, and print the Mbit/s that it can carry."""
    add = parser.add_argument
    add("--gateway", action="extend", nargs="+", default=[], metavar="NAME", help="one or more")
    add("--suggest-gateways", action="store_true", help="in place of naming them")
    add(
        "--down", type=number_of("Mbit/s"), default=0, metavar="MBITS", help="what each house wants"
    )
    add("--up", type=number_of("Mbit/s"), default=0, metavar="MBITS", help="what each house sends")
    add("--capacity", metavar="MBITS", help="of every link, or the name of a table of them")
    add("--capacities", metavar="TABLE", help="source, target, Mbit/s; overrides --capacity")
    add("--flows", metavar="TABLE", help="source, target, Mbit/s")
    add("--method", default="optimal", help="optimal, or hops")
    add("--upgrades", action="store_true", help="rank the links by what doubling each gains")
    args = _parse_with_file(parser, argv)
    with noting_decisions():
        has_capacities = bool(args.capacities) or args.capacity == args.file
        net = read_topology(args.file, has_capacities, **_choices(args))
        traffic = _traffic(net, args)
        task = Task(net, integer=False, time_limit=as_seconds(args.time_limit))
        plan = run_routing(task, traffic, args.method)
        if plan.left_out:
            warnings.warn(left_out_note(net, plan, "add --both-ways"), MtrWarning, stacklevel=1)
        ranking = try_upgrades(task, traffic, plan, _count_upgrades) if args.upgrades else None
    if args.json:
        print(json.dumps(plan_json(net, traffic, plan, ranking)))
        return 0
    if args.suggest_gateways:
        show([f"Suggested gateways: {naming.as_typed(traffic.gateways)}. Others may do better."])
    show(_plan_lines(net, traffic, plan))
    if ranking:
        show([plans.best_upgrade(ranking)])
        show(f"  {plans.pair_name(each.link)}: {plans.gain(each)}" for each in ranking.upgrades)
    return 0


def _count_upgrades(done: int, total: int) -> None:
    progress("Trying upgrade", done + 1, total)


def _parse_with_file(parser: Parser, argv: Sequence[str]) -> Namespace:
    parser.add_argument("file", help="CSV, TSV, text, xlsx, GraphML, GML, DIMACS or JSON")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--time-limit", type=number_of("second"), default=30, metavar="SECONDS")
    add = parser.add_argument_group("if the file is refused, or read wrongly").add_argument
    add("--layout", choices=("links", "matrix"), help="how to read a table")
    add("--source", metavar="COLUMN", help="a heading or a number; for a matrix, rows or columns")
    add("--target", metavar="COLUMN", help="a heading or a number")
    add("--demand", metavar="COLUMN", help="the same, or an attribute of the edges, or none")
    add("--sheet", help="of a workbook: a title or a number")
    add("--both-ways", action=BooleanOptionalAction, help="whether a row gives the way back too")
    add("--encoding", help="of a file that is not UTF-8 or UTF-16, such as cp1250")
    return parser.parse_args(argv)


def _choices(args: Namespace) -> dict[str, Any]:
    return {choice.name: getattr(args, choice.name) for choice in fields(Choices)}


def _traffic(net: Network, args: Namespace) -> Traffic:
    if not (args.down or args.up or args.flows):
        raise MtrError("There is no traffic. Give --gateway with --down and --up, or --flows.")
    gateways = naming.nodes_listed(net, args.gateway, "--gateway")
    if args.suggest_gateways:
        if gateways:
            raise MtrError("Give either --gateway or --suggest-gateways, and not both.")
        gateways = suggested_gateways(net)
    if (args.down or args.up) and not gateways:
        raise MtrError(
            "--down and --up need a gateway. Name one with --gateway, or add --suggest-gateways."
        )
    usual = None
    table = args.capacities
    if args.capacity is not None:
        try:
            usual = number_of("Mbit/s", "--capacity")(args.capacity)
        except ArgumentTypeError as slip:
            if table:
                raise MtrError(str(slip)) from None
            if not os.path.exists(args.capacity):
                raise MtrError(f"{slip} There is no file of that name either.") from None
            table = args.capacity
    elif not table:
        raise MtrError("Give --capacity in Mbit/s, or a table as --capacities.")
    return Traffic(
        gateways,
        args.down,
        args.up,
        flows=read_flows(args.flows, net, args.encoding) if args.flows else None,
        capacity=read_capacities(table, net, usual, args.encoding) if table else usual,
    )


def _frame_lines(net: Network, frame: Schedule) -> list[str]:
    verdict = "proven optimal" if frame.is_optimal else "not proven optimal"
    lines = [
        f"{naming.size(net)}.",
        f"Frame by {frame.method}: {words.slots(frame.length)}, {verdict}.",
    ]
    for links, duration in frame.phases:
        lines.append(f"  {words.slots(duration)}: {naming.link_list(net, links, MAX_LISTED_LINKS)}")
    lines.append(f"Lower bound: {words.slots(frame.lower_bound)}.")
    lines.append(f"Bottleneck: {why_no_shorter(net, frame)}")
    return lines


def _plan_lines(net: Network, traffic: Traffic, plan: Plan) -> list[str]:
    lines = [
        f"{naming.size(net)}, with {words.counted(len(traffic.gateways), 'gateway')}.",
        f"Plan by {plan.method}: {plans.airtime_needed(plan)}",
        plans.what_each_gets(traffic, plan),
        plans.what_holds_it_back(net, plan),
    ]
    if plan.routes and not traffic.flows:
        lines.insert(3, plans.EQUAL_SHARES)
    lines.append("Busiest links, with the traffic that is wanted:")
    for link, load, capacity in plans.busiest_links(net, traffic, plan)[:MAX_LISTED_LINKS]:
        lines.append(f"  {naming.arrow(link)}: {plans.rate(load)} of {plans.rate(capacity)} Mbit/s")
    return lines
