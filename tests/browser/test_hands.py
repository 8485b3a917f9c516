"""The tests themselves can only do what a person can."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.hands import Hands

ROOT = Path(__file__).parents[2]
IN_A_SCRIPT = re.compile(r"dispatchEvent|\.(click|focus|blur|select)\(\) *[;}\"]|\.value *= ")


def test_shortcuts_are_refused_and_hands_see_a_dead_field(page):
    page.set_content('<input onkeydown="return false">')
    field = page.get_by_role("textbox")
    for shortcut in [
        lambda: field.fill("7"),
        lambda: page.fill("input", "7"),
        lambda: page.keyboard.insert_text("7"),
        lambda: field.press("7"),
        lambda: field.click(force=True),
        lambda: field.element_handle().dispatch_event("input"),
    ]:
        with pytest.raises(AssertionError, match="No person"):
            shortcut()
    hands = Hands(page)
    hands.click(field)
    hands.type("7")
    expect(field).to_have_value("")


def test_no_script_works_a_control_in_place_of_the_hands():
    for folder in "tests/browser", "benchmarks", "scripts":
        for path in set((ROOT / folder).glob("*.py")) - {Path(__file__)}:
            assert not IN_A_SCRIPT.search(path.read_text(encoding="utf-8")), path
