"""Reading a step's screens without a panel, on the networks that a reader's edits can make."""

import random
from itertools import combinations

from mtrlab import MtrError, Network
from mtrlab.lessons.catalogue import course_steps
from mtrlab.panels.guessing import Guessing
from mtrlab.panels.screen import Playlist, Switch

STEPS = {kind.title: kind for kind in course_steps()}
DEMANDS = [(1,), (1, 2), (0, 1, 1, 2, 3), (0, 0.5, 1, 1.5, 2.25), (1, 2, 3, 5, 8)]


def edited(seed, most_nodes=5, most_links=12):
    """Ties, one-way links, zero and fractional demands, lone nodes and several parts all occur."""
    rng = random.Random(seed)
    nodes = list(range(1, rng.randint(2, most_nodes) + 1))
    edges = list(combinations(nodes, 2))
    amounts = DEMANDS[seed % len(DEMANDS)]
    one_way = rng.choice([0, 0, 0.4])
    demands = {}
    for edge in rng.sample(edges, rng.randint(1, min(len(edges), most_links // 2))):
        both = [edge, edge[::-1]]
        for link in [rng.choice(both)] if rng.random() < one_way else both:
            demands[link] = rng.choice(amounts)
    return Network(demands, nodes=nodes)


def asked(title, net):
    """The step before the guess. MtrError says why it has nothing to ask about this network."""
    kind = STEPS[title]
    return Guessing(kind, net, kind.function(net))


def answered(title, net, guess=None):
    """The step after this guess, or after Show me."""
    guessing = asked(title, net)
    guessing.uncover(guess)
    return guessing


def cases(title, nets):
    """Each network that the step can use, with the step after Show me. There must be some."""
    found = []
    for net in nets:
        try:
            found.append((net, answered(title, net)))
        except MtrError:
            continue
    assert found, f"{title} refused every network"
    return found


def said(screen):
    return f"{screen.say.headline} {screen.say.detail}".strip()


def every_screen(guessing):
    """The screen as it stands, and then with each of its controls at each place."""
    reader = guessing.reader
    opening = guessing.screen()
    yield opening
    for control in opening.controls:
        if isinstance(control, Playlist | Switch):
            for place in range(len(control.items)):
                guessing.reader = reader.moved(control, place)
                yield guessing.screen()
    guessing.reader = reader
