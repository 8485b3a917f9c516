import math
import random
from itertools import combinations, pairwise, product

import numpy as np
import pytest

from mtrlab import Network, examples
from mtrlab.figures.geometry import geometry_of

LINE = {1: (0, 0), 2: (1, 0), 3: (2, 0)}


def scattered(seed):
    """Random links between nodes on a lattice, where many lie in line."""
    rng = random.Random(seed)
    spots = rng.sample(list(product(range(4), range(3))), rng.randint(3, 9))
    pairs = [(a, b) for a, b in product(range(len(spots)), repeat=2) if a != b]
    links = [pair for pair in pairs if rng.random() < 0.3]
    return Network(dict.fromkeys(links, 1), range(len(spots)), dict(enumerate(spots)))


IN_THE_WAY = [
    examples.bipartite().with_demands({(1, 5): 1, (5, 1): 1}),
    Network({(1, 3): 1}, [1, 2, 3], LINE),
    Network(dict.fromkeys([(1, 2), (2, 1), (2, 3), (3, 2), (1, 3), (3, 1)], 1), positions=LINE),
    examples.grid().with_demands({(1, 3): 1, (3, 1): 1, (1, 9): 1}),
]


@pytest.mark.parametrize("net", [*IN_THE_WAY, *map(scattered, range(40))])
def test_no_link_passes_through_a_node_that_it_does_not_touch(net):
    shape = geometry_of(net)
    left, right, bottom, top = shape.box
    for link, path in shape.paths.items():
        assert (path[0], path[-1]) == (shape.at[link[0]], shape.at[link[1]])
        assert all(left < x < right and bottom < y < top for x, y in path)
        points = np.vstack([np.linspace(a, b, 100) for a, b in pairwise(path)])
        for node in set(net.nodes) - set(link):
            assert np.hypot(*(points - shape.at[node]).T).min() > 1.25 * shape.radius


@pytest.mark.parametrize("net", IN_THE_WAY)
def test_the_labels_of_bent_links_are_clear(net):
    shape = geometry_of(net)
    for a, b in combinations(shape.label_at.values(), 2):
        assert math.dist(a, b) >= 20
    for label, node in product(shape.label_at.values(), shape.at.values()):
        assert math.dist(label, node) >= shape.radius + 11


def test_a_link_bends_to_the_side_where_it_crosses_nothing():
    shape = geometry_of(IN_THE_WAY[0])
    assert max(shape.label_at[1, 5][0], shape.label_at[5, 1][0]) < shape.at[2][0]


def test_a_link_with_nothing_in_its_way_is_straight():
    assert len(geometry_of(Network({(1, 2): 1, (1, 3): 1}, positions=LINE)).paths[1, 2]) == 2
