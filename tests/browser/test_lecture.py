"""The tabbed panels on a projector, at 1280 by 720. test_slides.py gives the lecture."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mtrlab import exercises, panels, words
from mtrlab.exercises.worked import worked_solution
from mtrlab.text import naming
from tests.browser import driver, servers
from tests.browser.audience import Slides

FITS = """(panel) => {
  panel.scrollIntoView({ block: "center" });
  const parts = [panel, ...panel.querySelectorAll("button, select, .mtr-plot")];
  const boxes = parts.filter((x) => x.offsetParent).map((x) => x.getBoundingClientRect());
  return boxes.every((x) => x.top >= 0 && x.bottom <= innerHeight && x.right <= innerWidth)
    && [...panel.querySelectorAll(".mtr-stepper .mtr-scroll")]
      .every((x) => x.scrollWidth <= x.clientWidth)
    && parseFloat(getComputedStyle(panel).fontSize) >= 19.9;
}"""


@pytest.fixture
def project(page, voila):
    def run(code, theme="light"):
        page.set_viewport_size({"width": 1280, "height": 720})
        name = voila.notebook(
            f"from mtrlab.exercises import *\nfrom mtrlab.panels import *\n{code}"
        )
        return driver.open_in_voila(page, voila, name, theme)

    return run


def violations(page, within="body"):
    """Those that last. On a slow machine, one look can catch a tab half drawn."""
    for _ in range(3):
        if not (found := Axe().run(page, context=within).response["violations"]):
            break
        page.wait_for_timeout(2000)
    return [(rule["id"], rule["nodes"][0]["html"][:200]) for rule in found]


def test_a_lesson_opens_without_code_and_its_playground_is_worked_live(page, voila):
    assert servers.status(f"{voila.base}/voila/api/contents") == 403
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(voila.url(""), timeout=90_000)
    page.wait_for_load_state()
    slides = Slides(page)
    slides.at("5. Greedy rules")
    expect(page.locator("body")).not_to_contain_text("import mtrlab")
    slides.jump("Playground")
    panel = slides.panel
    panel.choose("Rule", "HWF")
    panel.hands.click(panel.message)
    panel.settle()
    assert panel.root.evaluate(FITS)
    keys = ("ArrowRight", "take 6→5"), ("ArrowRight", "take 4→3"), ("PageDown", "Round 1: run")
    for key, said in keys:
        panel.hands.press(key)
        panel.says(said)
    panel.press("Hide", "Compare two rules")
    expect(panel.root).not_to_contain_text("16 slots", use_inner_text=True)
    panel.choose("against", "MDF")
    panel.choose("Example", "A grid")
    panel.pictures("9 nodes")
    expect(panel.root).not_to_contain_text("MDF wins", use_inner_text=True)
    panel.press("Hide")
    expect(panel.root).to_contain_text("MDF wins, with 18 slots", use_inner_text=True)


@pytest.mark.parametrize(
    ("names", "theme"), [(panels.__all__[::2], "light"), (panels.__all__[1::2], "dark")]
)
def test_every_tab_fits_the_screen_and_passes_axe(project, page, names, theme):
    project("\n".join(f"display({name}())" for name in names), theme)
    for k, name in enumerate(names):
        panel, kind = driver.PanelOnPage(page, k), getattr(panels, name)
        tabs = [tab.title for tab in kind.tabs]
        for buttons in *([tab] for tab in tabs), ["Edit"], ["Edit", "Practice"]:
            shown = panel.root.locator(".mtr-view").element_handle()
            panel.press(*buttons)
            if buttons == ["Edit"]:
                expect(panel.button("Node 1")).to_be_visible()
            elif buttons != tabs[:1]:
                shown.wait_for_element_state("hidden")
            expect(panel.message).to_contain_text(".")
            panel.settle()
            page.wait_for_function(FITS, arg=panel.root.element_handle())
            panel.root.evaluate("(panel) => (panel.id = 'this')")
            assert violations(page, "#this") == [], (name, buttons)
        panel.root.evaluate("(panel) => panel.removeAttribute('id')")


def test_each_kind_of_exercise_is_answered_wrongly_and_rightly(project):
    panel = project(
        "FourNode(exercises=[IsItMaximal, NotInduced, BuildFrame, BeHwf, HwfLoses, PriceLinks])"
    )
    feedback = panel.root.locator(".mtr-feedback")

    def pose(kind):
        panel.choose("Exercise", kind.title)
        panel.says((exercise := kind(0)).question)
        needs = (f"{naming.arrow(link)} needs {d}" for link, d in exercise.net.demands.items())
        panel.pictures(words.listed(needs, 30))
        return exercise

    def click(links):
        panel.pick(*map(naming.arrow, links))

    def judged(button, *texts):
        panel.press(button)
        for text in texts:
            expect(feedback).to_contain_text(text)

    def type_in(noun, numbers):
        for link, number in numbers.items():
            panel.hands.click(panel.field(f"{noun} of {naming.arrow(link)}"))
            panel.hands.type(str(number))

    x = pose(exercises.IsItMaximal)
    judged(next(choice for choice in x.choices if choice != x.solution), "Not yet")
    judged(x.solution, "Right")

    for kind in exercises.NotInduced, exercises.BeHwf:
        x = pose(kind)
        click([link := x.net.links[0], link[::-1]])
        judged("Check", "Not yet", "breaks R3")
        panel.pictures(f"Ringed nodes: {link[0]} and {link[1]}")
        judged("Hint", "Hint 1")
        click(x.solution ^ {link, link[::-1]})
        judged("Check", "Right")

    x = pose(exercises.BuildFrame)
    judged("Next slot", "This slot is empty")
    for slot in x.solution:
        judged("Check", "Demand is left")
        click(slot)
        panel.press("Next slot")
    judged("Check", f"Right. A frame of {len(x.solution)} slots is optimal")

    x = pose(exercises.HwfLoses)
    judged("Check", "Not yet")
    type_in("Demand", x.solution)
    judged("Check", "Right")

    x = pose(exercises.PriceLinks)
    type_in("Price", dict.fromkeys(x.solution, "1/2"))
    judged("Check", "Not yet", "these prices prove only")
    type_in("Price", dict.fromkeys(x.solution, 1))
    judged("Check", "Right")
    panel.press("New problem")
    panel.says("Problem 2")
    judged("Solution", worked_solution(exercises.PriceLinks(1)).text)


def test_exported_players_work_with_the_network_off(project, page, browser, tmp_path):
    panel = project(
        "import mtrlab\nnet = mtrlab.Network({('</script>', '<b>x</b>'): 2, ('<b>x</b>', 3): 1})\n"
        "display(FourNode(net), Heuristics())"
    )
    panel.press("Play a frame")
    panel.says("Slot 1")
    (tmp_path / "frame.html").write_bytes(panel.download("Offline HTML")[1])
    (tmp_path / "run.html").write_bytes(driver.PanelOnPage(page, 1).download("Offline HTML")[1])
    with browser.new_context(offline=True) as context:
        offline, asked = context.new_page(), []
        offline.on("request", lambda request: asked.append(request.url))
        player = driver.PanelOnPage(offline)
        offline.goto((tmp_path / "frame.html").as_uri())
        player.says("Slot 1 of 3", "</script>→<b>x</b>")
        player.press("Play")
        player.says("Slot 3 of 3", "All served")
        offline.goto((tmp_path / "run.html").as_uri())
        player.hands.press("PageDown")
        player.says("take 6→5")
        assert violations(offline) == []
        player.press("Next round")
        player.says("Round 1: run this matching")
        player.hands.tab_to(player.field("Go to link"))
        player.hands.press("End")
        player.says("HWF needs 16 slots")
        assert all(url.startswith("file:") for url in asked)
