"""The driver waits for the kernel, so a test's result does not depend on the machine's speed."""

from tests.browser import driver


def test_settling_waits_for_a_slow_kernel(show, page):
    driver.slow_down(page, 1500)
    panel = show("Proof()")
    panel.open_tab("Practice")
    prices = panel.root.locator(".mtr-fields input")
    assert prices.count() > 0
    assert set(prices.evaluate_all("(fields) => fields.map((x) => x.value)")) == {"0"}
    panel.press("Solution")
    panel.settle()
    assert set(prices.evaluate_all("(fields) => fields.map((x) => x.value)")) != {"0"}
