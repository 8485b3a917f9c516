"""The names that people and other tools give to columns and attributes."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

Value = TypeVar("Value")


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.split())


SOURCE = _names("source from src sender transmitter origin tail tx start node1 nodea u i")
TARGET = _names("target to dst dest destination receiver head rx end node2 nodeb v j")
DEMAND = _names("demand demands weight traffic load slots airtime value")  # the first one wins
QUALITY = _names("cost metric quality linkquality tq sourcetq targettq lq nlq etx rssi snr signal")
QUALITY += ("hyst",)  # olsrd's hysteresis
IN_MBITS = _names("mbits mbps mbit")
CAPACITY = "capacity", "bandwidth", "speed", *IN_MBITS, "rate"  # the first one wins
KIND = _names("type linktype kind medium direction")
BOTH_WAYS = _names("undirected mutual both bidirectional two-way bi duplex <-> ↔")
BOTH_WAYS += "two way", "both ways"
BACKWARDS = _names("reverse backward <- ←")
WIRED = _names("cable wired ethernet fiber fibre vpn tunnel")
MISSING = "", "na", "n/a", "null", "none"
YES = _names("yes y true t 1 x ja oui si sí ✓")
NO = _names("no n false f 0 - nein non")
COORDINATES = ("x", "y"), ("longitude", "latitude"), ("lng", "lat"), ("lon", "lat")

# A heading of a table may be several words, in any of these languages. Accents are left off.
SENDING = SOURCE + _names(
    "sending transmitting von quelle absender de depuis origine emetteur desde origen fuente "
    "emisor origem da sorgente van bron fran fra od z zrodlo odkud от откуда источник 起点 源"
)
RECEIVING = TARGET + _names(
    "receiving sink recipient nach ziel empfanger a vers cible recepteur hasta hacia destino "
    "receptor para destinazione naar doel till til do cel kam до куда цель 终点 目标"
)
DEMAND_WORDS = DEMAND + _names(
    "slot timeslots weights w need needs needed required requirement packets amount volume flow "
    "quantity qty forward fwd bedarf last gewicht verkehr nachfrage zeitschlitze demande trafic "
    "poids charge demanda trafico peso carga domanda traffico vraag behov popyt спрос вес 需求"
)
BACK_WORDS = _names("reverse rev return back backward backwards ruck zuruck retour vuelta inverse")
TWO_WAY_WORDS = _names(
    "bidirectional bidir twoway bothways both duplex symmetric undirected mutual"
)
NUMBERING = _names("id no nr num number index idx row link edge linkid edgeid key n")
MEASURES = _names(
    "distance dist length km m mi miles metres meters range capacity bandwidth speed channel "
    "frequency freq band ghz mhz db dbm power gain delay latency rtt ping loss height elevation "
    "azimuth angle bearing year date timestamp installed price x y z lat lon lng latitude "
    "longitude colour color port vlan hops mcs noise antenna antennas tilt altitude width mtu "
    "jitter uptime age priority sector floor unnamed entfernung distanz abstand lange kosten "
    "kapazitat kanal distancia longueur cout costo coste capacidad distanza afstand "
)
NO_DEMAND_WORDS = QUALITY + NUMBERING + MEASURES
NODE_WORDS = _names(
    "node nodes id name site station mast router host vertex point location village endpoint "
    "knoten nodo noeud"
)
TOTALS = _names(
    "total totals sum sums all grandtotal subtotal summe gesamt insgesamt suma somme totale totaal "
    "soma razem celkem σ итого всего 合计 rowsum colsum mean average max min count"
)
TITLE_WORDS = _names(
    "the of for and in with my our table matrix traffic demand demands network links homework "
    "exercise example problem assignment week lab question task figure fig sheet nodes edges note"
)

MAX_HEADING = 80  # characters looked at; a cell may be of any length


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """A heading without its case, punctuation, unit or padding.

    >>> plain("Source ID"), plain("Demand (slots)"), plain("# FromNodeId"), plain("Node 1")
    ('source', 'demand', 'from', 'node1')
    """
    word = bare(name)
    if word.startswith("demand"):
        return "demand"
    stem = re.sub("(node)?(id|name)?$", "", word, count=1)
    if stem in SOURCE + TARGET and len(stem) > 1:  # "uid" does not mean u
        return stem
    return word


@lru_cache(maxsize=1024)
def bare(name: str) -> str:
    """A heading without its case, punctuation or unit, but with all its words."""
    return re.sub(r"[(\[].*|[\W_]", "", name[:MAX_HEADING].lower())


@lru_cache(maxsize=1024)
def words_of(name: str) -> tuple[str, ...]:
    """A heading's words, in small letters and without accents.

    >>> words_of("Empfänger_ID"), words_of("trafficDemand (slots)")
    (('empfanger', 'id'), ('traffic', 'demand', 'slots'))
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:MAX_HEADING]).lower().replace("ł", "l")
    letters = unicodedata.normalize("NFD", spaced)
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return tuple(re.findall(r"[^\W\d_]+|\d+", unaccented))


def closeness(name: str) -> int:
    """Of names with one `plain` form, the lowest is meant: source, source_id, source_name."""
    if bare(name) == plain(name):
        return 0
    return 2 if bare(name).endswith("name") else 1


def under_plain_names(record: Mapping[str, Value]) -> dict[str, Value]:
    """A node's or a link's attributes. One that loses its plain name to another keeps its own."""
    renamed: dict[str, Value] = {}
    for name in sorted(record, key=closeness):
        renamed[bare(name) if plain(name) in renamed else plain(name)] = record[name]
    return renamed
