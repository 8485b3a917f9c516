"""What a press of the clicker does to a panel: uncover the answer, and then walk the player."""

import math

from mtrlab.panels.asking import AskingPage
from mtrlab.panels.page import Page
from mtrlab.widgets.controls import Player

MOST_PRESSES = 8  # to walk a player that has no rounds


def press(page: Page, by: int, is_fine: bool) -> bool:
    """Go on (1) or back (-1). False says that the panel is at that end, so the slides move.

    A long run is walked by rounds, or in strides, unless `is_fine` asks for single steps.
    """
    if page.wiring.has_failed:
        return False
    if not page.wiring.is_ready:
        return by > 0  # an answer must not be passed over while it is being worked out
    if not isinstance(page, AskingPage):
        return _walk_players(page, by, is_fine)
    if page.guessing.is_covered:
        if by > 0:
            page.prompt.receive({"do": "show"})
        return by > 0
    if by < 0:
        if not _walk_players(page, by, is_fine):
            page.prompt.receive({"do": "again"})
        return True
    return page.act_out() or _walk_players(page, by, is_fine)


def _walk_players(page: Page, by: int, is_fine: bool) -> bool:
    players = [control for control in page.controls.children if isinstance(control, Player)]
    return any(_walk(player, by, is_fine) for player in players)


def _walk(player: Player, by: int, is_fine: bool) -> bool:
    before = player.index
    if (by > 0 and before == player.count - 1) or (by < 0 and before <= player.opens_at):
        return False
    if is_fine:
        player.receive({"by": by})
    elif player.marks:
        player.receive({"jump": by})
    else:
        player.receive({"by": by * math.ceil((player.count - 1) / MOST_PRESSES)})
    return player.index != before
