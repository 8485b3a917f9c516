import csv
import re
from itertools import pairwise

from playwright.sync_api import expect

import mtrlab


def test_stepper(show):
    panel = show("Heuristics()")
    lit = panel.root.locator(".mtr-lit")
    panel.press("Next link")
    panel.says("Round 1: take 6→5")
    expect(lit).to_have_text(["otherwise take it", "4→38next"])
    panel.press("Next link", "Next link")
    panel.says("skip 3→4", "Node 3 already receives on 4→3")
    panel.press("Previous link")
    panel.says("take 4→3")
    panel.press("Next round")
    panel.says("run this matching for 5 slots")
    panel.reload()
    panel.shows("Frame: 5 slots")

    panel.choose("Example", "A grid")
    panel.pictures("A network of 9 nodes")
    panel.press("Play")
    panel.choose("Speed", "10× speed")
    panel.says("Round 2")
    panel.hands.tab_to(panel.root.get_by_role("slider"))
    panel.hands.press("End")
    panel.says("HWF needs 20 slots", "The optimum is 18 slots, so the cost penalty is 11.1%")
    panel.press("Compare two rules")
    panel.shows("HWF: 20 slots", "MDF: 18 slots")


def test_experiments(show):
    panel = show("Experiments()")
    panel.says("A first look")
    panel.choose("Result", "Tables 1–3: fixed demands")
    panel.press("Run")
    panel.says("Done: 7 of 7 runs", "agrees on 21")
    panel.settle()
    dots = [dot.bounding_box() for dot in panel.root.locator(".scatterlayer .point").all()]
    top = min(dots, key=lambda box: box["y"])
    panel.hands.click_at(top["x"] + top["width"] / 2, top["y"] + top["height"] / 2)
    panel.says("Round 1: sort the links")
    panel.hands.tab_to(panel.root.get_by_role("slider"))
    panel.hands.press("End")
    panel.says("hybrid needs 21 slots")

    panel.press("Your own sweep")
    panel.hands.click(panel.field("Runs"))
    panel.hands.type("20000")  # no Enter: pressing Run must take it
    panel.press("Run")
    panel.says("of 20,000 runs")
    panel.press("Cancel")
    panel.says("Stopped after")
    done = int(re.search(r"after ([\d,]+)", panel.message.inner_text())[1].replace(",", ""))
    panel.reload()
    with panel.page.expect_download() as download:
        panel.press("CSV")
    rows = list(csv.DictReader(download.value.path().read_text().splitlines()))
    assert len(rows) == 4 * done
    same = mtrlab.experiments.run(lambda rng: mtrlab.examples.random_network(seed=rng), 5, ["hwf"])
    assert [int(row["length"]) for row in rows[:20:4]] == list(same.length)


def test_the_stepper_and_the_editor_fit_small_windows(show, page):
    page.set_viewport_size({"width": 1280, "height": 720})
    panel = show("Heuristics(mtrlab.examples.ring(16))")
    names = [x.bounding_box() for x in panel.root.locator(".ytick text").all()]
    tops = sorted(box["y"] for box in names)
    assert len(names) > 3 and min(b - a for a, b in pairwise(tops)) >= 10

    panel.press("Edit")
    expect(panel.root.locator(".mtr-sheet")).to_be_in_viewport(ratio=0.9)

    page.set_viewport_size({"width": 768, "height": 1024})
    page.wait_for_function(
        """(panel) => panel.clientWidth < 420 && [...panel.querySelectorAll(".mtr-stepper > *")]
            .every((part) => part.offsetLeft + part.offsetWidth <= panel.clientWidth)""",
        arg=panel.root.element_handle(),
    )
