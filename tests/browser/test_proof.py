from playwright.sync_api import expect


def test_proof(show):
    panel = show("Proof()")
    panel.press("node 3 sends", "node 5 sends")
    panel.says("This cut has 4 links", "It is maximal")
    panel.press("Bottleneck")
    panel.says("6 + 6 + 6 = 18 slots")
    panel.press("Raise a slack link")
    panel.says("The optimum is 18 slots", "cost nothing")
    panel.press("Raise a bottleneck link")
    panel.says("The optimum is 19 slots", "added 1 slot")
    panel.reload()
    panel.press("Closing in")
    panel.says("between 13 and")
    panel.press("Last move")
    panel.says("They meet: the optimum is 19 slots")
    panel.press("Whole slots")
    panel.says("least airtime is 19")
    panel.choose("Load", "Four fully connected")
    panel.shows("Any lengths: 3", "Whole: 4 slots")
    panel.press("Colouring")
    panel.says("4 colours, which gives a frame of 4 slots")
    panel.press("Bottleneck")
    panel.says("Sperner")
    panel.choose("Load", "Synthetic village mesh")
    panel.shows("All 1,000 nodes", "Close up", "The optimum is 30 slots")
    panel.press("Halve its demand")
    panel.says("Halving", "saved")


def test_a_long_solve_shows_progress_and_can_be_cancelled(show):
    panel = show("panel = Proof(mtrlab.examples.ring(17))\npanel")
    panel.run("panel.network = mtrlab.examples.random_network(90)")
    expect(panel.root.locator(".mtr-waiting")).to_contain_text("The optimum is between")
    panel.press("Cancel")
    expect(panel.message).to_contain_text("The optimum is between", timeout=10_000)
