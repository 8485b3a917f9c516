"""A frame or a greedy run as one HTML file that plays and steps offline."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.figures.geometry import has_some_room
from mtrlab.figures.scene import Scene, describe, scene
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.handouts.page import page
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.playback import demand_left, moments
from mtrlab.solvers.steps import Step, round_ends
from mtrlab.text import greedy, naming
from mtrlab.text.frames import narrate
from mtrlab.text.legend import meanings
from mtrlab.text.naming import method_label
from mtrlab.text.sentence import Sentence
from mtrlab.widgets import markup
from mtrlab.widgets.base import asset, script

MAX_BYTES = 30_000_000
NEARBY = 6  # rows of the frame shown on each side of the current one


def frame_page(net: Network, schedule: Schedule) -> bytes:
    phases, times = schedule.phases, moments(schedule.phases)
    labelled = has_some_room(net)  # else each slide would lay a large network out for nothing

    def slides() -> Iterator[str]:
        for k, now in enumerate(times):
            left = net.with_demands(demand_left(net, phases, now.end)) if labelled else net
            shown = times[(first := max(0, k - NEARBY)) : k + NEARBY + 1]
            rows = [(words.number(x.end), naming.link_list(net, x.links, 5)) for x in shown]
            table = markup.table("The frame", ("until", "active links"), rows, [k - first])
            yield _slide(narrate(net, phases, now), left, scene(left, now.links), table)

    return _player(f"A frame of {words.slots(schedule.length)}", net, slides(), ("slot", ""))


def run_page(net: Network, rule: str, steps: Sequence[Step], best: Schedule) -> bytes:
    def slides() -> Iterator[str]:
        for step in steps:
            left = step.with_demand_left(net)
            lit, clashing = (step.just_taken, step.just_skipped)
            picture = scene(left, step.taken, lit=lit, clashing=clashing)
            tables = (
                markup.table(*greedy.pseudocode_table(step)) + _frame_table(net, step.frame),
                markup.table(*greedy.queue_table(step)),
            )
            yield _slide(greedy.explain(net, rule, step, best), left, picture, *tables)

    title = f"{method_label(rule)}, step by step"
    return _player(title, net, slides(), ("link", "round"), round_ends(steps))


def _frame_table(net: Network, frame: Sequence[Phase]) -> str:
    rows = [(words.number(x.duration), naming.link_list(net, x.links, 2)) for x in frame]
    return markup.table("The frame so far", ("slots", "links"), rows)


def _slide(sentence: Sentence, net: Network, picture: Scene, *tables: str) -> str:
    columns = "".join(
        f"<div>{x}</div>" for x in (svg_picture(picture, describe(net, picture)), *tables)
    )
    return f"<template>{markup.sentence(*sentence)}<div>{columns}</div></template>"


def _player(
    title: str,
    net: Network,
    slides: Iterable[str],
    nouns: tuple[str, str],
    marks: Sequence[int] = (),
) -> bytes:
    parts, size = list[str](), 0
    for slide in slides:
        parts.append(slide)
        if (size := size + len(slide)) > MAX_BYTES:
            raise MtrError(f"The file would pass {MAX_BYTES // 10**6} MB. Use a smaller network.")
    here = Path(__file__)
    style = asset("skin.css") + here.with_suffix(".css").read_text(encoding="utf-8")
    code = script("player.js") + here.with_suffix(".js").read_text(encoding="utf-8")
    key = ["sends", "receives", "idle"] + ["left"] * has_some_room(net)
    body = f"""<div class="mtr-panel">
<div class="mtr-text mtr-message" role="status"></div><div class="mtr-slide"></div>
{markup.legend(meanings(key))}
<div class="mtr-bar">
<div data-nouns="{escape(",".join(nouns))}" data-marks="{list(marks)}"></div>
</div>
</div>
{"".join(parts)}
<noscript>This page needs JavaScript.</noscript>
<script type="module">{code}</script>"""
    return page(f"{title}: {net.name}" if net.name else title, style, body)
