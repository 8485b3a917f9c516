"""The network inside a link."""

import base64
import random
import string
import zlib

import pytest

from mtrlab import MtrError, Network, examples
from mtrlab.files import packed
from mtrlab.files.packed import pack, unpack
from tests.files.test_round_trips import awkward

VERSION_1 = (
    "1.eNpFjEsSgjAQBe_y1jGVoGxyCvfKYoQBU-ZjheCG4u4GkHI50_16Rh-TpwwDn5OjBwQ-nEYbA4wWCOS5sCvfJ6V6"
    "TQV3NnGbuYPJaWIBP7lsh0TvJ0xPbiyvEDseYW4zbNFALgbGIvazVN9xpUpqcaqkag4CjYOdpRIXWTdLI-BseO21MU"
    "6p5Z-YKQ2ct17HnkIJVLJeW4em_9K2ODS1NMsXUL5M0w"
)


def wrapped(document):
    return "1." + base64.urlsafe_b64encode(zlib.compress(document)).decode().rstrip("=")


def test_a_link_of_version_1_opens_whole():
    net = unpack(VERSION_1)
    positions = {1: (0.1, -2), "1": (3, 4.5)}
    assert net == Network({("1", 1): 2.5, (1, "1"): 0}, ["alone", 1, "1"], positions)
    assert net.name == "Peña"


def test_every_network_comes_back_exactly():
    for net in map(awkward, range(40)):
        back = unpack(pack(net))
        assert (back, back.name) == (net, net.name)


def test_whatever_the_editor_holds_fits_and_a_mesh_is_refused():
    rng = random.Random(0)
    nodes = [f"Village {rng.random():.6f}" for _ in range(30)]
    links = rng.sample([(a, b) for a in nodes for b in nodes if a != b], 100)
    positions = {node: (rng.random(), rng.random()) for node in nodes}
    net = Network({link: rng.randrange(1000) for link in links}, nodes, positions)
    assert unpack(pack(net)) == net
    with pytest.raises(MtrError, match="too large for a link"):
        pack(examples.random_demands(examples.grid(20, 20)))


def test_damage_never_gives_another_network():
    rng = random.Random(0)
    net = awkward(1)
    whole = pack(net)
    damaged = [whole[:end] for end in range(len(whole))] + [whole + "AAAA"]
    for _ in range(500):
        at = rng.randrange(len(whole))
        junk = rng.choice([*string.ascii_letters, "", " ", "%", "é", "\0", "."])
        damaged.append(whole[:at] + junk + whole[at + rng.randint(0, 2) :])
    refused = 0
    for letters in damaged:
        try:
            assert unpack(letters) == net
        except MtrError as error:
            refused += 1
            assert "\n" not in str(error)
    assert refused > 0.9 * len(damaged)


@pytest.mark.parametrize(
    ("letters", "complaint"),
    [
        ("2" + VERSION_1[1:], "version 2.*later mtrlab"),
        ("1." + "A" * packed.MAX_LETTERS, "limit of 4,000 characters"),
        (wrapped(b" " * 2_000_000), "limit of 200,000 bytes"),
        (wrapped(b"[" * 9999), "levels of nesting"),
        (wrapped(b"\xff"), "damaged"),
        (wrapped(b"__import__('os')"), "JSON is broken"),
        (wrapped(b'{"version": 1, "nodes": [{"id": []}]}'), "node 1"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_beyond_the_limits_is_named(letters, complaint):
    with pytest.raises(MtrError, match=complaint):
        unpack(letters)
