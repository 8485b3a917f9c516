"""What never changes in the village: where the masts and houses stand, the sky and the hills."""

from collections.abc import Iterable, Iterator, Mapping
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


class Terrain(NamedTuple):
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


WIDE = Terrain(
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
TALL = Terrain(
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
TERRAINS = (WIDE, TALL)


def placed(shape: str, at: Point, degrees: float = 0) -> str:
    """A shape that is drawn round the origin, moved to this point and turned."""
    x, y = at
    turn = f" rotate({degrees:.0f})" if degrees else ""
    return f'<g transform="translate({x:.0f} {y:.0f}){turn}">{shape}</g>'


BEYOND = 900  # the land runs on this far to each side and downwards, to fill any window

CLOUD = (
    '<path class="cloud" '
    'd="M-34 8a9 9 0 0 1 6-16a15 15 0 0 1 28-5a12 12 0 0 1 20 5a8 8 0 0 1 8 16z"/>'
)
TREE = '<path class="tree" d="M-2 0v-4h-8l6-9h-4l8-14l8 14h-4l6 9h-8v4z"/>'
WINDOW = "M-8-12h7v7h-7z"
HOUSE = (
    '<path class="wall" d="M-11 0v-16h22v16z"/><path class="roof" d="M-14-15l14-12l14 12z"/>'
    f'<path class="pane" d="{WINDOW}M3 0v-11h5v11z"/>'
)
MAST = (
    f'<path class="steel" d="M-11 0L-2-{MAST_HEIGHT}h4L11 0'
    'M-11 0L9-15L-7-28L6-40L-5-51L3-61M11 0L-9-15L7-28L-6-40L5-51L-3-61"/>'
)
# The town's larger buildings, each as (distance from its mast, width, storeys).
BLOCKS = [(-68, 24, 3), (18, 26, 4), (47, 22, 3), (72, 26, 2)]


def scenery() -> str:
    """One layer for each terrain."""
    return "".join(terrain.svg(_from_back_to_front(terrain)) for terrain in TERRAINS)


def _from_back_to_front(terrain: Terrain) -> Iterator[str]:
    yield _stars(terrain)
    yield placed('<circle class="glow" r="30"/><circle class="sun" r="18"/>', terrain.sun)
    for at in terrain.clouds:
        yield placed(CLOUD, at)

    yield _ridge("far", terrain, level=terrain.height * 0.47, wave=170, rise=46)
    yield _ridge("nearer", terrain, level=terrain.height * 0.6, wave=230, rise=-34)
    yield _mound("hill", terrain, terrain.feet["hill"], reach=terrain.width * 0.22 + 130)
    for side in "west", "east":
        yield _mound("slope", terrain, terrain.feet[side], reach=terrain.width * 0.3 + 90)
    town_x, town_y = terrain.feet["town"]
    yield _ridge("field", terrain, level=town_y - 20, wave=380, rise=22)

    for at in terrain.trees:
        yield placed(TREE, at)
    for distance, width, storeys in BLOCKS:
        yield placed(_block(width, storeys), (town_x + distance, town_y + 2))
    for mast, foot in terrain.feet.items():
        yield placed(MAST, foot)
        for at in terrain.houses(mast):
            yield placed(HOUSE, at)


def _stars(terrain: Terrain) -> str:
    """Only the dark theme shows them. The large steps scatter them evenly."""
    dots = [
        f"M{k * 197 % terrain.width} {k * k * 31 % 97 + 6}h0" for k in range(terrain.width // 25)
    ]
    return f'<path class="stars" d="{"".join(dots)}"/>'


def _ridge(name: str, terrain: Terrain, level: float, wave: int, rise: int) -> str:
    """Rolling land across the whole picture."""
    waves = f"t{wave} 0" * ((terrain.width + 2 * BEYOND) // wave)
    outline = f"M-{BEYOND} {level:.0f}q{wave // 2} {rise} {wave} 0{waves}"
    return f'<path class="{name}" d="{outline}V{BEYOND}H-{BEYOND}z"/>'


def _mound(name: str, terrain: Terrain, summit: Point, reach: float) -> str:
    """One hill, which falls to the bottom of the picture within `reach` on each side."""
    fall = terrain.height - summit[1]
    bend = reach * 0.42
    outline = (
        f"M{-reach:.0f} {fall}C{-bend:.0f} {fall * 0.6:.0f} {-bend:.0f} 0 0 0"
        f"S{bend:.0f} {fall * 0.6:.0f} {reach:.0f} {fall}z"
    )
    return placed(f'<path class="{name}" d="{outline}"/>', summit)


def _block(width: int, storeys: int) -> str:
    height = 11 * storeys + 5
    panes = [f"M{x} {-11 * k}h5v6h-5z" for k in range(1, storeys + 1) for x in (4, width - 9)]
    return (
        f'<path class="wall" d="M0 0v-{height}h{width}V0z"/>'
        f'<path class="roof" d="M-1-{height}v-3h{width + 2}v3z"/>'
        f'<path class="pane" d="{"".join(panes)}"/>'
    )
