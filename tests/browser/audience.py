"""The slides as a hall sees them, and the clicker that works them."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser import driver

PROJECTOR = {"width": 1280, "height": 720}


class Slides:
    def __init__(self, page):
        page.set_viewport_size(PROJECTOR)
        self.page = page
        self.slide = page.locator(".deck-current")
        self.status = page.locator(".deck-footer [role=status]")
        self.panel = driver.PanelOnPage(page)
        self.panel.root = self.slide.locator(".mtr-panel")
        self.panel.message = self.panel.root.locator(".mtr-message")
        self.verdict = self.slide.locator(".mtr-verdict")
        self.tag = self.slide.locator(".mtr-edited")
        self.hands = self.panel.hands

    @property
    def lesson(self):
        return urlsplit(self.page.url).path.rpartition("/")[2]

    def open(self, url, heading=None):
        self.page.goto(url, wait_until="commit")
        self.at(heading)
        return self

    def at(self, heading=None):
        """Wait until this slide is on screen, and alive."""
        expect(self.slide).to_be_visible(timeout=90_000)
        if heading:
            expect(self.slide.get_by_role("heading").first).to_contain_text(heading)
        expect(self.page.locator(".deck-starting")).to_have_count(0, timeout=90_000)
        expect(self.slide.locator(".mtr-busy")).to_have_count(0)

    def jump(self, heading):
        self.hands.press("o")
        self.hands.click(self.page.get_by_role("dialog").get_by_role("link", name=heading))
        self.at(heading)
