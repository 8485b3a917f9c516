"""Where the masts and the houses stand. Lengths are in the picture's units, and y runs down."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from mtrlab.model.elements import Link, Node, Point

MAST_HEIGHT = 72

# From the foot of each mast. Packets arrive at its houses in this order.
HOUSES: dict[Node, list[Point]] = {
    "west": [(30, 2), (-30, 2)],
    "hill": [(-28, 9), (-56, 21), (-16, 36)],
    "east": [(-30, 2), (30, 2)],
    "town": [(-30, 2), (-82, 10)],
}


class Plan(NamedTuple):
    """The landscape for one shape of screen."""

    name: str  # its CSS class
    width: int
    height: int
    feet: Mapping[Node, Point]  # of the masts
    tags: Mapping[Link, Point]  # where words about a link go
    lay_by: Point  # from the line between hill and town to the hill's queue; the town's is opposite
    trees: Iterable[Point]
    clouds: Iterable[Point]
    sun: Point

    def top(self, mast: Node) -> Point:
        """The top of this mast."""
        x, y = self.feet[mast]
        return x, y - MAST_HEIGHT

    def houses(self, mast: Node) -> list[Point]:
        """The doorsteps of the houses round this mast."""
        x, y = self.feet[mast]
        return [(x + right, y + down) for right, down in HOUSES[mast]]

    def svg(self, parts: Iterable[str]) -> str:
        """These shapes as one layer of the picture."""
        size = f"0 0 {self.width} {self.height}"
        return (
            f'<svg class="{self.name}" viewBox="{size}" aria-hidden="true">{"".join(parts)}</svg>'
        )


WIDE = Plan(
    "wide",
    900,
    300,
    feet={"west": (92, 170), "hill": (440, 126), "east": (808, 168), "town": (640, 264)},
    tags={
        ("town", "hill"): (662, 142),
        ("hill", "town"): (512, 164),
        ("hill", "east"): (690, 54),
        ("hill", "west"): (190, 58),
    },
    lay_by=(-8, 21),
    trees=[
        *[(18, 184), (168, 188), (188, 198), (322, 186), (344, 170), (462, 186)],
        *[(728, 190), (880, 182), (60, 272), (84, 284), (300, 266), (470, 280), (496, 270)],
    ],
    clouds=[(290, 26), (868, 62), (-120, 70), (1020, 60)],
    sun=(52, 42),
)
TALL = Plan(
    "tall",
    340,
    350,
    feet={"west": (60, 218), "hill": (152, 126), "east": (282, 196), "town": (208, 314)},
    tags={
        ("town", "hill"): (148, 240),
        ("hill", "town"): (238, 134),
        ("hill", "east"): (284, 76),
        ("hill", "west"): (50, 96),
    },
    lay_by=(20, 4),
    trees=[(26, 312), (50, 326), (78, 304), (322, 290)],
    clouds=[(286, 30), (-70, 90), (420, 80)],
    sun=(40, 40),
)
PLANS = (WIDE, TALL)


def placed(shape: str, at: Point, degrees: float = 0) -> str:
    """A shape that is drawn round the origin, moved to this point and turned."""
    x, y = at
    turn = f" rotate({degrees:.0f})" if degrees else ""
    return f'<g transform="translate({x:.0f} {y:.0f}){turn}">{shape}</g>'
