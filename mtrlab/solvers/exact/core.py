"""Step 5: choose the part of the network to solve exactly."""

from collections import Counter

import numpy as np

from mtrlab.solvers.exact.links import Links

FIRST_CORE = 8  # nodes
CORE_GROWTH = 1.4  # with each failure
MAX_CORE = 300  # nodes; step 6 keeps tables with an entry for each pair of them


def choose_core(
    blame: Counter[int], growths: int, earlier_cores: list[set[int]], links: Links
) -> np.ndarray:
    """The most stubborn nodes, joined with any earlier core that they overlap. Worst first.

    The core has grown `growths` times, once for each failure.
    In `earlier_cores`, the new core takes the place of those that it was joined with.
    """
    size = min(MAX_CORE, int(FIRST_CORE * CORE_GROWTH**growths))
    core = _stubborn_nodes(blame, size, links)
    overlapping = [earlier for earlier in earlier_cores if earlier & core]
    for earlier in overlapping:
        earlier_cores.remove(earlier)
        core |= earlier
    worst_first = sorted(core, key=lambda node: (-blame[node], node))[:MAX_CORE]
    earlier_cores.append(set(worst_first))
    return np.array(worst_first)


def _stubborn_nodes(blame: Counter[int], size: int, links: Links) -> set[int]:
    """The nodes with the most blame, and then their neighbours, up to this many in all."""
    nodes = [node for node, _ in blame.most_common(size)]
    # A long odd cycle is only stuck as a whole. The loop also visits the nodes that it adds, and
    # so spreads along the cycle.
    for node in nodes:
        room = size - len(nodes)
        if room == 0:
            break
        _, neighbours, _ = links.touching(node)
        new_nodes = sorted(set(neighbours.tolist()) - set(nodes))
        nodes.extend(new_nodes[:room])
    return set(nodes)
