"""A network as a short run of letters, to go in a link. Every version must stay readable.

Version 1 is "1." and then mtrlab's own JSON, compressed by zlib, in URL-safe base 64.
"""

import base64
import json
import re
import zlib

from mtrlab.errors import MtrError
from mtrlab.files import saved
from mtrlab.files.json_graphs import parse_json
from mtrlab.model.network import Network

VERSION = 1
MAX_LETTERS = 4000  # a login page repeats the address, and proxies refuse more than 8 kB
MAX_BYTES = 200_000  # once unpacked
FORM = re.compile(r"([0-9]{1,6})\.([A-Za-z0-9_-]+)")
DAMAGED = "It is damaged, or was cut short. Ask for the link again, or for the file."


def pack(net: Network) -> str:
    """The letters from which `unpack` restores this network exactly.

    >>> unpack(pack(Network({(1, 2): 3}))).demands[1, 2]
    3
    """
    document = json.dumps(json.loads(saved.to_json(net)), separators=(",", ":")).encode()
    letters = base64.urlsafe_b64encode(zlib.compress(document, 9)).decode().rstrip("=")
    packed = f"{VERSION}.{letters}"
    if len(packed) > MAX_LETTERS or len(document) > MAX_BYTES:
        raise MtrError("This network is too large for a link. Send the file instead.")
    return packed


def unpack(packed: str) -> Network:
    """The network in a link. It is only ever read as data."""
    if len(packed) > MAX_LETTERS:
        raise MtrError(f"Its network is longer than the limit of {MAX_LETTERS:,} characters.")
    found = FORM.fullmatch(packed)
    if not found:
        raise MtrError(DAMAGED)
    version = int(found[1])
    if not 1 <= version <= VERSION:
        raise MtrError(
            f"It has version {version}, and this mtrlab reads up to {VERSION}. "
            f"A later version needs a later mtrlab."
        )
    return saved.from_json(parse_json(_inflated(found[2])))


def _inflated(letters: str) -> str:
    inflater = zlib.decompressobj()
    try:
        document = inflater.decompress(base64.urlsafe_b64decode(letters + "=="), MAX_BYTES + 1)
        if len(document) > MAX_BYTES:
            raise MtrError(f"Its network unpacks to more than the limit of {MAX_BYTES:,} bytes.")
        if not inflater.eof or inflater.unused_data:  # zlib's checksum comes last
            raise MtrError(DAMAGED)
        return document.decode()
    except MtrError:
        raise
    except (zlib.error, ValueError):
        raise MtrError(DAMAGED) from None
